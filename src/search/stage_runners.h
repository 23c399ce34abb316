// The code behind each stage that a strategy can have: every engine, for every goal that it serves.

#ifndef NERODE_SEARCH_STAGE_RUNNERS_H_
#define NERODE_SEARCH_STAGE_RUNNERS_H_

#include <array>

#include "engine/contract.h"
#include "plan/engines.h"
#include "plan/strategy.h"
#include "search/search_state.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// Uses the task, the findings and the budget of `state`, but does not move it. Behind a filter only
// the window's beginning counts.
using StageRunner = Outcome (*)(ThreadCaches& caches, SearchState& state, Window window);

struct EngineRunners {
  std::array<std::array<StageRunner, kFeedCount>, kGoalCount> by_goal_and_feed;
};

extern const std::array<EngineRunners, AllEngines::kSize> kStageRunners;

[[gnu::always_inline]] inline Outcome RunStage(const Stage& stage, ThreadCaches& caches,
                                               SearchState& state, Window window) {
  const EngineRunners& runners = kStageRunners[Index(stage.engine)];
  return runners.by_goal_and_feed[Index(stage.goal)][Index(stage.feed)](caches, state, window);
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_STAGE_RUNNERS_H_
