// Holds the matches of many rules until they can be given out in order.

#ifndef NERODE_SEARCH_MATCH_QUEUE_H_
#define NERODE_SEARCH_MATCH_QUEUE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "engine/contract.h"
#include "search/one_rule.h"
#include "search/rule_progress.h"

namespace nerode::internal {

class MatchQueue {
 public:
  void Clear();

  // Keeps the first `slot_count` slots of the match, unless those are only its own two.
  void Add(RuleId rule, const FoundMatch& match, size_t slot_count) {
    waiting_.push_back({match.begin, match.end, rule, slot_count > 2 ? slots_.size() : kNowhere});
    first_begin_ = std::min(first_begin_, match.begin);
    if (slot_count > 2) AddSlots(match, slot_count);
  }

  // Takes out those that begin before `frontier`, in the order of their beginnings, rules and ends.
  // They last until the next call that changes the queue.
  std::span<const RuleMatch> Release(size_t frontier);

  FoundMatch Found(const RuleMatch& match) const {
    return {match.begin, match.end,
            match.first_slot == kNowhere ? nullptr : &slots_[match.first_slot]};
  }

  // The first position of a waiting match, or of one of its groups; kNowhere if there is none.
  size_t FirstNeeded() const;
  // Makes all positions count from `count`, which is no greater than that.
  void Shift(size_t count);

  size_t HeapBytes() const { return ReservedBytes(waiting_, ready_, unsorted_, slots_, buckets_); }

 private:
  void AddSlots(const FoundMatch& match, size_t count);
  std::span<ptrdiff_t> GroupSlotsOf(const RuleMatch& match);
  void CompactSlots();
  void SortIntoReady();

  std::vector<RuleMatch> waiting_;
  size_t first_begin_ = kNowhere;
  // A match's first slot holds the number of its slots, and its second nothing.
  std::vector<ptrdiff_t> slots_;
  std::vector<RuleMatch> unsorted_;
  std::vector<RuleMatch> ready_;
  std::vector<uint32_t> buckets_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_MATCH_QUEUE_H_
