#include "search/match_iteration.h"

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>

#include "base/lasting.h"

namespace nerode::internal {
namespace {

struct IdleIterations {
  std::array<std::unique_ptr<MatchIteration>, 8> list;
  size_t count = 0;
};

}  // namespace

MatchIteration* MatchIteration::Acquire() {
  IdleIterations& idle = ThreadWide<IdleIterations>().GetOrMake();
  return idle.count > 0 ? idle.list[--idle.count].release() : new MatchIteration;
}

void MatchIteration::Release(MatchIteration* iteration) noexcept {
  std::unique_ptr<MatchIteration> owned(iteration);
  owned->owner_.reset();
  IdleIterations* const idle = ThreadWide<IdleIterations>().get();
  if (idle != nullptr && idle->count < idle->list.size())
    idle->list[idle->count++] = std::move(owned);
}

std::span<const Match> MatchIteration::NextMatches(ThreadCaches& caches) {
  const size_t count = Advance(caches, state_, {raw_.data(), caches.resources().tuning().batch});
  const Text text = state_.task.text;
  for (size_t i = 0; i < count; ++i)
    matches_[i] = ToMatch(text, BeginOf(caches, text, raw_[i]), raw_[i]);
  if (count > 0) delivered_to_ = raw_[count - 1].end;
  return {matches_.data(), count};
}

std::span<const Captures> MatchIteration::NextCaptures(ThreadCaches& caches) {
  CaptureBuilder builder(captures_);
  if (next_raw_ == raw_count_) {
    state_.findings.slots = builder.slots();
    raw_count_ = Advance(caches, state_, {raw_.data(), caches.resources().tuning().batch});
    next_raw_ = 0;
    if (raw_count_ == 0) return {};
  }
  const RawMatch& match = raw_[next_raw_++];
  state_.has_groups ? builder.Present(match) : builder.Describe(caches, state_.task.text, match);
  delivered_to_ = match.end;
  return {&captures_, 1};
}

}  // namespace nerode::internal
