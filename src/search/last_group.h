// Finds which group of a match closed last. The spans of the groups do not show that: two may end
// at one place in either order, and one in a lookahead may end after those that follow it.

#ifndef NERODE_SEARCH_LAST_GROUP_H_
#define NERODE_SEARCH_LAST_GROUP_H_

#include <cstddef>
#include <optional>

#include "nerode/match.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

// As nerode::LastClosedGroup. It sweeps, so that no other engine has to keep the order.
std::optional<size_t> FindLastGroup(const SharedPattern& pattern, const Input& match);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_LAST_GROUP_H_
