// Finds out which of a Regex's patterns match anywhere in a text.

#ifndef NERODE_SEARCH_SETS_SET_SEARCH_H_
#define NERODE_SEARCH_SETS_SET_SEARCH_H_

#include <vector>

#include "search/cursor.h"
#include "search/workspace.h"

namespace nerode::internal {

// Returns their numbers, ascending. `cursor` is new, and is spoilt.
std::vector<int> FindMatchingPatterns(Workspace& workspace, Cursor& cursor);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SETS_SET_SEARCH_H_
