// Compares sequences of calls with plain NFA simulation, under thresholds so small that short texts
// meet every tier and seam. Counters show that each path ran, and that each stage gave up.

#include <cstddef>
#include <cstdint>
#include <utility>

#include "gtest/gtest.h"
#include "search/generator.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using internal::BackwardDfa;
using internal::BitNfa;
using internal::DirectMatcher;
using internal::ForwardDfa;
using internal::GroupDfa;
using internal::LaneDfa;
using internal::PeekingDfa;
using internal::PikeMachine;
using internal::ResumingDfa;
using internal::SpanMatcher;
using internal::SweepMachine;
using internal::TestingDfa;
using internal::WholeDfa;
using internal::WholeMatcher;

PathCounts CompareMany(uint32_t first_seed, uint32_t count) {
  PathCounts paths;
  for (uint32_t seed = FirstSeed() + first_seed; count-- > 0 && !testing::Test::HasFailure();
       ++seed) {
    Generator generator(seed);
    const Options options = SomeOptions(generator);
    const Trial trial = CompareGeneratedCalls(generator, generator.SomeShape(), options, 14);
    EXPECT_EQ(trial.difference, "") << "seed " << seed << "\n" << trial.plan;
    paths += trial.paths;
  }
  return paths;
}

TEST(TinyThresholds, EveryEngineRunsAndEveryStageGivesUp) {
  const PathCounts paths = CompareMany(0, 8000);
  const auto expect_to_run = [&]<typename... E>() {
    for (const auto& [name, count] : {std::pair(E::kName, paths.Ran<E>())...})
      EXPECT_GT(count, 20) << name;
  };
  const auto expect_to_give_up = [&]<typename... E>() {
    for (const auto& [name, count] : {std::pair(E::kName, paths.GaveUp<E>())...})
      EXPECT_GT(count, 10) << name;
  };
  expect_to_run.operator()<ForwardDfa, LaneDfa, ResumingDfa, GroupDfa, BackwardDfa, WholeDfa,
                           PikeMachine, DirectMatcher, BitNfa, SweepMachine, WholeMatcher,
                           PeekingDfa, SpanMatcher, TestingDfa>();
  expect_to_give_up.operator()<ForwardDfa, LaneDfa, GroupDfa, DirectMatcher, BitNfa, PikeMachine,
                               WholeDfa, SpanMatcher>();
}

TEST(TinyThresholds, EveryFilterAndEveryEventOccurs) {
  const PathCounts paths = CompareMany(4000, 4000);
  for (size_t kind = 1; kind < internal::kFilterKindCount; ++kind) {
    EXPECT_GT(paths.Used(static_cast<FilterKind>(kind)), 50) << "filter " << kind;
  }
  EXPECT_GT(paths.UsedFilterAlone(), 50);
  EXPECT_GT(paths.UsedHashedPairs(), 20);
  for (size_t event = 0; event < Index(Event::kCount); ++event) {
    EXPECT_GT(paths.Saw(static_cast<Event>(event)), 10) << "event " << event;
  }
}

}  // namespace
}  // namespace nerode::test
