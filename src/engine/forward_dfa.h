// The engine that finds most matches: the lazy or the minimized DFA, a step at a time.

#ifndef NERODE_ENGINE_FORWARD_DFA_H_
#define NERODE_ENGINE_FORWARD_DFA_H_

#include <cstddef>
#include <string_view>

#include "engine/contract.h"
#include "engine/forward_scan.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// Linear in what it reads, which may go far beyond the window and the match.
class ForwardDfa {
 public:
  using Parts = EngineParts<>;
  static constexpr std::string_view kName = "DFA";
  static constexpr GoalSet kGoals = {Goal::kAny, Goal::kEnd, Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {Goal::kAny, Goal::kEnd};

  explicit ForwardDfa(const Parts& parts)
      : resources_(parts.resources),
        task_(parts.task),
        reader_(resources_.compiled().alphabet, task_.text),
        dfa_(resources_.Forward()) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    constexpr OnMatch kOnMatch = kGoal == Goal::kAny ? OnMatch::kHalt : OnMatch::kSettle;
    if (window.first == window.last) {
      ForwardScan<kOnMatch> scan = Begin<kOnMatch>(window.first, /*anchored=*/true);
      scan.SetImpatient(budget.is_impatient());
      const Outcome outcome = scan.RunAnchored(task_.end, findings);
      budget.Charge(window.first, scan.at() - window.first);
      return outcome;
    }
    if constexpr (kGoal == Goal::kEnds) {
      if (findings.matches.room() > 1) return Sweep<OnMatch::kGoOn>(window, findings, budget);
    }
    return Sweep<kOnMatch>(window, findings, budget);
  }

 private:
  template <OnMatch kOnMatch>
  [[gnu::always_inline]] ForwardScan<kOnMatch> Begin(size_t at, bool anchored) const {
    const Entry entry = EntryAt(resources_.compiled(), reader_, task_, at, anchored);
    return {resources_, dfa_, reader_, dfa_.Enter(entry), at};
  }

  template <OnMatch kOnMatch>
  [[gnu::noinline]] Outcome Sweep(Window window, Findings& findings, WorkBudget& budget) const {
    ForwardScan<kOnMatch> scan = Begin<kOnMatch>(window.first, /*anchored=*/false);
    scan.SetImpatient(budget.is_impatient());
    const Outcome outcome = scan.Run(window.last, task_.end, findings);
    budget.Charge(window.first, scan.at() - window.first);
    return outcome;
  }

  Resources& resources_;
  const Task& task_;
  const ClassReader reader_;
  const DfaRef dfa_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_FORWARD_DFA_H_
