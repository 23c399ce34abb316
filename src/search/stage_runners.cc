#include "search/stage_runners.h"

#include <array>
#include <cstddef>
#include <utility>

#include "base/assert.h"
#include "search/filtered_run.h"
#include "search/rule_race.h"

namespace nerode::internal {
namespace {

template <typename E, Goal kGoal>
Outcome RunAlone(ThreadCaches& caches, SearchState& state, Window window) {
  NERODE_ASSERT(IsSound(state.task, window));
  ++caches.stage_tally().runs[Index(kIdOf<E>)];
  return caches.MakeEngine<E>(state).template Run<kGoal>(window, state.findings, state.budget);
}

template <Goal kGoal, typename E>
[[gnu::always_inline]] inline Outcome RunBehindFilter(E engine, ThreadCaches& caches,
                                                      SearchState& state, size_t at) {
  const FilterKind kind = caches.StrategyFor(state.operation, state.shape).filter;
  ++caches.stage_tally().filtered[Index(kind)];
  const Filters& filters = *caches.planner().filters();
  if (std::is_same_v<E, NoEngine> || kind == FilterKind::kStartMasks ||
      kind == FilterKind::kFactorStarts) {
    return FilteredRun<kGoal, E, true>(engine, filters, kind, state, caches.compiled()).From(at);
  }
  return FilteredRun<kGoal, E, false>(engine, filters, kind, state, caches.compiled()).From(at);
}

template <typename E, Goal kGoal>
Outcome RunFiltered(ThreadCaches& caches, SearchState& state, Window window) {
  ++caches.stage_tally().runs[Index(kIdOf<E>)];
  return RunBehindFilter<kGoal>(caches.MakeEngine<E>(state), caches, state, window.first);
}

Outcome RunFilterOnly(ThreadCaches& caches, SearchState& state, Window window) {
  ++caches.stage_tally().filter_only;
  return RunBehindFilter<Goal::kEnd>(NoEngine(), caches, state, window.first);
}

template <Goal kGoal>
Outcome RunRules(ThreadCaches& caches, SearchState& state, Window window) {
  caches.resources().tally().Note(Event::kRace);
  return caches.race().Run(state, window, FindsGroups(kGoal) ? Detail::kGroups : Detail::kSpan);
}

template <typename E, Goal kGoal>
constexpr std::array<StageRunner, kFeedCount> RunnersByFeed() {
  std::array<StageRunner, kFeedCount> runners = {};
  if constexpr (E::kGoals.Has(kGoal)) {
    static_assert(EngineFor<E, kGoal>);
    runners[Index(Feed::kStrides)] = runners[Index(Feed::kAllAtOnce)] = &RunAlone<E, kGoal>;
  }
  if constexpr (E::kFilteredGoals.Has(kGoal))
    runners[Index(Feed::kFiltered)] = &RunFiltered<E, kGoal>;
  runners[Index(Feed::kFilterOnly)] = &RunFilterOnly;
  runners[Index(Feed::kRules)] = &RunRules<kGoal>;
  return runners;
}

template <typename E, size_t... kGoal>
constexpr EngineRunners RunnersOf(std::index_sequence<kGoal...> /*goals*/) {
  return {{RunnersByFeed<E, static_cast<Goal>(kGoal)>()...}};
}

template <typename... Engines>
constexpr std::array<EngineRunners, sizeof...(Engines)> RunnersOf(EngineList<Engines...> /*list*/) {
  return {RunnersOf<Engines>(std::make_index_sequence<kGoalCount>())...};
}

}  // namespace

constinit const std::array<EngineRunners, AllEngines::kSize> kStageRunners =
    RunnersOf(AllEngines());

}  // namespace nerode::internal
