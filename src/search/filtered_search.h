// Searches with the plan's filter, for as long as it pays.

#ifndef NERODE_SEARCH_FILTERED_SEARCH_H_
#define NERODE_SEARCH_FILTERED_SEARCH_H_

#include "search/cursor.h"
#include "search/forward_scan.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

// Returns once it has added matches to `sink`, or the cursor is done, or the filter has given way,
// which moves Cursor::unfiltered_until ahead. `kGoal` is kAnyMatch or kOneMatch.
template <Goal kGoal>
void SearchFiltered(Workspace& workspace, Cursor& cursor, MatchSink& sink);

// Moves a cursor whose route has a filter, but not an exact one, past the places where the filter
// shows that no match begins.
void SkipToCandidate(Cursor& cursor);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_FILTERED_SEARCH_H_
