#include "search/iteration.h"

#include <algorithm>
#include <memory>
#include <type_traits>
#include <utility>

#include "base/per_thread.h"
#include "base/published.h"
#include "nerode/match_range.h"
#include "search/filtered_search.h"
#include "search/finder.h"
#include "search/short_search.h"

namespace nerode {
namespace internal {
namespace {

struct IdleIterations {
  std::array<std::unique_ptr<MatchIteration>, 8> list;
  size_t count = 0;
};

PerThread<IdleIterations> MakeIdle() { return {}; }

size_t EndOf(const Match& match) { return match.end; }
size_t EndOf(const Captures& captures) { return captures[0]->end; }

}  // namespace

MatchIteration* MatchIteration::Acquire() {
  IdleIterations& idle = LastingValue<MakeIdle>().GetOrMake();
  return idle.count > 0 ? idle.list[--idle.count].release() : new MatchIteration;
}

void MatchIteration::Release(MatchIteration* iteration) {
  std::unique_ptr<MatchIteration> owned(iteration);
  owned->owner_.reset();
  IdleIterations* idle = LastingValue<MakeIdle>().get();
  if (idle != nullptr && idle->count < idle->list.size())
    idle->list[idle->count++] = std::move(owned);
}

void MatchIteration::Begin(const SharedPattern& pattern, Workspace& workspace, const Input& input,
                           Glance glance) {
  source_ = {&pattern, input};
  is_adrift_ = false;
  next_raw_ = raw_count_ = 0;
  BeginSearch(workspace, input, glance, cursor_);
}

std::span<const Match> MatchIteration::NextMatches(Workspace& workspace) {
  const size_t count = FindNext(workspace, cursor_, raw_);
  for (size_t i = 0; i < count; ++i) {
    matches_[i] = ToMatch(cursor_.text, BeginOf(workspace, cursor_.text, raw_[i]), raw_[i]);
  }
  return {matches_.data(), count};
}

std::span<const Captures> MatchIteration::FirstCaptures(Workspace& workspace, bool wants_more) {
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
[[gnu::always_inline]] inline bool MatchIteration::CaptureAtLikelyStart(Workspace& workspace) {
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

std::span<const Captures> MatchIteration::NextCaptures(Workspace& workspace) {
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

void MatchIteration::PlaceAfter(const SearchSource& source, size_t end) {
  source_ = source;
  delivered_to_ = end;
  is_adrift_ = true;
}

template <typename Value>
[[gnu::always_inline]] inline std::span<const Value> MatchIteration::NextValues(bool is_first) {
  const bool was_adrift = std::exchange(is_adrift_, true);
  Workspace& workspace = source_.pattern->workspace();
  if (was_adrift) [[unlikely]] {
    next_raw_ = raw_count_ = 0;
    BeginSearch(workspace, source_.input.Range(delivered_to_, source_.input.end()), {}, cursor_);
    cursor_.last_match_end = delivered_to_;
    if (delivered_to_ == cursor_.end || workspace.program().facts.begins_text) cursor_.Finish();
  }
  std::span<const Value> values;
  if constexpr (std::is_same_v<Value, Match>) {
    values = NextMatches(workspace);
  } else {
    values = is_first || was_adrift ? FirstCaptures(workspace, /*wants_more=*/true)
                                    : NextCaptures(workspace);
  }
  if (!values.empty()) delivered_to_ = EndOf(values.back());
  is_adrift_ = false;
  return values;
}

namespace {

// The same place as `value` has in `from`, in its copy `to`.
template <typename Value>
const Value* Rebase(const Value* value, const MatchIteration* from, const MatchIteration* to) {
  const ptrdiff_t offset =
      reinterpret_cast<const char*>(value) - reinterpret_cast<const char*>(from);
  return reinterpret_cast<const Value*>(reinterpret_cast<const char*>(to) + offset);
}

}  // namespace
}  // namespace internal

template <typename Value>
void MatchRange<Value>::Iterator::Start(
    const std::shared_ptr<const internal::SharedPattern>& pattern, const Input& input) {
  internal::Workspace& workspace = pattern->workspace();
  const internal::Glance glance = workspace.GlanceAt(input);
  if (glance.rules_out) return;
  iteration_ = internal::MatchIteration::Acquire();
  iteration_->Begin(*pattern, workspace, input, glance);
  const std::span<const Value> ready = iteration_->NextValues<Value>(/*is_first=*/true);
  if (ready.empty()) return;
  iteration_->Own(pattern);
  source_ = &iteration_->source();
  current_ = ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::Advance() {
  if (held_) [[unlikely]] {
    if (iteration_ == nullptr) iteration_ = internal::MatchIteration::Acquire();
    iteration_->PlaceAfter(held_->source, internal::EndOf(held_->value));
    iteration_->Own(held_->source.pattern->shared_from_this());
    source_ = &iteration_->source();
  }
  std::span<const Value> ready;
  if (!iteration_->done()) ready = iteration_->NextValues<Value>(/*is_first=*/false);
  held_.reset();
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::CopyFrom(const Iterator& other) {
  std::unique_ptr<internal::MatchIteration, void (*)(internal::MatchIteration*)> copy(
      internal::MatchIteration::Acquire(), &Release);
  *copy = *other.iteration_;
  iteration_ = copy.release();
  source_ = &iteration_->source();
  current_ = internal::Rebase(other.current_, other.iteration_, iteration_);
  ready_end_ = current_ + (other.ready_end_ - other.current_);
}

template <typename Value>
void MatchRange<Value>::Iterator::Release(internal::MatchIteration* iteration) noexcept {
  internal::MatchIteration::Release(iteration);
}

template class MatchRange<Match>::Iterator;
template class MatchRange<Captures>::Iterator;

}  // namespace nerode
