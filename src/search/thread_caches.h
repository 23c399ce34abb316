// What one thread keeps for one pattern: its engines' caches, and its strategies.

#ifndef NERODE_SEARCH_THREAD_CACHES_H_
#define NERODE_SEARCH_THREAD_CACHES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>

#include "base/per_thread.h"
#include "base/published_parts.h"
#include "compile/compiled_pattern.h"
#include "compile/group_names.h"
#include "engine/pattern_set.h"
#include "engine/resources.h"
#include "nerode/regex.h"
#include "plan/engines.h"
#include "plan/planner.h"
#include "plan/strategy.h"
#include "search/route.h"
#include "search/search_state.h"

namespace nerode::internal {

class MatchIteration;
class RuleCaches;
class RuleRace;

// One thread's working space, whatever the pattern. Only that thread makes and destroys it.
struct ThreadScratch {
  ThreadScratch();
  ThreadScratch(const ThreadScratch&) = delete;
  ThreadScratch& operator=(const ThreadScratch&) = delete;
  ~ThreadScratch();

  static constinit thread_local ThreadScratch* of_this_thread;

  size_t idle_count = 0;
  std::array<MatchIteration*, 8> idle;  // Owned, up to that count.
  SearchState search;                   // For a search that ends within one call.
  PatternSet patterns;
};

// How often each way of searching has been used, for tests.
struct StageTally {
  std::array<uint32_t, AllEngines::kSize> runs = {};
  std::array<uint32_t, AllEngines::kSize> give_ups = {};
  std::array<uint32_t, kFilterKindCount> filtered = {};
  uint32_t filter_only = 0;
};

// No user code runs while it is in use, so searches may nest.
class alignas(64) ThreadCaches {
 public:
  ThreadCaches(const CompiledPattern* compiled, PublishedParts* shared);
  ~ThreadCaches();

  const CompiledPattern& compiled() const { return resources_.compiled(); }
  Resources& resources() { return resources_; }
  Planner& planner() { return planner_; }
  ThreadScratch& scratch() const { return *scratch_; }
  StageTally& stage_tally() { return stage_tally_; }

  // Whether an input of `size` bytes can have a match.
  bool AllowsSize(size_t size) const { return size - min_size_ <= size_range_; }

  bool IsShort(size_t size) const { return size <= short_text_; }

  // Lets the planner look at a text that is about to be searched. It ends the life of every
  // reference to a strategy, to the filters or to a cache.
  void Review(std::span<const uint8_t> text);

  // Tells the planner what a stage has just spent on `bytes` of the text.
  [[gnu::always_inline]] void NoteWork(const Stage& stage, size_t work, size_t bytes) {
    planner_.NoteWork(work);
    if (stage.terms.is_on_trial) planner_.NoteTrial(work, bytes, resources_.tuning());
  }

  // Tells the planner that a stage has given up. It ends the life of every reference to a strategy.
  void NoteLoss(EngineId engine);

  Evidence evidence() const { return planner_.evidence(resources_); }
  EvidenceId evidence_id() const { return evidence_id_; }

  const Strategy& StrategyFor(Operation operation, InputShape shape) {
    return RouteFor(operation, shape).strategy;
  }
  const Route& RouteFor(Operation operation, InputShape shape) {
    const Route& route = RouteAsItIs(operation, shape);
    return route.seek_first != nullptr ? route : MakeRoute(operation, shape);
  }
  // It may not have been made.
  const Route& RouteAsItIs(Operation operation, InputShape shape) const {
    return routes_[Index(operation)][Index(shape)];
  }

  template <typename E>
  [[gnu::always_inline]] E MakeEngine(const Task& task, typename E::Parts::Resume& resume) {
    return E({resources_, std::get<Index(kIdOf<E>)>(caches_).Get(resources_), resume, task});
  }
  template <typename E>
  [[gnu::always_inline]] E MakeEngine(SearchState& state) {
    return MakeEngine<E>(state.task, std::get<Index(kIdOf<E>)>(state.resumes));
  }

  // The pattern's, but with a count of references that no other thread's searches write to.
  const std::shared_ptr<const GroupNames>& group_names() {
    if (group_names_ == nullptr) [[unlikely]] {
      group_names_ = OwnCount(compiled().groups);
    }
    return group_names_;
  }

  // For the patterns of a set, run as rules.
  RuleCaches& rules() { return rules_ != nullptr ? *rules_ : MakeRules(); }
  const RuleCaches* rules_if_any() const { return rules_.get(); }
  RuleRace& race();

  // Sets `cache` and `scratch`.
  MemoryUsage Memory() const;

 private:
  // An engine's cache, made when it is first used.
  template <typename E>
  struct CacheOf {
    using Cache = typename E::Parts::Cache;

    Cache& Get(Resources& resources) {
      if constexpr (std::is_same_v<Cache, NoCache>) {
        static constinit NoCache none;
        return none;
      } else {
        return cache != nullptr ? *cache : Make(resources);
      }
    }

    [[gnu::noinline]] Cache& Make(Resources& resources) {
      cache = std::make_unique<Cache>(resources);
      return *cache;
    }

    std::unique_ptr<Cache> cache;
  };

  const Route& MakeRoute(Operation operation, InputShape shape);
  RuleCaches& MakeRules();
  void TakeNewEvidence();

  size_t min_size_;
  size_t size_range_;
  size_t short_text_;
  EvidenceId evidence_id_ = {};
  ThreadScratch* scratch_;
  Resources resources_;
  AllEngines::Each<CacheOf> caches_;
  std::shared_ptr<const GroupNames> group_names_;
  std::unique_ptr<RuleCaches> rules_;
  std::unique_ptr<RuleRace> race_;
  Planner planner_;
  std::array<std::array<Route, kShapeCount>, kOperationCount> routes_;
  StageTally stage_tally_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_THREAD_CACHES_H_
