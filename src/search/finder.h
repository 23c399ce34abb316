// Finds the matches of a search in order: the filters propose, and the DFA decides.

#ifndef NERODE_SEARCH_FINDER_H_
#define NERODE_SEARCH_FINDER_H_

#include <cstddef>
#include <span>

#include "nerode/match.h"
#include "search/cursor.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

// Sets `cursor` at the beginning of `input`.
void BeginSearch(Workspace& workspace, const Input& input, Cursor& cursor);

// Puts the next few matches in `out`, and returns how many. It returns 0 only if there are no more.
size_t FindNext(Workspace& workspace, Cursor& cursor, std::span<RawMatch> out);

// Whether there is another match. It spoils the cursor.
bool HasMatch(Workspace& workspace, Cursor& cursor);

// Whether the pattern can match from the beginning of a new cursor to its end.
bool MatchesInFull(Workspace& workspace, const Cursor& cursor);

// Finds the beginning of a match, reading backward if it must.
size_t SeekBegin(Workspace& workspace, const Text& text, const RawMatch& match);

inline size_t BeginOf(Workspace& workspace, const Text& text, const RawMatch& match) {
  const bool is_known = match.action.start() == MatchStart::kAtOrigin &&
                        workspace.program().options.optimizations.start_tracking;
  return is_known ? match.origin : SeekBegin(workspace, text, match);
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FINDER_H_
