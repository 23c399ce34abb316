#include "search/match_queue.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

namespace nerode::internal {
namespace {

bool ComesFirst(const RuleMatch& a, const RuleMatch& b) {
  return std::tie(a.begin, a.rule, a.end) < std::tie(b.begin, b.rule, b.end);
}

}  // namespace

void MatchQueue::Clear() {
  waiting_.clear();
  slots_.clear();
  first_begin_ = kNowhere;
}

void MatchQueue::AddSlots(const FoundMatch& match, size_t count) {
  slots_.insert(slots_.end(), match.slots, match.slots + count);
  slots_[slots_.size() - count] = static_cast<ptrdiff_t>(count);
}

std::span<ptrdiff_t> MatchQueue::GroupSlotsOf(const RuleMatch& match) {
  if (match.first_slot == kNowhere) return {};
  return {&slots_[match.first_slot + 2], static_cast<size_t>(slots_[match.first_slot]) - 2};
}

std::span<const RuleMatch> MatchQueue::Release(size_t frontier) {
  if (first_begin_ >= frontier) return {};
  CompactSlots();
  unsorted_.clear();
  first_begin_ = kNowhere;
  if (frontier == kNowhere) std::swap(unsorted_, waiting_);
  std::erase_if(waiting_, [&](const RuleMatch& match) {
    if (match.begin < frontier) {
      unsorted_.push_back(match);
    } else {
      first_begin_ = std::min(first_begin_, match.begin);
    }
    return match.begin < frontier;
  });
  if (std::ranges::is_sorted(unsorted_, ComesFirst)) return unsorted_;
  SortIntoReady();
  return ready_;
}

// Drops the slots of the matches that have been released. The others are in the order of
// `waiting_`.
void MatchQueue::CompactSlots() {
  if (slots_.empty()) return;
  size_t kept = 0;
  for (RuleMatch& match : waiting_) {
    if (match.first_slot == kNowhere) continue;
    const auto count = static_cast<size_t>(slots_[match.first_slot]);
    if (match.first_slot != kept) std::copy_n(&slots_[match.first_slot], count, &slots_[kept]);
    match.first_slot = std::exchange(kept, kept + count);
  }
  slots_.resize(kept);
}

// Matches are spread over the text, so a bucket sort leaves few comparisons to mispredict.
void MatchQueue::SortIntoReady() {
  const auto [first, last] = std::ranges::minmax(unsorted_, {}, &RuleMatch::begin);
  const size_t base = first.begin;
  const auto shift = std::bit_width((last.begin - base) / (2 * unsorted_.size()));
  buckets_.assign(((last.begin - base) >> shift) + 2, 0);
  for (const RuleMatch& match : unsorted_) ++buckets_[((match.begin - base) >> shift) + 1];
  const size_t fullest = std::ranges::max(buckets_);
  std::partial_sum(buckets_.begin(), buckets_.end(), buckets_.begin());
  ready_.resize(unsorted_.size());
  for (const RuleMatch& match : unsorted_)
    ready_[buckets_[(match.begin - base) >> shift]++] = match;
  constexpr size_t kMostToInsert = 64;
  if (fullest > kMostToInsert) return std::sort(ready_.begin(), ready_.end(), ComesFirst);
  for (size_t i = 1; i < ready_.size(); ++i) {
    for (size_t at = i; at > 0 && ComesFirst(ready_[at], ready_[at - 1]); --at)
      std::swap(ready_[at], ready_[at - 1]);
  }
}

size_t MatchQueue::FirstNeeded() const {
  size_t first = first_begin_;
  for (const RuleMatch& match : waiting_) {
    if (match.first_slot == kNowhere) continue;
    const ptrdiff_t* const slots = &slots_[match.first_slot];
    for (ptrdiff_t i = 2; i < slots[0]; i += 2) {
      if (slots[i + 1] >= 0)
        first = std::min(first, static_cast<size_t>(std::min(slots[i], slots[i + 1])));
    }
  }
  return first;
}

void MatchQueue::Shift(size_t count) {
  if (first_begin_ != kNowhere) first_begin_ -= count;
  for (RuleMatch& match : waiting_) {
    match.begin -= count;
    match.end -= count;
    for (ptrdiff_t& slot : GroupSlotsOf(match))
      slot -= slot < 0 ? 0 : static_cast<ptrdiff_t>(count);
  }
}

}  // namespace nerode::internal
