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

std::span<const Match> MatchIteration::DeliverMatches(ThreadCaches& caches) {
  const size_t count = next_raw_ = raw_count_;
  const Text text = state_.task.text;
  for (size_t i = 0; i < count; ++i)
    matches_[i] = ToMatch(text, BeginOf(caches, text, raw_[i]), raw_[i]);
  delivered_to_ = raw_[count - 1].end;
  return {matches_.data(), count};
}

}  // namespace nerode::internal
