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
#include <bitset>
#include <cstddef>

#include "base/tuning.h"
#include "engine/budget.h"
#include "engine/contract.h"
#include "plan/strategy.h"

namespace nerode::internal {

class Relay {
 public:
  void Begin(const Strategy& strategy, size_t at, WorkBudget& budget) {
    stage_ = 0;
    until_ = kNowhere;
    role_ = strategy.stages[0].role;
    is_held_ = false;
    has_rested_.reset();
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
    is_held_ = role_ == Role::kLast && at < held_until;
    until_ = is_held_ ? held_until : kNowhere;
    for (stage_ = is_held_ ? last : 0; stage_ < last; ++stage_) {
      const size_t role = Index(strategy.stages[stage_].role);
      if (!has_rested_[role] || rests_[role].until <= at) break;
      until_ = std::min(until_, rests_[role].until);
    }
    role_ = strategy.stages[stage_].role;
    budget.Open(at, strategy.stages[stage_].terms);
  }

  // The present stage, which is not the last, gives up at `at`.
  void GiveUp(const Strategy& strategy, size_t at, WorkBudget& budget, const Tuning& tuning) {
    Rest& rest = rests_[Index(role_)];
    const bool is_soon =
        has_rested_[Index(role_)] && at < rest.until + std::max(rest.length, tuning.soon);
    has_rested_[Index(role_)] = true;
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
  Role role_ = {};  // Of that stage.
  bool is_held_ = false;
  size_t until_ = kNowhere;
  std::bitset<kRoleCount> has_rested_;  // The roles that have an entry in `rests_`.
  std::array<Rest, kRoleCount> rests_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RELAY_H_
