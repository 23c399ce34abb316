// Decides, for one thread and one pattern, when costly preparation has been repaid, and when the
// filters no longer suit the text.

#ifndef NERODE_PLAN_PLANNER_H_
#define NERODE_PLAN_PLANNER_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>

#include "engine/resources.h"
#include "filter/frequencies.h"
#include "plan/filter_choice.h"
#include "plan/strategy.h"

namespace nerode::internal {

class Planner {
 public:
  // Searches report their work, in steps of the DFA.
  void NoteWork(size_t work) { work_left_ -= static_cast<ptrdiff_t>(work); }

  // The same for a stage on trial, which has been through `bytes`.
  void NoteTrial(size_t work, size_t bytes, const Tuning& tuning) {
    const size_t par = tuning.par_per_call + tuning.par_per_byte * bytes;
    over_par_ = std::max<ptrdiff_t>(over_par_ + static_cast<ptrdiff_t>(work - par), 0);
  }

  // Until there are filters, every new text is reviewed. After that, so is any text now and then.
  bool IsReviewDue() const { return work_left_ <= 0; }
  bool IsRevisionDue() const { return IsReviewDue() && (filters_ != nullptr || is_overdue_); }

  // To be called in the course of a long search with no filters, which may have repaid them by now.
  void NoteUnplannedStride(const Resources& resources);

  // Looks at the text that is about to be searched, and prepares what is due. Returns whether the
  // evidence has changed. What there is no memory for is put off.
  bool Review(Resources& resources, std::span<const uint8_t> text);

  // A stage has given up. Returns whether the evidence has changed.
  bool NoteLoss(Resources& resources);

  Evidence evidence(const Resources& resources) const {
    return {filters_, resources.minimized() != nullptr, screen_rest_ > 0, dfa_is_costly_,
            demoted_reviews_ > 0};
  }

  // Null until enough text has been met.
  const Filters* filters() const { return filters_; }

  size_t HeapBytes() const;

 private:
  void ConsiderFilters(Resources& resources, std::span<const uint8_t> text);
  void ConsiderRevising(Resources& resources, std::span<const uint8_t> text);
  void ConsiderPromoting(Resources& resources);
  void JudgeDfa(Resources& resources);
  void JudgeTrial(Resources& resources);
  void JudgeScreen(const Tally& tally);
  void Wait(size_t work);

  ptrdiff_t work_left_ = 0;
  const Filters* filters_ = nullptr;
  // The first filters are shared. Later ones suit this thread's text, and are its own.
  std::unique_ptr<const Filters> revised_;
  ptrdiff_t work_awaited_ = work_left_;  // What `work_left_` was set to.
  ptrdiff_t over_par_ = 0;
  uint8_t demoted_reviews_ = 0;
  bool is_overdue_ = false;  // For its first filters.
  bool dfa_is_costly_ = false;
  uint8_t screen_rest_ = 0;  // In reviews.
  uint32_t screen_balance_ =
      0;  // The texts screened in, less those screened out, at the last review.
  bool text_has_changed_ = false;
  size_t bytes_met_ = 0;
  uint8_t quiet_reviews_ = 0;
  uint8_t revisions_in_a_row_ = 0;
  uint8_t promotions_tried_ = 0;
  ByteSample sample_;  // The one being taken.
};

}  // namespace nerode::internal

#endif  // NERODE_PLAN_PLANNER_H_
