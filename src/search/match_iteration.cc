#include "search/match_iteration.h"

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>

namespace nerode::internal {

MatchIteration* MatchIteration::Make() { return new MatchIteration; }

void MatchIteration::Destroy(MatchIteration* iteration) noexcept { delete iteration; }

void MatchIteration::Disown() noexcept { owner_.reset(); }

ThreadScratch::ThreadScratch() { of_this_thread = this; }

ThreadScratch::~ThreadScratch() {
  of_this_thread = nullptr;
  for (const MatchIteration* iteration : std::span(idle).first(idle_count)) delete iteration;
}

constinit thread_local ThreadScratch* ThreadScratch::of_this_thread = nullptr;

std::span<const Match> MatchIteration::DeliverMatches(ThreadCaches& caches) {
  const size_t count = next_raw_ = raw_count_;
  const Text& text = state_.task.text;
  for (size_t i = 0; i < count; ++i)
    matches_[i] = ToMatch(text, BeginOf(caches, text, raw_[i]), raw_[i]);
  NoteDelivery(raw_[count - 1].origin, raw_[count - 1].end);
  return {matches_.data(), count};
}

}  // namespace nerode::internal
