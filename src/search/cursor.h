// Where a search stands in its text. It holds nothing that belongs to a thread's caches, so it can
// be put aside, copied, or taken to another thread.

#ifndef NERODE_SEARCH_CURSOR_H_
#define NERODE_SEARCH_CURSOR_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "dfa/subset.h"
#include "scan/hits.h"
#include "search/plan/plan.h"
#include "search/track.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// How a search picks the places where the DFA runs.
enum class Route : uint8_t {
  kSimulation,  // There is no DFA.
  kEverywhere,
  kAnchored,  // Each match begins where the previous one ended.
  kAtTextStart,
  kBackward,
  kShortText,  // The first hits of the factor filter, one at a time.
  kStartFilter,
  kFactorFilter,
  kExactFilter,
};

// A short text with more hits than this is searched as a long one is.
inline constexpr size_t kMaxShortHits = 4;

struct Cursor {
  static constexpr size_t kNowhere = std::numeric_limits<size_t>::max();

  // Starts a search of every place in `text` from `new_begin` to `new_end`, which lie between
  // characters.
  void Reset(size_t new_begin, size_t new_end) {
    at = begin = new_begin;
    end = new_end;
    last_match_end = undecided_from = kNowhere;
    anchored = wants_all = resumes = false;
    route = Route::kEverywhere;
    plan = nullptr;
    horizon = reread = 0;
    paid_until = unfiltered_until = unfiltered_stretch = 0;
    next_block = hits.count = hits.scanned_to = 0;
    track.Reset();
  }

  // Takes the route of whichever filter suits the text, if there is a plan and it has one.
  void UseFilters(const Plan* new_plan) {
    plan = new_plan;
    if (plan == nullptr) return;
    if (plan->starts && end - begin >= Plan::kMinBytesForStartFilter) {
      route = Route::kStartFilter;
    } else if (plan->factors) {
      route = plan->factors->exact() ? Route::kExactFilter : Route::kFactorFilter;
    }
  }

  // Takes the route for a short text, whose first hit is known.
  void UseFirstHit(const Plan* new_plan, size_t first_hit) {
    plan = new_plan;
    route = Route::kShortText;
    hit = first_hit;
    hit_is_spent = false;
    hit_count = 0;
  }

  bool done() const { return at > end; }
  void Finish() { at = end + 1; }
  void MoveAfterMatch(size_t match_end) {
    at = match_end;
    last_match_end = match_end;
  }
  bool is_after_match() const { return at == last_match_end; }

  bool HasRereadTooMuch() const {
    constexpr size_t kMaxRereadsPerByte = 4;
    constexpr size_t kGrace = 32;
    return reread > kMaxRereadsPerByte * (at - begin) + kGrace;
  }

  // How far to look ahead from `from` in one go. It grows with the text already covered, so that a
  // caller who stops early has not paid for much more than was asked for.
  size_t StrideEnd(size_t from) const {
    constexpr size_t kMinStride = 512;
    constexpr size_t kLongStride = 64 << 10;
    return from +
           std::min(end - from, std::max(from - begin, wants_all ? kLongStride : kMinStride));
  }

  Text text;
  size_t begin = 0;
  size_t end = 0;
  size_t at = 0;  // No match that is still to be found begins before it.
  size_t last_match_end = kNowhere;
  size_t undecided_from = kNowhere;  // No attempt that was alive at `end` began before it.
  bool anchored = false;
  bool wants_all = false;  // The caller will not stop early.
  Route route = Route::kEverywhere;
  const Plan* plan = nullptr;  // Set if the route has a filter.

  // Looking past a match's end for a better one, and then reading that text again, could take
  // quadratic time. Once it has cost too much, the threads that came to nothing are carried along.
  size_t horizon = 0;  // The furthest that the DFA has read.
  size_t reread = 0;   // Bytes read past the ends of matches.
  bool resumes = false;
  Subset resumed;  // If `resumes`, the state to go on in.

  // Of the route for short texts.
  size_t hit = 0;
  bool hit_is_spent = false;
  uint8_t hit_count = 0;

  // A filter that costs more than the DFA would gives way to it for a while.
  size_t paid_until = 0;  // Where the DFA would be by now.
  size_t unfiltered_until = 0;
  size_t unfiltered_stretch = 0;
  size_t next_block = 0;
  Hits hits;

  Track track;  // Of the minimized table, which all threads share.
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_CURSOR_H_
