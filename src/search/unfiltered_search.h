// Searches a stretch of the text with the DFA alone.

#ifndef NERODE_SEARCH_UNFILTERED_SEARCH_H_
#define NERODE_SEARCH_UNFILTERED_SEARCH_H_

#include <cstddef>

#include "search/cursor.h"
#include "search/forward_scan.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

// Moves the cursor past `last`, or to the end of a match that it has added. Over a whole search,
// this takes time linear in the text. `kGoal` is kAnyMatch or kOneMatch; with room in the sink, the
// latter may add more.
template <Goal kGoal>
void SearchUnfiltered(Workspace& workspace, Cursor& cursor, size_t last, MatchSink& sink);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_UNFILTERED_SEARCH_H_
