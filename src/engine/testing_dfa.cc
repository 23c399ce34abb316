#include "engine/testing_dfa.h"

#include <cstddef>

namespace nerode::internal {

Action TestingDfa::ReadOn(Resources& resources, const Task& task, Place& place, size_t stop) {
  const MinimizedTable& table = *resources.minimized();
  const ClassReader reader(resources.compiled().alphabet, task.text);
  for (Place now = place;; TakePlainSteps<false>(table, reader, now, stop)) {
    if (now.at == stop && stop != task.end) {
      now.state = table.At(now.state, Column::kStopStarting).next;
      stop = task.end;
    }
    const Symbol symbol =
        now.at < stop ? reader.After(now.at) : Symbol{reader.ClassAfter(now.at), 0};
    Transition step = StepBelow(table.class_columns() + Index(symbol.id), now.state);
    if (step.action.HasAny(kDecides) || symbol.length == 0) {
      place = now;
      return step.action;
    }
    now.at += symbol.length;
    if (step.action.HasAny(Action::kSkips))
      now.at = EndOfSkip(resources, table, now.state, reader.data(), now.at, stop, step.next);
    now.state = step.next;
  }
}

}  // namespace nerode::internal
