// Runs the DFA over windows of the text: stretches in which a match may begin.

#ifndef NERODE_SEARCH_WINDOW_SEARCH_H_
#define NERODE_SEARCH_WINDOW_SEARCH_H_

#include <cstddef>

#include "search/cursor.h"
#include "search/forward_scan.h"
#include "search/plan/factor_filter.h"
#include "search/raw_match.h"
#include "search/workspace.h"

namespace nerode::internal {

struct WindowResult {
  bool stopped_at_match;  // If not, no other match begins in the window.
  size_t read_to;
};

// Adds matches that begin in `window`, whose bounds lie between characters. It leaves the cursor
// where it is, but notes in it how far the DFA read.
template <Goal kGoal>
WindowResult SearchWindow(Workspace& workspace, Cursor& cursor, Window window, MatchSink& sink);

// Moves the cursor past a window without any filter, or to the end of a match in it. Over a whole
// search, this takes time linear in the text.
void SearchUnfiltered(Workspace& workspace, Cursor& cursor, size_t last, bool any_match_will_do,
                      MatchSink& sink);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_WINDOW_SEARCH_H_
