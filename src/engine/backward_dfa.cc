#include "engine/backward_dfa.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "base/assert.h"
#include "base/hints.h"
#include "dfa/table.h"
#include "nfa/reverse.h"

namespace nerode::internal {
namespace {

struct ReversedNfa : ThompsonNfa {
  explicit ReversedNfa(const ThompsonNfa& nfa) : ThompsonNfa(ReverseNfa(nfa)) {}
};

}  // namespace

BackwardDfa::Cache::Cache(Resources& resources)
    : LazyDfa(resources.shared().Get<ReversedNfa>(resources.compiled().nfa),
              resources.compiled().alphabet, Preference::kNone, resources.pool()) {
  set_patience(DfaPatience(resources.compiled()));
}

size_t BackwardDfa::BeginningOf(std::span<const Thread> threads, size_t floor) const {
  // A state has the same id in the reversed NFA.
  Subset live;
  for (const Thread thread : threads) live.threads.emplace_back(thread.state());
  std::ranges::sort(live.threads);
  return Scan(dfa_.Enter(live), floor, /*is_impatient=*/false);
}

size_t BackwardDfa::Scan(DfaStateId state, size_t floor, bool is_impatient) const {
  NERODE_ASSERT(floor <= end_ && reader_.text().IsBoundary(floor) &&
                reader_.text().IsBoundary(end_));
  const ClassReader reader = reader_;
  LazyDfa& dfa = dfa_;
  size_t begin = kNowhere;
  size_t at = end_;
  size_t reported_at = at;
  for (;;) {
    const Symbol symbol = at > floor ? reader.Before(at) : Symbol{reader.ClassBefore(at), 0};
    Transition step = StepBelow(dfa.table().class_columns() + Index(symbol.id), state);
    if (step.action.HasAny(Action::kUnknown)) [[unlikely]] {
      dfa.NoteProgress(std::exchange(reported_at, at) - at);
      if (is_impatient && dfa.IsCostly()) return kGaveUp;
      step = dfa.Compute(state, ColumnOf(symbol.id));
    }
    AssignIf<Action::kMatches>(step.action.bits(), begin, at);
    if (at == floor || step.action.HasAny(Action::kDies)) break;
    state = step.next;
    at -= symbol.length;
  }
  dfa.NoteProgress(reported_at - at);
  return begin;
}

}  // namespace nerode::internal
