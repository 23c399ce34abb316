#include "engine/backward_dfa.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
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
              resources.compiled().alphabet, Preference::kNone, resources.pool(),
              resources.skip_limit()),
      run_begin(ChooseRunBeginKernel(resources.compiled().vector_target)) {
  set_patience(DfaPatience(resources.compiled()));
}

size_t BackwardDfa::BeginningOf(std::span<const Thread> threads, size_t floor) const {
  // A state has the same id in the reversed NFA.
  Subset live;
  for (const Thread thread : threads) live.threads.emplace_back(thread.state());
  std::ranges::sort(live.threads);
  return Scan(dfa_.Enter(live), floor, /*is_impatient=*/false, Action::kDies);
}

// Goes back from `at` over the bytes on which `state` takes `loop`.
size_t BackwardDfa::BeginningOfRun(DfaStateId state, Action loop, size_t floor, size_t at) const {
  const ByteSet& bytes = dfa_.table().SkipOf(state).bytes;
  dfa_.tally().Note(Event::kBackwardRun);
  if (!loop.HasAny(Action::kSkips)) {
    while (at > floor && bytes.Contains(reader_.data()[at - 1])) --at;
    return at;
  }
  const size_t to = dfa_.run_begin(bytes, reader_.data(), floor, at);
  // A run that was cut off says little.
  if (to > floor) dfa_.RateSkip(state, at - to);
  return to;
}

size_t BackwardDfa::Scan(DfaStateId state, size_t floor, bool is_impatient, uint32_t halts) const {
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
    if (at == floor || step.action.HasAny(halts)) break;
    state = step.next;
    at -= symbol.length;
    if (!step.action.HasAny(Action::kLoops)) continue;
    // Every step of the run has the same action, so only the last need be taken.
    const size_t to = BeginningOfRun(state, step.action, floor, at);
    if (to < at) AssignIf<Action::kMatches>(step.action.bits(), begin, to + 1);
    at = to;
  }
  dfa.NoteProgress(reported_at - at);
  return begin;
}

}  // namespace nerode::internal
