#include "plan/planner.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "base/out_of_memory.h"
#include "dfa/minimized.h"

namespace nerode::internal {
namespace {

size_t PlanningWork(const CompiledPattern& compiled) {
  const Tuning& tuning = *compiled.tuning;
  return tuning.planning_work + tuning.planning_work_per_state * compiled.nfa.states.size() +
         tuning.planning_work_per_branch * compiled.facts.branches;
}

// The work after which the first filters are chosen.
size_t WorkBeforeFilters(const CompiledPattern& compiled) {
  if (!compiled.options.optimizations.deferred_planning) return 0;
  const bool is_one_string = compiled.facts.choices == 0 && compiled.facts.min_bytes > 1;
  return PlanningWork(compiled) * (is_one_string ? 1 : compiled.tuning->plannings_repaid);
}

std::span<const uint8_t> Ahead(std::span<const uint8_t> text, const Tuning& tuning) {
  return text.first(std::min(text.size(), tuning.sample_span));
}

}  // namespace

bool Planner::Review(Resources& resources, std::span<const uint8_t> text) {
  if (resources.compiled().options.engine == Engine::kNfa) return false;
  const Evidence before = evidence(resources);
  is_overdue_ = false;
  if (demoted_reviews_ > 0 && IsRevisionDue() && sample_.size() == 0) --demoted_reviews_;
  NoteLoss(resources);
  JudgeScreen(resources.tally());
  if (LazyDfa* lazy = resources.lazy_forward_if_any())
    lazy->Forgive(static_cast<size_t>(std::exchange(work_awaited_, work_left_) - work_left_));
  const bool had_memory = IfMemoryAllows([&] {
    if (filters_ == nullptr) return ConsiderFilters(resources, text);
    ConsiderPromoting(resources);
    ConsiderRevising(resources, Ahead(text, resources.tuning()));
  });
  if (!had_memory) Wait(resources.tuning().review_work);
  return evidence(resources) != before;
}

bool Planner::NoteLoss(Resources& resources) {
  const Evidence before = evidence(resources);
  JudgeDfa(resources);
  JudgeTrial(resources);
  return evidence(resources) != before;
}

void Planner::NoteUnplannedStride(const Resources& resources) {
  const LazyDfa* lazy = resources.lazy_forward_if_any();
  is_overdue_ = lazy != nullptr && lazy->cost() > WorkBeforeFilters(resources.compiled());
}

void Planner::JudgeDfa(Resources& resources) {
  const LazyDfa* lazy = resources.lazy_forward_if_any();
  if (dfa_is_costly_ || lazy == nullptr || !lazy->IsCostly()) return;
  resources.tally().Note(Event::kCostlyDfa);
  dfa_is_costly_ = true;
}

void Planner::JudgeTrial(Resources& resources) {
  if (over_par_ <= resources.tuning().max_over_par) return;
  resources.tally().Note(Event::kDemotion);
  over_par_ = 0;
  demoted_reviews_ = resources.tuning().demoted_reviews;
}

size_t Planner::HeapBytes() const { return revised_ ? sizeof(Filters) + revised_->HeapBytes() : 0; }

void Planner::ConsiderFilters(Resources& resources, std::span<const uint8_t> text) {
  const CompiledPattern& compiled = resources.compiled();
  const Tuning& tuning = resources.tuning();
  const Filters* filters = resources.shared().Find<Filters>();
  if (filters == nullptr) {
    bytes_met_ += text.size();
    const size_t due = WorkBeforeFilters(compiled);
    const LazyDfa* lazy = resources.lazy_forward_if_any();
    const size_t work = (bytes_met_ << LogDfaCost(compiled)) + (lazy != nullptr ? lazy->cost() : 0);
    if (work >= PlanningWork(compiled) / tuning.skipping_parts) resources.AllowSkips();
    // A pattern that is used once on a little text pays for no sample.
    if (work + tuning.glimpse_stretches * tuning.sample_stretch < due) return;
    const size_t stretches = std::clamp(text.size() / (tuning.sampled_part * tuning.sample_stretch),
                                        tuning.glimpse_stretches, tuning.sample_stretches);
    sample_.Add(Ahead(text, tuning), stretches, tuning.sample_stretch);
    if (work < due ||
        sample_.size() < std::min(due, tuning.glimpse_stretches * tuning.sample_stretch))
      return;
    filters = &resources.shared().Publish(ChooseFilters(compiled, sample_));
  }
  filters_ = filters;
  resources.AllowSkips();
  Wait(tuning.review_work);
}

// A glimpse of the text comes first. Only if that is unlike the sample for which the filters were
// chosen is a whole sample taken, or if that was little more than a glimpse itself. Either may need
// several short texts.
void Planner::ConsiderRevising(Resources& resources, std::span<const uint8_t> text) {
  const CompiledPattern& compiled = resources.compiled();
  const Tuning& tuning = resources.tuning();
  const auto rest = [&] {
    revisions_in_a_row_ = 0;
    Wait(tuning.review_work << quiet_reviews_);
    if (quiet_reviews_ < tuning.max_quiet_doublings) ++quiet_reviews_;
  };
  if (!CanBeFiltered(compiled)) return rest();
  const auto has_sampled = [&](size_t stretches) {
    sample_.Add(text, stretches, tuning.sample_stretch);
    return sample_.size() >= stretches * tuning.sample_stretch;
  };
  const bool was_hasty =
      compiled.options.optimizations.deferred_planning &&
      2 * filters_->sample.size() < tuning.sample_stretches * tuning.sample_stretch;
  if (!text_has_changed_ && !was_hasty) {
    if (!has_sampled(tuning.glimpse_stretches)) return;
    if (sample_.DistanceTo(filters_->sample) < tuning.changed_share) return rest();
    text_has_changed_ = true;
  }
  if (!has_sampled(tuning.sample_stretches)) return;
  if (revisions_in_a_row_ > 0 && sample_.DistanceTo(filters_->sample) < costs::kOtherKindOfText) {
    sample_.AddPartOf(filters_->sample, costs::kOldSampleParts);
  }
  revised_ = std::make_unique<const Filters>(ChooseFilters(compiled, sample_));
  filters_ = revised_.get();
  quiet_reviews_ = demoted_reviews_ = 0;
  resources.tally().Note(Event::kRevision);
  Wait(std::max(tuning.review_work, tuning.review_plannings * PlanningWork(compiled))
       << revisions_in_a_row_);
  if (revisions_in_a_row_ < tuning.max_review_doublings) ++revisions_in_a_row_;
}

void Planner::ConsiderPromoting(Resources& resources) {
  const CompiledPattern& compiled = resources.compiled();
  const Tuning& tuning = resources.tuning();
  if (resources.minimized() != nullptr || compiled.options.engine == Engine::kLazyDfa) return;
  const MinimizedTable* table = resources.shared().Find<MinimizedTable>();
  const LazyDfa* lazy = resources.lazy_forward_if_any();
  const std::array tries = {tuning.first_promotion, tuning.last_promotion};
  if (table == nullptr && lazy != nullptr && promotions_tried_ < tries.size() &&
      !lazy->IsCostly() && lazy->progress() >= tries[promotions_tried_]) {
    const size_t affordable =
        static_cast<size_t>(tries[promotions_tried_++] / tuning.steps_per_transition) /
        compiled.alphabet.size();
    std::optional<MinimizedTable> made =
        CompleteAndMinimize(*resources.LazyForward().lazy, compiled.alphabet,
                            std::min(affordable, compiled.options.max_dfa_states));
    if (made) table = &resources.shared().Publish(*std::move(made));
  }
  if (table == nullptr) return;
  resources.UseMinimized(table);
  resources.DropLazyForward();
  resources.tally().Note(Event::kPromotion);
}

// A screen that is switched off counts nothing, so it is tried again now and then.
void Planner::JudgeScreen(const Tally& tally) {
  if (sample_.size() > 0) return;
  const uint32_t balance = tally.Of(Event::kScreenedIn) - tally.Of(Event::kScreenedOut);
  if (static_cast<int32_t>(balance - std::exchange(screen_balance_, balance)) > 0) {
    screen_rest_ = costs::kScreenRest;
  } else if (screen_rest_ > 0) {
    --screen_rest_;
  }
}

void Planner::Wait(size_t work) {
  work_awaited_ = work_left_ = static_cast<ptrdiff_t>(work);
  sample_ = {};
  text_has_changed_ = false;
  bytes_met_ = 0;
}

}  // namespace nerode::internal
