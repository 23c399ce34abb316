// What a front end may need to know of a compiled pattern, beyond its matches: how much of a text
// it can read, and which group it closes last.

#ifndef NERODE_OUTLINE_H_
#define NERODE_OUTLINE_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "nerode/match.h"
#include "nerode/regex.h"

namespace nerode {

struct PatternOutline {
  // The code points from `first` to `last`, both included.
  struct Range {
    char32_t first;
    char32_t last;
  };

  struct Group {
    size_t number;
    // A loop may set it in one turn, and in a later turn a group that is listed before it.
    bool may_be_overtaken;
  };

  // An attempt to match, lookaheads included, moves past no character outside `readable`, and past
  // no more than `max_read` characters. Its assertions look at the next two at most.
  std::vector<Range> readable;  // Ascending.
  std::optional<size_t> max_read;
  // Its lookbehinds read no more characters before its start. Assertions look at one more.
  std::optional<size_t> max_behind;
  // It may ask for the edge of a line, of the text or of the search. Otherwise, under UTF-8, it
  // takes a byte that is not valid for the edge of the text.
  bool has_anchors = false;

  // The groups of the first pattern in the order in which they close. The last of them that took
  // part in a match is the one that closed last, unless it may be overtaken.
  std::vector<Group> closing_order;
  // Without any, a group that ends after all others has closed last too.
  bool has_groups_in_lookaround = false;
};

// Takes time linear in the pattern.
PatternOutline OutlineOf(const Regex& regex);

// Returns the group that closes last where `regex` matches exactly the range of `match`, as
// Python's `lastindex` does. There is none if no group takes part, if there is no such match, or if
// the pattern is too large to run with lookaround. It is as slow as the simulation of an NFA.
std::optional<size_t> LastClosedGroup(const Regex& regex, const Input& match);

// Whether Capture gives the same however the text goes on from the end of `input`, which splits no
// character. It errs toward false, and is as slow as LastClosedGroup.
bool IsSettled(const Regex& regex, const Input& input);

}  // namespace nerode

#endif  // NERODE_OUTLINE_H_
