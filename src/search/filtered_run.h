// Runs one stage behind a filter: the filter proposes windows, and an engine decides.

#ifndef NERODE_SEARCH_FILTERED_RUN_H_
#define NERODE_SEARCH_FILTERED_RUN_H_

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "base/tuning.h"
#include "engine/contract.h"
#include "filter/factor_filter.h"
#include "plan/filter_choice.h"
#include "plan/strategy.h"
#include "search/search_state.h"

namespace nerode::internal {

// Stands in for an engine behind a filter that is exact.
struct NoEngine {};

// `kHitsAreStarts` says that no hit need be looked up, or reached back from.
template <Goal kGoal, typename E, bool kHitsAreStarts>
class FilteredRun {
 public:
  FilteredRun(E& engine, const Filters& filters, FilterKind kind, SearchState& state,
              const CompiledPattern& compiled)
      : engine_(engine),
        filters_(filters),
        kind_(kind),
        state_(state),
        tuning_(*compiled.tuning),
        slot_count_(compiled.slot_count),
        text_(state.task.text) {}

  // Goes on until it has added matches and run out of hits, or the budget is spent, or so much has
  // been spent that the planner should look at the text. It may add matches whatever it answers.
  [[gnu::always_inline]] Outcome From(size_t at) {
    HitQueue& hits = state_.hits;
    const MatchSink& matches = state_.findings.matches;
    const RawMatch* const first_added = matches.next;
    const size_t first_at = at;
    for (;;) {
      const size_t hit = hits.FirstFrom(at);
      if (hit == kNowhere) {
        const size_t from = std::max(at, hits.scanned_to());
        if (from >= state_.task.end) return Outcome::NoMatchUpTo(state_.task.end);
        if (kind_ != FilterKind::kFirstHits) {
          if (matches.next != first_added) return Outcome::Matched(text_.RoundUp(at));
          if (IsPauseDue(from - first_at)) return Pause(at, from);
        }
        Scan(from);
        continue;
      }
      if (state_.budget.IsSpent(hit)) return Outcome::GaveUpAt(EarliestStart(at, hit));
      const Outcome outcome = Check(at, hit);
      if (outcome.gave_up()) return Outcome::GaveUpAt(EarliestStart(at, hit));
      at = outcome.at;
      // A match mostly covers one hit of a factor, but many of masks.
      if (!outcome.matched() || (kind_ != FilterKind::kStartMasks && hit < at)) hits.DropFirst();
      if (outcome.matched() &&
          (kGoal == Goal::kGroups ? !state_.findings.TakeSpareSlots(slot_count_)
                                  : kGoal != Goal::kEnd || matches.full())) {
        return outcome;
      }
    }
  }

 private:
  const FactorFilter& factors() const { return *filters_.factors; }

  // Where a match can begin, from `at` on, if no hit before `hit` leads to it.
  size_t EarliestStart(size_t at, size_t hit) const {
    return kind_ == FilterKind::kStartMasks
               ? hit
               : factors().EarliestStartOfLater(text_.data(), at, hit, hit);
  }

  // Bit masks take a while even where they have no hit, and nothing is lost by stopping them.
  bool IsPauseDue(size_t scanned) const {
    return state_.budget.spent() > tuning_.review_work ||
           (kind_ == FilterKind::kStartMasks && scanned > tuning_.review_work);
  }

  Outcome Pause(size_t at, size_t scanned_to) {
    const size_t start = EarliestStart(at, scanned_to);
    state_.budget.Charge(start, scanned_to - start);
    return {Outcome::Verdict::kUndecided, start};
  }

  void Scan(size_t from) {
    const size_t end = state_.task.end;
    if (kind_ == FilterKind::kFirstHits) {
      const size_t hit = factors().scanner().FirstHit(text_.data(), from, end);
      return hit < end ? state_.hits.ResetTo(hit) : state_.hits.Reset(end);
    }
    const ScanRange range = {text_.data(), from, state_.StrideEnd(from, tuning_), end};
    if (kind_ == FilterKind::kStartMasks) return filters_.starts->Scan(range, state_.hits.Refill());
    factors().scanner().Scan(range, state_.hits.Refill());
  }

  // Decides on one hit. If that leads to no match, later hits may still lead to one from `at` on.
  [[gnu::always_inline]] Outcome Check(size_t at, size_t hit) {
    const Outcome miss = {Outcome::Verdict::kUndecided, at};
    Findings& findings = state_.findings;
    if constexpr (std::is_same_v<E, NoEngine>) {
      state_.budget.Charge(hit, costs::kLookup);
      const bool matched =
          factors().AddMatchAt(text_.data(), hit, state_.task.end, findings.matches);
      return matched ? Outcome::Matched(findings.matches.next[-1].end) : miss;
    } else {
      Window window = {hit, hit};
      // Whether the window has every start that this or a later hit allows, up to its last.
      bool is_widest = true;
      if (!kHitsAreStarts && kind_ == FilterKind::kFactors) {
        state_.budget.Charge(hit, costs::kLookup);
        window = factors().WindowAt(text_.data(), at, hit, state_.task.end);
        is_widest = factors().HasOneReach();
      } else if (!kHitsAreStarts) {
        if (hit - at < factors().least_reach()) return miss;
        window.last = hit - factors().least_reach();
        window.first = factors().EarliestStartOfLater(text_.data(), at, hit, window.last);
      }
      while (window.first <= window.last) {
        const Window whole = {text_.RoundUp(window.first), text_.RoundDown(window.last)};
        if (whole.first > whole.last) break;
        state_.budget.Charge(hit, costs::kWindow);
        const Outcome outcome = engine_.template Run<kGoal>(whole, findings, state_.budget);
        if (is_widest || outcome.gave_up()) return outcome;
        if (!outcome.matched()) break;
        if (kGoal == Goal::kAny) return outcome;
        // A match whose factor comes later may still begin earlier, as `.xyy|y` does in "qxyy".
        const size_t first = factors().EarliestStartOfLater(text_.data(), at, hit, window.first);
        if (first == window.first) return outcome;
        --findings.matches.next;
        window.first = first;
        is_widest = true;
      }
      return miss;
    }
  }

  E& engine_;
  const Filters& filters_;
  const FilterKind kind_;
  SearchState& state_;
  const Tuning& tuning_;
  const size_t slot_count_;
  const Text& text_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FILTERED_RUN_H_
