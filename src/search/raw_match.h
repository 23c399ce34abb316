// A match as a forward scan leaves it, and a place to collect such matches.

#ifndef NERODE_SEARCH_RAW_MATCH_H_
#define NERODE_SEARCH_RAW_MATCH_H_

#include <cstddef>

#include "dfa/subset.h"
#include "dfa/table.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// The action gives the pattern, and says whether the match begins at `origin` or somewhere after.
struct RawMatch {
  static RawMatch Between(size_t begin, size_t end, PatternId pattern) {
    return {begin, end, Action::Match(pattern, MatchStart::kAtOrigin)};
  }

  size_t origin;
  size_t end;
  Action action;
};

struct MatchSink {
  bool full() const { return next == limit; }
  void Add(const RawMatch& match) { *next++ = match; }

  RawMatch* next;
  RawMatch* limit;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RAW_MATCH_H_
