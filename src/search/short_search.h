// Takes the first few hits of a short text one at a time.
//
// A program that searches line by line pays for every call, and the first hit often settles it. So
// nothing is collected and no factor is looked up: the DFA runs at once on what the hit allows.

#ifndef NERODE_SEARCH_SHORT_SEARCH_H_
#define NERODE_SEARCH_SHORT_SEARCH_H_

#include <algorithm>
#include <cstddef>

#include "search/cursor.h"
#include "search/raw_match.h"
#include "search/window_search.h"
#include "search/workspace.h"

namespace nerode::internal {

// Makes Cursor::hit the next one. Returns false if the cursor is done, or has taken another route.
[[gnu::always_inline]] inline bool FindShortHit(Cursor& cursor) {
  if (cursor.hit_is_spent || cursor.hit < cursor.at) {
    if (++cursor.hit_count == kMaxShortHits) {
      cursor.UseFilters(cursor.plan);
      return false;
    }
    const size_t from = std::max(cursor.at, cursor.hit + 1);
    cursor.hit = cursor.plan->factors->scanner().FirstHit(cursor.text.data(), from, cursor.end);
    cursor.hit_is_spent = false;
  }
  if (cursor.hit < cursor.end) return true;
  cursor.Finish();
  return false;
}

// Moves the cursor past the places where no match can begin, as SkipToCandidate does.
[[gnu::always_inline]] inline void SkipToShortHit(Cursor& cursor) {
  if (cursor.done() || !FindShortHit(cursor)) return;
  cursor.at = cursor.plan->factors->EarliestStartOfLater(cursor.text.data(), cursor.at, cursor.hit,
                                                         cursor.hit);
}

// Returns once `sink` is full, or FindShortHit is false.
template <Goal kGoal>
[[gnu::always_inline]] inline void SearchShortText(Workspace& workspace, Cursor& cursor,
                                                   MatchSink& sink) {
  const FactorFilter& filter = *cursor.plan->factors;
  const Text& text = cursor.text;
  while (!sink.full() && FindShortHit(cursor)) {
    cursor.hit_is_spent = true;
    const size_t hit = cursor.hit;
    if (filter.exact()) {
      if (filter.AddMatchAt(text.data(), hit, cursor.end, sink)) {
        cursor.MoveAfterMatch(sink.next[-1].end);
      }
      continue;
    }
    if (hit - cursor.at < filter.least_reach()) continue;
    const size_t last = hit - filter.least_reach();
    const Window window = {
        text.RoundUp(filter.EarliestStartOfLater(text.data(), cursor.at, hit, last)),
        text.RoundDown(last)};
    const WindowSearch search(workspace, cursor);
    const bool matched =
        window.first == window.last
            ? search.At<kGoal>(window.first, sink).stopped_at_match
            : window.first < window.last && search.In<kGoal>(window, sink).stopped_at_match;
    if (matched) {
      cursor.MoveAfterMatch(sink.next[-1].end);
    } else {
      cursor.at = last + 1;
    }
  }
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SHORT_SEARCH_H_
