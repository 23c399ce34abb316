// The searches of a set of rules that end within one call.

#ifndef NERODE_SEARCH_RULE_OPERATIONS_H_
#define NERODE_SEARCH_RULE_OPERATIONS_H_

#include <vector>

#include "nerode/match.h"
#include "search/rule_caches.h"

namespace nerode::internal {

bool HasMatchingRule(RuleCaches& caches, const Input& input);

// Returns their numbers, ascending.
std::vector<int> FindMatchingRules(RuleCaches& caches, const Input& input);

// Takes the leftmost match of the lowest rule that has one. If none has, `captures` has no groups.
bool CaptureLowestRule(RuleCaches& caches, const Input& input, Captures& captures);

// The leftmost match of each rule that has one, in the order of the rules.
std::vector<Captures> CaptureEachRule(RuleCaches& caches, const Input& input);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_OPERATIONS_H_
