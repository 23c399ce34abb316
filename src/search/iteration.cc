#include "search/iteration.h"

#include <algorithm>
#include <memory>
#include <type_traits>
#include <utility>

#include "base/per_thread.h"
#include "nerode/match_range.h"
#include "search/filtered_search.h"
#include "search/finder.h"
#include "search/short_search.h"

namespace nerode {
namespace internal {
namespace {

struct IdleIterations {
  std::array<std::unique_ptr<Iteration>, 8> list;
  size_t count = 0;
};

[[gnu::noinline]] const PerThread<IdleIterations>* MakeIdle() {
  return new PerThread<IdleIterations>;
}

[[gnu::always_inline]] inline IdleIterations& Idle() {
  static const auto* const idle = MakeIdle();
  return idle->GetOrMake();
}

}  // namespace

Iteration* Iteration::Acquire() {
  IdleIterations& idle = Idle();
  return idle.count > 0 ? idle.list[--idle.count].release() : new Iteration;
}

void Iteration::Release(Iteration* iteration) {
  std::unique_ptr<Iteration> owned(iteration);
  IdleIterations& idle = Idle();
  if (idle.count < idle.list.size()) idle.list[idle.count++] = std::move(owned);
}

void Iteration::Begin(const Matcher& matcher, Workspace& workspace, const Input& input,
                      Glance glance) {
  matcher_ = &matcher;
  next_raw_ = raw_count_ = 0;
  BeginSearch(workspace, input, glance, cursor_);
}

std::span<const Match> Iteration::NextMatches(Workspace& workspace) {
  const size_t count = FindNext(workspace, cursor_, raw_);
  for (size_t i = 0; i < count; ++i) {
    matches_[i] = ToMatch(cursor_.text, BeginOf(workspace, cursor_.text, raw_[i]), raw_[i]);
  }
  return {matches_.data(), count};
}

std::span<const Captures> Iteration::FirstCaptures(Workspace& workspace, bool wants_more) {
  if (cursor_.done()) return {};
  const Program& program = workspace.program();
  captures_.Prepare(workspace, cursor_.text);
  const Route route = cursor_.route;
  const bool needs_tags = program.groups->max_count() > 1 && !program.fixed_groups.covers_all();
  // If only one match is wanted and its start is known, one pass finds its end and its groups.
  if (needs_tags && ((route == Route::kAtTextStart && cursor_.at == 0) ||
                     (route == Route::kAnchored && !wants_more))) {
    cursor_.Finish();
    const bool matched =
        captures_.MatchAt(workspace, cursor_.text, cursor_.begin, cursor_.begin, cursor_.end)
            .matched();
    return {&captures_.captures(), matched ? 1U : 0U};
  }
  const bool guesses = needs_tags && program.facts.min_bytes > 0 &&
                       program.options.optimizations.start_guessing &&
                       (route == Route::kEverywhere || route == Route::kStartFilter ||
                        route == Route::kFactorFilter || route == Route::kShortText);
  max_batch_ = wants_more ? kBatchSize : 1;
  batch_after_miss_ = guesses ? 1 : 0;
  return NextCaptures(workspace);
}

// Tries the tagged DFA at the first place where a match can begin. If one does, that saves finding
// it first. The more often none does, the more matches are found in the usual way in between.
[[gnu::always_inline]] inline bool Iteration::CaptureAtLikelyStart(Workspace& workspace) {
  if (cursor_.route == Route::kShortText) {
    SkipToShortHit(cursor_);
  } else if (cursor_.route != Route::kEverywhere) {
    SkipToCandidate(cursor_);
  }
  if (cursor_.at >= cursor_.end) return false;
  if (!cursor_.resumes && !cursor_.HasRereadTooMuch()) {
    constexpr size_t kMaxGap = 8;
    const size_t begin = cursor_.text.RoundUp(cursor_.at);
    const GroupScan::Result result = captures_.MatchAt(
        workspace, cursor_.text, begin, std::min(begin + kMaxGap, cursor_.end), cursor_.end);
    cursor_.reread += result.read_to - (result.matched() ? result.end : begin);
    if (result.matched()) {
      cursor_.MoveAfterMatch(result.end);
      batch_after_miss_ -= batch_after_miss_ / 2;
      return true;
    }
  }
  batch_after_miss_ = std::min(4 * batch_after_miss_, max_batch_);
  return false;
}

std::span<const Captures> Iteration::NextCaptures(Workspace& workspace) {
  if (next_raw_ == raw_count_) {
    const bool guesses = batch_after_miss_ > 0;
    if (guesses && CaptureAtLikelyStart(workspace)) return {&captures_.captures(), 1};
    next_raw_ = 0;
    raw_count_ =
        FindNext(workspace, cursor_, {raw_.data(), guesses ? batch_after_miss_ : max_batch_});
    if (raw_count_ == 0) return {};
  }
  captures_.Describe(workspace, cursor_.text, raw_[next_raw_++]);
  return {&captures_.captures(), 1};
}

namespace {

template <typename Value>
std::span<const Value> NextValues(Iteration& iteration, Workspace& workspace, bool is_first) {
  if constexpr (std::is_same_v<Value, Match>) {
    return iteration.NextMatches(workspace);
  } else {
    return is_first ? iteration.FirstCaptures(workspace, /*wants_more=*/true)
                    : iteration.NextCaptures(workspace);
  }
}

// The same place as `value` has in `from`, in its copy `to`.
template <typename Value>
const Value* Rebase(const Value* value, const Iteration* from, const Iteration* to) {
  const ptrdiff_t offset =
      reinterpret_cast<const char*>(value) - reinterpret_cast<const char*>(from);
  return reinterpret_cast<const Value*>(reinterpret_cast<const char*>(to) + offset);
}

}  // namespace
}  // namespace internal

template <typename Value>
void MatchRange<Value>::Iterator::Start(const internal::Matcher& matcher, const Input& input) {
  internal::Workspace& workspace = matcher.workspace();
  const internal::Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return;
  iteration_ = internal::Iteration::Acquire();
  iteration_->Begin(matcher, workspace, input, glance);
  const std::span<const Value> ready =
      internal::NextValues<Value>(*iteration_, workspace, /*is_first=*/true);
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::Advance() {
  std::span<const Value> ready;
  if (!iteration_->done()) {
    ready = internal::NextValues<Value>(*iteration_, iteration_->matcher().workspace(),
                                        /*is_first=*/false);
  }
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::CopyFrom(const Iterator& other) {
  iteration_ = internal::Iteration::Acquire();
  *iteration_ = *other.iteration_;
  current_ = internal::Rebase(other.current_, other.iteration_, iteration_);
  ready_end_ = current_ + (other.ready_end_ - other.current_);
  index_ = other.index_;
}

template <typename Value>
void MatchRange<Value>::Iterator::Release() {
  internal::Iteration::Release(iteration_);
}

template class MatchRange<Match>::Iterator;
template class MatchRange<Captures>::Iterator;

}  // namespace nerode
