// Plain simulation of the NFA, as in Pike's machine: the reference for every faster path.

#ifndef NERODE_SEARCH_SIMULATION_H_
#define NERODE_SEARCH_SIMULATION_H_

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "dfa/subset.h"
#include "nfa/closure.h"
#include "nfa/nfa.h"
#include "search/raw_match.h"
#include "unicode/utf8.h"

namespace nerode::internal {

enum class Anchors { kNone, kBegin, kBoth };

// Positions are boundaries between characters.
class Simulation {
 public:
  Simulation(const ThompsonNfa& nfa, Preference preference);

  // Returns the leftmost match within [begin, end).
  std::optional<RawMatch> Find(const Text& text, size_t begin, size_t end, Anchors anchors);

  // The same for a match that starts at `begin`, with its groups. Unset slots are negative.
  std::optional<RawMatch> FindGroups(const Text& text, size_t begin, size_t end,
                                     std::span<ptrdiff_t> slots);

  // Calls `visit` on the pattern of every match within [begin, end), whatever else matches.
  void FindEveryPattern(const Text& text, size_t begin, size_t end, bool anchored,
                        absl::FunctionRef<void(PatternId)> visit);

  size_t HeapBytes() const;

 private:
  struct Runner {
    NfaStateId state;
    size_t begin;
  };
  struct Runners {
    std::vector<Runner> list;      // The most preferred first.
    std::vector<ptrdiff_t> slots;  // Those being tracked, for each runner in turn.
  };

  bool Advance(size_t index, size_t at, char32_t c, bool may_accept);
  void WriteSlots(size_t index, size_t at, ptrdiff_t* to) const;

  const ThompsonNfa* nfa_;
  Preference preference_;
  Closure closure_;
  Runners now_;
  Runners next_;
  std::optional<RawMatch> best_;
  std::span<ptrdiff_t> tracked_;  // Where the tracked slots of the best match go.
  size_t first_tracked_ = 0;
  const absl::FunctionRef<void(PatternId)>* visit_ = nullptr;  // If set, no match is the best.
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SIMULATION_H_
