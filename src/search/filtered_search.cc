#include "search/filtered_search.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "search/plan/costs.h"
#include "search/plan/plan.h"
#include "search/window_search.h"

namespace nerode::internal {
namespace {

// The two sources of hits. Scan fills the cursor's hits. EarliestStart tells where a match can
// begin if no hit before this one leads to it.
struct StartHits {
  void Scan(const ScanRange& range, Hits& hits) const { filter.Scan(range, hits); }
  static size_t EarliestStart(const Cursor& /*cursor*/, size_t hit) { return hit; }

  const StartFilter& filter;
};

struct FactorHits {
  void Scan(const ScanRange& range, Hits& hits) const { filter.scanner().Scan(range, hits); }
  size_t EarliestStart(const Cursor& cursor, size_t hit) const {
    return filter.EarliestStartOfLater(cursor.text.data(), cursor.at, hit, hit);
  }

  const FactorFilter& filter;
};

// What builds on them adds Check. It returns false if a hit leads to no match. Otherwise it either
// moves the cursor past a match that it has added, or closes the sink.

void Charge(Cursor& cursor, size_t hit, size_t cost) {
  cursor.paid_until = std::max(cursor.paid_until, hit) + cost;
}

// Runs the DFA from one place, and returns whether it added a match.
template <Goal kGoal>
[[gnu::always_inline]] inline bool VerifyAt(const WindowSearch& search, Cursor& cursor, size_t hit,
                                            size_t at, MatchSink& sink) {
  if (cursor.text.RoundDown(at) != at) return false;
  const WindowSearch::Result result = search.At<kGoal>(at, sink);
  Charge(cursor, hit, costs::kWindow + result.read_to - at);
  return result.stopped_at_match;
}

// The same from anywhere in a window.
template <Goal kGoal>
[[gnu::noinline]] bool VerifyIn(const WindowSearch& search, Cursor& cursor, size_t hit,
                                Window window, MatchSink& sink) {
  window = {cursor.text.RoundUp(window.first), cursor.text.RoundDown(window.last)};
  if (window.first > window.last) return false;
  const WindowSearch::Result result = search.In<kGoal>(window, sink);
  Charge(cursor, hit, costs::kWindow + result.read_to - window.first);
  return result.stopped_at_match;
}

template <Goal kGoal, typename Source>
struct StartCheck : Source {
  [[gnu::always_inline]] bool Check(Cursor& cursor, size_t hit, MatchSink& sink) const {
    if (!VerifyAt<kGoal>(search, cursor, hit, hit, sink)) return false;
    cursor.MoveAfterMatch(sink.next[-1].end);
    return true;
  }

  WindowSearch search;
};

struct ExactCheck : FactorHits {
  [[gnu::always_inline]] bool Check(Cursor& cursor, size_t hit, MatchSink& sink) const {
    Charge(cursor, hit, costs::kLookup);
    if (!filter.AddMatchAt(cursor.text.data(), hit, cursor.end, sink)) return false;
    cursor.MoveAfterMatch(sink.next[-1].end);
    return true;
  }
};

template <Goal kGoal>
struct FactorCheck : FactorHits {
  [[gnu::always_inline]] bool Check(Cursor& cursor, size_t hit, MatchSink& sink) const {
    Charge(cursor, hit, costs::kLookup);
    const uint8_t* text = cursor.text.data();
    const std::optional<Window> window =
        filter.WindowAt(text, cursor.at, hit, cursor.end, [](PatternId /*any*/) { return true; });
    if (!window) return false;
    const bool matched = window->first == window->last
                             ? VerifyAt<kGoal>(search, cursor, hit, window->first, sink)
                             : VerifyIn<kGoal>(search, cursor, hit, *window, sink);
    if (!matched) {
      if (filter.HasOneReach()) cursor.at = window->last + 1;
      return false;
    }
    if (kGoal != Goal::kAnyMatch && !filter.HasOneReach()) {
      // A match whose factor comes later may still begin earlier, as `.xyy|y` does in "qxyy".
      const size_t first = filter.EarliestStartOfLater(text, cursor.at, hit, window->first);
      if (first < window->first) {
        --sink.next;
        VerifyIn<kGoal>(search, cursor, hit, {first, window->last}, sink);
      }
    }
    cursor.MoveAfterMatch(sink.next[-1].end);
    return true;
  }

  WindowSearch search;
};

// These two stop at the first hit that stands up, without running the DFA.
template <typename Source>
struct StartPeek : Source {
  static bool Check(Cursor& cursor, size_t hit, MatchSink& sink) {
    cursor.at = hit;
    sink.limit = sink.next;
    return true;
  }
};

struct FactorPeek : FactorHits {
  [[gnu::always_inline]] bool Check(Cursor& cursor, size_t hit, MatchSink& sink) const {
    Charge(cursor, hit, costs::kLookup);
    if (!filter.OccursAt(cursor.text.data(), hit, cursor.end)) return false;
    cursor.at = EarliestStart(cursor, hit);
    sink.limit = sink.next;
    return true;
  }
};

// Leaves the text to the DFA until the filter's debt is paid, and for a stretch beyond that, which
// doubles each time that the filter fails again soon.
void GiveWay(Cursor& cursor, size_t hit, size_t earliest_start) {
  constexpr size_t kFirstStretch = 1024;
  const bool failed_soon =
      hit < cursor.unfiltered_until + std::max(cursor.unfiltered_stretch, 8 * kFirstStretch);
  cursor.unfiltered_stretch =
      std::max(kFirstStretch, failed_soon ? 2 * cursor.unfiltered_stretch : 0);
  cursor.unfiltered_until = cursor.paid_until + cursor.unfiltered_stretch;
  cursor.at = earliest_start;
}

template <typename Checker>
[[gnu::noinline]] void CheckHits(const Checker& checker, Cursor& cursor, MatchSink& sink) {
  constexpr size_t kMaxDebt = 512;
  const RawMatch* const first_added = sink.next;
  Hits& hits = cursor.hits;
  for (;;) {
    for (; cursor.next_block < hits.count; ++cursor.next_block) {
      Hits::Block& block = hits.blocks[cursor.next_block];
      while (cursor.at < block.at + Hits::kBlockSize) {
        if (cursor.at > block.at) block.bits &= ~uint64_t{0} << (cursor.at - block.at);
        if (block.bits == 0) break;
        const size_t hit = block.at + static_cast<size_t>(std::countr_zero(block.bits));
        if (cursor.paid_until > hit + kMaxDebt) {
          return GiveWay(cursor, hit, checker.EarliestStart(cursor, hit));
        }
        if (!checker.Check(cursor, hit, sink)) block.bits &= block.bits - 1;
        if (sink.full()) return;
      }
    }
    const size_t from = std::max(cursor.at, hits.scanned_to);
    if (from >= cursor.end) return cursor.Finish();
    if (sink.next != first_added) return;
    checker.Scan({cursor.text.data(), from, cursor.StrideEnd(from), cursor.end}, hits);
    cursor.next_block = 0;
  }
}

}  // namespace

template <Goal kGoal>
void SearchFiltered(Workspace& workspace, Cursor& cursor, MatchSink& sink) {
  const Plan& plan = *cursor.plan;
  if (cursor.route == Route::kFactorFilter && plan.factors->marks_starts()) {
    CheckHits(StartCheck<kGoal, FactorHits>{{*plan.factors}, {workspace, cursor}}, cursor, sink);
  } else if (cursor.route == Route::kFactorFilter) {
    CheckHits(FactorCheck<kGoal>{{*plan.factors}, {workspace, cursor}}, cursor, sink);
  } else if (cursor.route == Route::kExactFilter) {
    CheckHits(ExactCheck{{*plan.factors}}, cursor, sink);
  } else {
    CheckHits(StartCheck<kGoal, StartHits>{{*plan.starts}, {workspace, cursor}}, cursor, sink);
  }
}

void SkipToCandidate(Cursor& cursor) {
  if (cursor.done() || cursor.at < cursor.unfiltered_until || cursor.resumes) return;
  RawMatch unused;
  MatchSink sink = {&unused, &unused + 1};
  const Plan& plan = *cursor.plan;
  if (cursor.route == Route::kStartFilter) {
    CheckHits(StartPeek<StartHits>{{*plan.starts}}, cursor, sink);
  } else if (plan.factors->marks_starts()) {
    CheckHits(StartPeek<FactorHits>{{*plan.factors}}, cursor, sink);
  } else {
    CheckHits(FactorPeek{{*plan.factors}}, cursor, sink);
  }
}

template void SearchFiltered<Goal::kAnyMatch>(Workspace&, Cursor&, MatchSink&);
template void SearchFiltered<Goal::kOneMatch>(Workspace&, Cursor&, MatchSink&);

}  // namespace nerode::internal
