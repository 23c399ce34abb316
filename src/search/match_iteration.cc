#include "search/match_iteration.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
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
  const size_t count = raw_count_;
  const Text text = state_.task.text;
  // Most matches begin at their origins, and a loop that takes this on trust has no call in it.
  static_assert(Index(MatchStart::kAtOrigin) == 0);
  uint32_t any_action = 0;
  for (size_t i = 0; i < count; ++i) {
    matches_[i] = ToMatch(text, raw_[i].origin, raw_[i]);
    any_action |= raw_[i].action.bits();
  }
  if (!BeginsAtOrigin(caches, Action(any_action))) {
    for (size_t i = 0; i < count; ++i)
      matches_[i] = ToMatch(text, BeginOf(caches, state_.task.text, raw_[i]), raw_[i]);
  }
  NoteDeliveryOf(count);
  return {matches_.data(), count};
}

[[gnu::always_inline]] inline std::span<Captures> MatchIteration::PrepareCaptures() {
  // With more slots, each would allocate.
  const size_t count =
      slot_count_ > kMinSlots ? 1 : std::min(raw_count_ - next_raw_, kCapturesAtOnce);
  for (; prepared_count_ < count; ++prepared_count_)
    CaptureBuilder(captures_[prepared_count_]).PrepareLike(captures_[0]);
  return {captures_.data(), count};
}

std::span<const Captures> MatchIteration::PresentFound() {
  const std::span<Captures> values = PrepareCaptures();
  const size_t slot_count = slot_count_;
  size_t place = next_raw_;
  for (Captures& captures : values) {
    CaptureBuilder builder(captures);
    builder.Present(raw_[place],
                    place == 0 ? builder.slots() : &later_slots_[(place - 1) * slot_count]);
    ++place;
  }
  NoteDeliveryOf(values.size());
  return values;
}

std::span<const Captures> MatchIteration::DescribeFound(ThreadCaches& caches) {
  const std::span<Captures> values = PrepareCaptures();
  const RawMatch* const matches = &raw_[next_raw_];
  const size_t horizon = matches[0].end + caches.resources().tuning().first_stride;
  size_t count = 0;
  // The caller may want no more than the first, so only a short stretch is read for the others.
  for (; count < values.size() && matches[count].end <= horizon; ++count)
    CaptureBuilder(values[count]).Describe(caches, state_.task.text, matches[count]);
  NoteDeliveryOf(count);
  return values.first(count);
}

}  // namespace nerode::internal
