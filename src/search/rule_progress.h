// How far a search has got with each rule that it has met. It holds nothing of a thread's.

#ifndef NERODE_SEARCH_RULE_PROGRESS_H_
#define NERODE_SEARCH_RULE_PROGRESS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "engine/budget.h"
#include "plan/rule_book.h"

namespace nerode::internal {

struct RuleProgress {
  RuleId rule;
  bool ignores_hits = false;  // It has no more to find, or is searched for alone.
  size_t floor = 0;           // No match that is still to be found begins before it.
  size_t last_hit = 0;
  WorkBudget budget = {};
};

// A sparse set (Briggs and Torczon), whose places are lent to it by the thread. So it is emptied at
// once, and takes memory only for the rules that it has.
class ProgressList {
 public:
  using Places = IdVector<RuleId, uint32_t>;

  void Clear() { list_.clear(); }
  std::span<RuleProgress> all() { return list_; }

  // To be called whenever another list may have used the places.
  void Occupy(Places& places) const {
    for (uint32_t i = 0; i < list_.size(); ++i) places[list_[i].rule] = i;
  }

  // What these two return lasts until the next Add or EraseIf.
  RuleProgress* Find(const Places& places, RuleId rule) {
    const uint32_t place = places[rule];
    return place < list_.size() && list_[place].rule == rule ? &list_[place] : nullptr;
  }
  RuleProgress& Add(Places& places, RuleId rule) {
    places[rule] = static_cast<uint32_t>(list_.size());
    return list_.emplace_back(RuleProgress{rule});
  }

  // Occupy has to follow.
  template <typename Predicate>
  void EraseIf(Predicate is_spent) {
    std::erase_if(list_, is_spent);
  }

  size_t HeapBytes() const { return ReservedBytes(list_); }

 private:
  std::vector<RuleProgress> list_;
};

// A match of one rule. Its slots, if it has any, are at an offset in an array.
struct RuleMatch {
  size_t begin;
  size_t end;
  RuleId rule;
  size_t first_slot;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_PROGRESS_H_
