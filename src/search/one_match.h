// Searches for one match in one window, with no later text to go on to. They need no SearchState,
// which matters where a whole line takes less time than setting one up.

#ifndef NERODE_SEARCH_ONE_MATCH_H_
#define NERODE_SEARCH_ONE_MATCH_H_

#include <cstddef>

#include "engine/contract.h"
#include "engine/raw_match.h"
#include "plan/strategy.h"
#include "search/opening.h"
#include "search/route.h"
#include "search/thread_caches.h"

namespace nerode::internal {

[[gnu::always_inline]] inline Found SeekFirst(ThreadCaches& caches, Opening opening,
                                              const Input& input, Reply& reply) {
  return opening.route->seek_first(caches, opening, input, reply);
}

// Asks the stages of `operation` in turn, until one does not give up. Returns whether it matched.
bool Settle(ThreadCaches& caches, Operation operation, const Question& question, Reply& reply);

// Finds the beginning of a match, reading backward if it must.
size_t SeekBegin(ThreadCaches& caches, const Text& text, const RawMatch& match);

inline bool BeginsAtOrigin(const ThreadCaches& caches, Action action) {
  return action.start() == MatchStart::kAtOrigin && caches.compiled().trusts_origin;
}

inline size_t BeginOf(ThreadCaches& caches, const Text& text, const RawMatch& match) {
  return BeginsAtOrigin(caches, match.action) ? match.origin : SeekBegin(caches, text, match);
}

// Finds the groups of a match that begins at `begin`. It leaves the first two slots to the caller.
[[gnu::always_inline]] inline void DescribeMatch(ThreadCaches& caches, const Text& text,
                                                 size_t begin, const RawMatch& match,
                                                 ptrdiff_t* slots) {
  const PatternId pattern = match.action.pattern();
  if (const FixedGroups& fixed = caches.compiled().fixed_groups; fixed.covers_all()) {
    fixed.Place(pattern, begin, match.end, slots);
    caches.resources().tally().Note(Event::kFixedGroups);
  } else if (caches.compiled().groups->Count(pattern) > 1) {
    Reply reply(slots);
    Settle(caches, Operation::kDescribe, {{text, match.end}, {begin, begin}}, reply);
  }
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_ONE_MATCH_H_
