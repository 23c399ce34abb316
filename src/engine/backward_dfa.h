// The engine that finds where a match begins: the lazy DFA of the reversed NFA.

#ifndef NERODE_ENGINE_BACKWARD_DFA_H_
#define NERODE_ENGINE_BACKWARD_DFA_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "dfa/lazy_dfa.h"
#include "engine/contract.h"
#include "nfa/class_reader.h"
#include "scan/run_end.h"

namespace nerode::internal {

// Its window reaches to the end of the task, and so do its matches. It calls every match pattern 0,
// and gives up only if it is impatient.
class BackwardDfa {
 public:
  struct Cache : LazyDfa {
    explicit Cache(Resources& resources);

    RunBeginKernel run_begin;
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "DFA that reads backward";
  static constexpr GoalSet kGoals = {Goal::kAny, Goal::kSpan};
  static constexpr GoalSet kFilteredGoals = {};

  explicit BackwardDfa(const Parts& parts)
      : dfa_(parts.cache),
        reader_(parts.resources.compiled().alphabet, parts.task.text),
        end_(parts.task.end),
        is_after_match_(end_ == parts.task.last_match_end) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    const size_t progress = dfa_.progress();
    const size_t begin =
        Scan(dfa_.Enter({reader_.ContextAfter(end_), /*anchored=*/true, false}), window.first,
             budget.is_impatient(),
             kGoal == Goal::kAny ? Action::kMatches | Action::kDies : Action::kDies);
    budget.Charge(window.first, dfa_.progress() - progress);
    if (begin == kGaveUp) return Outcome::GaveUpAt(window.first);
    if (begin == kNowhere || is_after_match_) return Outcome::NoMatchUpTo(window.last);
    findings.matches.Add(RawMatch::Between(begin, end_, PatternId{0}));
    return Outcome::Matched(end_);
  }

  // Returns the first position from `floor` on where one of `threads` can have begun, given that
  // they are alive at the end of the task.
  size_t BeginningOf(std::span<const Thread> threads, size_t floor) const;

 private:
  static constexpr size_t kGaveUp = kNowhere - 1;

  size_t BeginningOfRun(DfaStateId state, Action loop, size_t floor, size_t at) const;
  // It stops at an action with one of the flags `halts`.
  size_t Scan(DfaStateId state, size_t floor, bool is_impatient, uint32_t halts) const;

  Cache& dfa_;
  const ClassReader reader_;
  const size_t end_;
  const bool is_after_match_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_BACKWARD_DFA_H_
