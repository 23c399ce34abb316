// Finds the matches of an alternation of patterns by running them as independent rules. That takes
// no DFA of them all, whose states can be as large as the whole set.

#ifndef NERODE_SEARCH_RULE_RACE_H_
#define NERODE_SEARCH_RULE_RACE_H_

#include "engine/contract.h"
#include "search/search_state.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// Runs a stage with Feed::kRules. It answers as an engine does, and gives up once the budget is
// spent. No pattern can match nothing, or has \K or \G.
Outcome RaceRules(ThreadCaches& caches, SearchState& state, Window window, Goal goal);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_RACE_H_
