// Turns matches into Captures.

#ifndef NERODE_SEARCH_CAPTURE_BUILDER_H_
#define NERODE_SEARCH_CAPTURE_BUILDER_H_

#include <cstddef>

#include "base/heap_bytes.h"
#include "nerode/match.h"
#include "nfa/nfa.h"
#include "search/raw_match.h"
#include "search/workspace.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Fills in one Captures again and again, so that it allocates only at first.
class CaptureBuilder {
 public:
  // Returns the groups of a match that has been found.
  const Captures* GroupsOf(Workspace& workspace, const Text& text, const RawMatch& match);

  // Returns the match that starts at `begin` and ends no later than `end`, or null.
  const Captures* MatchAt(Workspace& workspace, const Text& text, size_t begin, size_t end);

  // From now on, the text is part of a longer one, in which it begins at `base`.
  void set_base(size_t base) { captures_.base_ = base; }

  // Makes `captures`, from a Regex of one pattern, those of `pattern` among several.
  static void Renumber(Captures& captures, PatternId pattern, const Workspace& workspace) {
    captures.pattern_ = static_cast<int>(Index(pattern));
    captures.names_ = workspace.group_names();
  }

  size_t HeapBytes() const { return ReservedBytes(captures_.offsets_); }

 private:
  const Captures* Present(Workspace& workspace, const Text& text, size_t begin, size_t end,
                          PatternId pattern);

  Captures captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_CAPTURE_BUILDER_H_
