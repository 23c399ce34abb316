// The work that a search may spend, which grows with its progress through the text.

#ifndef NERODE_ENGINE_BUDGET_H_
#define NERODE_ENGINE_BUDGET_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/tuning.h"

namespace nerode::internal {

// Positions are those of the text, and work is in steps of the DFA.
class WorkBudget {
 public:
  // Starts afresh at `at`.
  void Open(size_t at, Terms terms) {
    terms_ = terms;
    owed_ = Earned(at) + terms.max_credit - terms.first_credit;
  }

  // Spends on work that began when the search stood at `at`.
  void Charge(size_t at, size_t work) {
    owed_ = std::max(owed_, Earned(at)) + work;
    spent_ += work;
  }

  // Lets a part of what has just been charged count as spent, but not against the stage.
  void Waive(size_t work) { owed_ -= work; }

  // Whether too much has been spent for a search that has come to `at`.
  bool IsSpent(size_t at) const { return owed_ > Earned(at) + terms_.max_credit; }

  bool is_impatient() const { return terms_.is_impatient; }

  // Where the search will have earned all that it has spent.
  size_t PaidOffAt() const { return owed_ >> terms_.log_rate; }

  // Gives up all that would be earned before `at`.
  void Forfeit(size_t at) { owed_ = std::max(owed_, Earned(at)); }

  // Makes positions count from `count`.
  void Shift(size_t count) { owed_ -= std::min(owed_, Earned(count)); }

  // All that was charged since it was last taken.
  size_t spent() const { return spent_; }
  size_t TakeSpent() { return std::exchange(spent_, 0); }

 private:
  size_t Earned(size_t at) const { return at << terms_.log_rate; }

  size_t owed_ = 0;
  size_t spent_ = 0;
  Terms terms_ = {};
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_BUDGET_H_
