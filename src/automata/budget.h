// Holds constructions to their Budget.

#ifndef NERODE_AUTOMATA_BUDGET_H_
#define NERODE_AUTOMATA_BUDGET_H_

#include <algorithm>
#include <cstddef>
#include <string>

#include "absl/status/status.h"
#include "nerode/automata.h"

namespace nerode::internal {

// What a construction has made so far.
struct Cost {
  size_t states = 0;
  size_t edges = 0;    // Or other records of a few words each.
  size_t members = 0;  // Of the sets that states stand for.
};

inline bool Fits(const Cost& cost, const Budget& budget) {
  constexpr size_t kEdgesPerState = 16;
  constexpr size_t kMembersPerState = 64;
  // With this many states, the edges still have 32-bit indices.
  constexpr size_t kMostStates = size_t{1} << 27;
  const size_t limit = std::min(budget.max_states, kMostStates);
  // A small budget is about states alone: whatever else they need is little.
  const size_t room = std::max(limit, Budget().max_states);
  return cost.states <= limit &&
         cost.edges / kEdgesPerState + cost.members / kMembersPerState <= room;
}

// The error for a cost that does not fit. `construction` is the subject of the message.
inline absl::Status OverBudget(const Cost& cost, const Budget& budget, const char* construction) {
  const char* need = cost.states > budget.max_states ? " needs more than "
                                                     : " needs more memory than is allowed for ";
  return absl::ResourceExhaustedError(construction + (need + std::to_string(budget.max_states)) +
                                      " states; raise max_states");
}

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_BUDGET_H_
