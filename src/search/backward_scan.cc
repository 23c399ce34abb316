#include "search/backward_scan.h"

#include <limits>
#include <utility>

#include "base/hints.h"
#include "dfa/table.h"

namespace nerode::internal {

std::optional<size_t> ScanBackward(LazyDfa& reversed, const ClassReader& reader, size_t floor,
                                   size_t end) {
  const DfaStateId state = reversed.Enter({reader.ContextAfter(end), /*anchored=*/true, false});
  return ScanBackwardFrom(reversed, state, reader, floor, end);
}

std::optional<size_t> ScanBackwardFrom(LazyDfa& reversed, DfaStateId state,
                                       const ClassReader& reader, size_t floor, size_t end) {
  constexpr size_t kNone = std::numeric_limits<size_t>::max();
  size_t begin = kNone;
  size_t at = end;
  size_t reported_at = end;
  for (;;) {
    const Symbol symbol = at > floor ? reader.Before(at) : Symbol{reader.ClassBefore(at), 0};
    Transition step = StepBelow(reversed.table().class_columns() + Index(symbol.id), state);
    if (step.action.HasAny(Action::kUnknown)) [[unlikely]] {
      reversed.NoteProgress(std::exchange(reported_at, at) - at);
      step = reversed.Compute(state, ColumnOf(symbol.id));
    }
    AssignIf<Action::kMatches>(step.action.bits(), begin, at);
    if (at == floor || step.action.HasAny(Action::kDies)) break;
    state = step.next;
    at -= symbol.length;
  }
  reversed.NoteProgress(reported_at - at);
  if (begin == kNone) return std::nullopt;
  return begin;
}

}  // namespace nerode::internal
