#include "search/iteration.h"

#include <memory>
#include <type_traits>
#include <utility>

#include "base/per_thread.h"
#include "nerode/match_range.h"
#include "search/finder.h"

namespace nerode {
namespace internal {
namespace {

struct IdleIterations {
  std::array<std::unique_ptr<Iteration>, 8> list;
  size_t count = 0;
};

[[gnu::noinline]] const PerThread<IdleIterations>* MakeIdle() { return new PerThread<IdleIterations>; }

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

void Iteration::Begin(const Matcher& matcher, Workspace& workspace, const Input& input) {
  matcher_ = &matcher;
  next_raw_ = raw_count_ = 0;
  BeginSearch(workspace, input, cursor_);
}

std::span<const Match> Iteration::NextMatches(Workspace& workspace) {
  const size_t count = FindNext(workspace, cursor_, raw_);
  for (size_t i = 0; i < count; ++i) {
    matches_[i] = ToMatch(cursor_.text, BeginOf(workspace, cursor_.text, raw_[i]), raw_[i]);
  }
  return {matches_.data(), count};
}

std::span<const Captures> Iteration::NextCaptures(Workspace& workspace, size_t batch_size) {
  if (next_raw_ == raw_count_) {
    if (cursor_.done()) return {};
    // If only one match is wanted and its start is known, one pass finds its end and its groups.
    const bool is_only = (cursor_.route == Route::kAtTextStart && cursor_.at == 0) ||
                         (cursor_.route == Route::kAnchored && batch_size == 1);
    if (is_only && workspace.program().groups->max_count() > 1) {
      cursor_.Finish();
      const Captures* only = captures_.MatchAt(workspace, cursor_.text, cursor_.begin, cursor_.end);
      return {only, only == nullptr ? 0U : 1U};
    }
    next_raw_ = 0;
    raw_count_ = FindNext(workspace, cursor_, std::span(raw_).first(batch_size));
    if (raw_count_ == 0) return {};
  }
  return {captures_.GroupsOf(workspace, cursor_.text, raw_[next_raw_++]), 1};
}

namespace {

template <typename Value>
std::span<const Value> NextValues(Iteration& iteration, Workspace& workspace) {
  if constexpr (std::is_same_v<Value, Match>) {
    return iteration.NextMatches(workspace);
  } else {
    return iteration.NextCaptures(workspace);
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
  if (workspace.RulesOut(input)) return;
  iteration_ = internal::Iteration::Acquire();
  iteration_->Begin(matcher, workspace, input);
  const std::span<const Value> ready = internal::NextValues<Value>(*iteration_, workspace);
  current_ = ready.empty() ? nullptr : ready.data();
  ready_end_ = current_ + ready.size();
}

template <typename Value>
void MatchRange<Value>::Iterator::Advance() {
  std::span<const Value> ready;
  if (!iteration_->done()) {
    ready = internal::NextValues<Value>(*iteration_, iteration_->matcher().workspace());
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
