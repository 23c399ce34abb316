// The engine that keeps a whole iteration linear, and so never gives up.
//
// Looking past a match for a better one, and then reading that text again, can take quadratic time.
// This carries along the threads that outranked earlier matches and came to nothing. A new thread
// that joins one of them ends at once, so no NFA state fails twice at the same position. That is
// Reps's idea for maximal munch, but it needs no table of positions.

#ifndef NERODE_ENGINE_RESUMING_DFA_H_
#define NERODE_ENGINE_RESUMING_DFA_H_

#include <cstddef>
#include <string_view>

#include "dfa/subset.h"
#include "engine/contract.h"

namespace nerode::internal {

class ResumingDfa {
 public:
  struct Resume {
    void Reset() { at = kNowhere; }

    size_t at = kNowhere;  // Where `subset` is the state to go on in.
    Subset subset;
  };

  using Parts = EngineParts<NoCache, Resume>;
  static constexpr std::string_view kName = "DFA with doomed threads";
  static constexpr GoalSet kGoals = {Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {};

  explicit ResumingDfa(const Parts& parts) : parts_(parts) {}

  // Its windows have to cover all that the search has read.
  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    return FindEnds(window, findings, budget);
  }

 private:
  Outcome FindEnds(Window window, Findings& findings, WorkBudget& budget) const;

  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_RESUMING_DFA_H_
