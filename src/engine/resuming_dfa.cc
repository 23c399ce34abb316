#include "engine/resuming_dfa.h"

#include <cstddef>
#include <utility>

#include "engine/forward_scan.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

Outcome ResumingDfa::FindEnds(Window window, Findings& findings, WorkBudget& budget) const {
  const auto& [resources, cache, resume, task] = parts_;
  const ClassReader reader(resources.compiled().alphabet, task.text);
  const DfaRef dfa = resources.LazyForward();
  size_t at = window.first;
  DfaStateId state = std::exchange(resume.at, kNowhere) == at
                         ? dfa.lazy->Enter(resume.subset)
                         : dfa.Enter(EntryAt(resources.compiled(), reader, task, at, false));
  for (;;) {
    ForwardScan<OnMatch::kRemember> scan(resources, dfa, reader, state, at);
    const size_t cost = dfa.lazy->cost();
    const Outcome outcome = scan.Run(window.last, task.end, findings);
    budget.Charge(at, scan.at() - at + dfa.lazy->cost() - cost);
    if (!outcome.matched() || outcome.at >= findings.read_to) return outcome;
    resources.tally().Note(Event::kDoomedThreads);
    state = scan.Resume();
    at = outcome.at;
    if (findings.matches.full() || at > window.last) {
      dfa.lazy->Load(state, resume.subset);
      resume.at = at;
      return outcome;
    }
  }
}

}  // namespace nerode::internal
