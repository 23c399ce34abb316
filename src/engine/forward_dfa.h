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

  explicit ForwardDfa(const Parts& parts) : resources_(parts.resources), task_(parts.task) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    constexpr OnMatch kOnMatch = kGoal == Goal::kAny ? OnMatch::kHalt : OnMatch::kSettle;
    if (window.first == window.last)
      return Scan<kOnMatch, /*kAnchored=*/true>(window, findings, budget);
    if constexpr (kGoal == Goal::kEnds) {
      if (findings.matches.room() > 1)
        return Sweep<OnMatch::kGoOn>(*this, window, findings, budget);
    }
    return Sweep<kOnMatch>(*this, window, findings, budget);
  }

 private:
  template <OnMatch kOnMatch, bool kAnchored>
  [[gnu::always_inline]] Outcome Scan(Window window, Findings& findings, WorkBudget& budget) const {
    const CompiledPattern& compiled = resources_.compiled();
    const ClassReader reader(compiled.alphabet, task_.text);
    const DfaRef dfa = resources_.Forward();
    ForwardScan<kOnMatch> scan(resources_, dfa, reader,
                               dfa.Enter(EntryAt(compiled, reader, task_, window.first, kAnchored)),
                               window.first);
    scan.GiveUpUnder(budget);
    const Outcome outcome = kAnchored ? scan.RunAnchored(task_.end, findings)
                                      : scan.Run(window.last, task_.end, findings);
    budget.Charge(window.first, scan.at() - window.first);
    return outcome;
  }

  // Out of line, and on a copy, so that the loop behind a filter keeps its registers.
  template <OnMatch kOnMatch>
  [[gnu::noinline]] static Outcome Sweep(ForwardDfa self, Window window, Findings& findings,
                                         WorkBudget& budget) {
    return self.Scan<kOnMatch, /*kAnchored=*/false>(window, findings, budget);
  }

  Resources& resources_;
  const Task& task_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_FORWARD_DFA_H_
