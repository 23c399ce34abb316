// The forward DFA for a pattern whose lookaround is only at the next character, as in tokenizers.
// A subset step knows that character anyway, and a possessive run is one that it does not go on.

#ifndef NERODE_ENGINE_PEEKING_DFA_H_
#define NERODE_ENGINE_PEEKING_DFA_H_

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "engine/contract.h"
#include "engine/forward_dfa.h"

namespace nerode::internal {

// It leaves two things to the next stage: a match whose beginning it has not tracked, since no DFA
// could read such a pattern backward; and the last character, before which Perl's `$` may hold.
class PeekingDfa {
 public:
  using Parts = EngineParts<>;
  static constexpr std::string_view kName = "DFA that peeks";
  static constexpr GoalSet kGoals = {Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {};

  explicit PeekingDfa(const Parts& parts) : parts_(parts) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    Task task = parts_.task;
    if (window.first + 1 >= task.end) return Outcome::GaveUpAt(window.first);
    task.end = task.text.RoundDown(task.end - 1);
    RawMatch* const first = findings.matches.next;
    findings.undecided_from = kNowhere;
    const Outcome outcome =
        ForwardDfa({parts_.resources, parts_.cache, parts_.resume, task})
            .Run<kGoal>({window.first, std::min(window.last, task.end)}, findings, budget);
    RawMatch* const doubtful =
        std::find_if(first, findings.matches.next, [](const RawMatch& match) {
          return match.action.HasAny(RawMatch::kReachedTheEnd) ||
                 match.action.start() != MatchStart::kAtOrigin;
        });
    if (doubtful == findings.matches.next && findings.undecided_from == kNowhere) return outcome;
    const size_t at =
        doubtful != findings.matches.next ? doubtful->origin : findings.undecided_from;
    findings.matches.next = doubtful;
    return Outcome::GaveUpAt(doubtful == first ? at : std::max(at, doubtful[-1].end));
  }

 private:
  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_PEEKING_DFA_H_
