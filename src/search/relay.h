// The one way to give up: which stage of its strategy a search is in, and which stages are resting.
//
// A stage that has spent its budget rests until the search has earned that back, and for a stretch
// beyond, which doubles each time that it soon gives up again. So all stages but the last together
// cost a fixed rate for each byte, plus one reading of the text each, and the last is linear
// itself.

#ifndef NERODE_SEARCH_RELAY_H_
#define NERODE_SEARCH_RELAY_H_

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/tuning.h"
#include "engine/budget.h"
#include "engine/contract.h"
#include "plan/strategy.h"

namespace nerode::internal {

class Relay {
 public:
  void Begin(const Strategy& strategy, size_t at, WorkBudget& budget) {
    stage_ = rested_count_ = 0;
    until_ = kNowhere;
    stage_count_ = strategy.size;
    is_held_ = false;
    budget.Open(at, strategy.stages[0].terms);
  }

  size_t stage() const { return stage_; }
  // Where an earlier stage is due to return.
  size_t until() const { return until_; }

  // Passes the search to the first stage that is not resting at `at`. The last stage is linear only
  // if it is first left to finish what has been read by now, up to `read_to`.
  void Pass(const Strategy& strategy, size_t at, size_t read_to, WorkBudget& budget) {
    const size_t last = strategy.size - 1;
    const size_t held_until = is_held_ ? until_ : read_to;
    is_held_ = stage_ + 1 >= stage_count_ && at < held_until;
    stage_count_ = strategy.size;
    until_ = is_held_ ? held_until : kNowhere;
    for (stage_ = is_held_ ? last : 0; stage_ < std::min(last, rested_count_); ++stage_) {
      if (rests_[stage_].until <= at) break;
      until_ = std::min(until_, rests_[stage_].until);
    }
    budget.Open(at, strategy.stages[stage_].terms);
  }

  // The present stage, which is not the last, gives up at `at`.
  void GiveUp(const Strategy& strategy, size_t at, WorkBudget& budget, const Tuning& tuning) {
    while (rested_count_ <= stage_) rests_[rested_count_++] = {};
    Rest& rest = rests_[stage_];
    const bool is_soon = rest.length != 0 && at < rest.until + std::max(rest.length, tuning.soon);
    rest.length = is_soon ? std::min(2 * rest.length, tuning.longest_rest) : tuning.first_rest;
    rest.until = std::max(at, budget.PaidOffAt()) + rest.length;
    Pass(strategy, at, 0, budget);
  }

 private:
  struct Rest {
    size_t until;
    size_t length;
  };

  size_t stage_ = 0;
  size_t stage_count_ = 0;  // Of the strategy that `stage_` counts in.
  bool is_held_ = false;
  size_t until_ = kNowhere;
  size_t rested_count_ = 0;  // The stages that have an entry in `rests_`.
  std::array<Rest, Strategy::kMaxStages> rests_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RELAY_H_
