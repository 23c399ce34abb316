// The searches that end within one call.

#ifndef NERODE_SEARCH_OPERATIONS_H_
#define NERODE_SEARCH_OPERATIONS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "nerode/match.h"
#include "search/thread_caches.h"

namespace nerode::internal {

bool HasMatch(ThreadCaches& caches, const Input& input);
bool HasFullMatch(ThreadCaches& caches, const Input& input);
std::optional<Match> FindFirst(ThreadCaches& caches, const Input& input);
size_t CountMatches(ThreadCaches& caches, const Input& input);

// Returns whether there is a match. If not, `captures` has no groups.
bool CaptureFirst(ThreadCaches& caches, const Input& input, Captures& captures);

// Runs all the patterns together. The result lasts until the thread's next search.
const PatternSet& ListPatterns(ThreadCaches& caches, const Input& input);

// Returns their numbers, ascending.
std::vector<int> FindMatchingPatterns(ThreadCaches& caches, const Input& input);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_OPERATIONS_H_
