// The engine for full matches: the lazy DFA of the plain language, which has no preferences.

#ifndef NERODE_ENGINE_WHOLE_DFA_H_
#define NERODE_ENGINE_WHOLE_DFA_H_

#include <string_view>

#include "dfa/lazy_dfa.h"
#include "engine/contract.h"
#include "engine/forward_scan.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// Its window is one position. It gives up only if it is impatient.
class WholeDfa {
 public:
  struct Cache : LazyDfa {
    explicit Cache(Resources& resources)
        : LazyDfa(resources.compiled().nfa, resources.compiled().alphabet, Preference::kNone,
                  resources.pool(), resources.skip_limit()) {
      set_patience(DfaPatience(resources.compiled()));
    }
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "DFA of the plain language";
  static constexpr GoalSet kGoals = {Goal::kWhole};
  static constexpr GoalSet kFilteredGoals = {};

  explicit WholeDfa(const Parts& parts) : parts_(parts) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    const auto& [resources, lazy, resume, task] = parts_;
    const ClassReader reader(resources.compiled().alphabet, task.text);
    const DfaStateId state =
        lazy.Enter(EntryAt(resources.compiled(), reader, task, window.first, true));
    ForwardScan<OnMatch::kSettle> scan(resources, {&lazy.table(), &lazy}, reader, state,
                                       window.first);
    scan.GiveUpUnder(budget);
    const Outcome longest = scan.RunAnchored(task.end, findings);
    budget.Charge(window.first, scan.at() - window.first);
    if (!longest.matched() || longest.at == task.end) return longest;
    --findings.matches.next;
    return Outcome::NoMatchUpTo(window.last);
  }

 private:
  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_WHOLE_DFA_H_
