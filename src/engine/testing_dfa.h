// The engine that tells whether there is a match, where few steps will show it: the minimized DFA,
// and nothing beside it.
//
// It keeps no origin and no latest match, and has no states to make, so it has next to nothing to
// set up or to put away. On a line, ForwardDfa spends as long on those as on its steps.

#ifndef NERODE_ENGINE_TESTING_DFA_H_
#define NERODE_ENGINE_TESTING_DFA_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "base/assert.h"
#include "dfa/table.h"
#include "engine/contract.h"
#include "engine/forward_scan.h"
#include "engine/stay.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// It needs the minimized table. It reads each byte once, and never gives up.
class TestingDfa {
 public:
  using Parts = EngineParts<>;
  static constexpr std::string_view kName = "DFA that only tests";
  static constexpr GoalSet kGoals = {Goal::kAny};
  static constexpr GoalSet kFilteredGoals = {};

  explicit TestingDfa(const Parts& parts) : resources_(parts.resources), task_(parts.task) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    NERODE_ASSERT(resources_.minimized() != nullptr);
    const MinimizedTable& table = *resources_.minimized();
    const ClassReader reader(resources_.compiled().alphabet, task_.text);
    const bool is_anchored = window.first == window.last;
    const Entry entry = EntryAt(resources_.compiled(), reader, task_, window.first, is_anchored);
    Place now = {table.entries[entry.Number()].next, window.first};
    const size_t stop = is_anchored ? task_.end : window.last;
    Action last = reader.reads_bytes() ? TakePlainSteps<true>(table, reader, now, stop)
                                       : TakePlainSteps<false>(table, reader, now, stop);
    if (!last.HasAny(kDecides) && now.at == task_.text.size()) {
      last = StepBelow(table.class_columns() + Index(reader.alphabet().edge_class()), now.state)
                 .action;
    } else if (!last.HasAny(kDecides)) {
      Place far = now;
      last = ReadOn(resources_, task_, far, stop);
      now.at = far.at;
    }
    budget.Charge(window.first, now.at - window.first);
    if (!last.HasAny(Action::kMatches)) return Outcome::NoMatchUpTo(window.last);
    findings.matches.Add({window.first, now.at, last});
    return Outcome::Matched(now.at);
  }

 private:
  static constexpr uint32_t kDecides = Action::kMatches | Action::kDies;

  struct Place {
    DfaStateId state;
    size_t at;
  };

  // Takes steps up to `stop` or the first rare event. Returns the action there if that decides.
  template <bool kBytes>
  [[gnu::always_inline]] static Action TakePlainSteps(const MinimizedTable& table,
                                                      const ClassReader& reader, Place& now,
                                                      size_t stop) {
    const Transition* const columns = table.class_columns();
    while (now.at < stop) {
      auto [id, length] = reader.CommonAfter<kBytes>(now.at);
      if (length == 0) break;
      const Transition step = StepBelow(columns + Index(id), now.state);
      if (step.action.HasAny(kDecides | Action::kLoops)) [[unlikely]] {
        if (step.action.HasAny(kDecides | Action::kSkips)) return step.action;
        GoToLastOfStay<kBytes>(columns, now.state, reader, stop, now.at, length);
      }
      now = {step.next, now.at + length};
    }
    return Action();
  }

  // Reads on through any event, and returns the last action. No match begins after `stop`. It is
  // out of line, so that a text with no such event pays for no call.
  static Action ReadOn(Resources& resources, const Task& task, Place& place, size_t stop);

  Resources& resources_;
  const Task& task_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_TESTING_DFA_H_
