// Questions about one match that only the sweeps can answer. Any pattern is compiled again for
// them when it is first asked one, so that no other engine has to keep what they need.

#ifndef NERODE_SEARCH_RETRACE_H_
#define NERODE_SEARCH_RETRACE_H_

#include <cstddef>
#include <optional>

#include "nerode/match.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

// As nerode::LastClosedGroup. The spans of the groups do not show it: two may end at one place in
// either order, and one in a lookahead may end after those that follow it.
std::optional<size_t> FindLastGroup(const SharedPattern& pattern, const Input& match);

// As nerode::IsSettled.
bool IsFirstMatchSettled(const SharedPattern& pattern, const Input& input);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RETRACE_H_
