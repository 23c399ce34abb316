// Compares every fast path with plain NFA simulation, on patterns made to trigger it.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// What a plan says when it uses each mechanism.
constexpr const char* kExactFilter = "whole match";
constexpr const char* kFactorFilter = "required factor";
constexpr const char* kFingerprint = "fingerprint";
constexpr const char* kPairHash = "hashed pairs";
constexpr const char* kStartFilter = "bit masks";
constexpr const char* kBackward = "reads backward";
constexpr const char* kFixedGroups = "fixed distances";
constexpr const char* kLanes = "in lanes";
constexpr const char* kMinimized = "minimized DFA";

class FastPaths : public testing::Test {
 protected:
  // NERODE_SEED picks other patterns than the usual ones.
  void Compare(Shape shape, uint32_t pattern_count, const Options& options = {}) {
    const char* seed = std::getenv("NERODE_SEED");
    const uint32_t first = seed == nullptr ? 0 : std::stoul(seed) * 100'000;
    for (uint32_t i = 0; i < pattern_count && !HasFailure(); ++i) {
      const uint32_t this_seed = first + next_seed_++;
      Generator generator(this_seed);
      const Trial trial = CompareWithSimulation(generator, shape, options);
      EXPECT_EQ(trial.difference, "") << "seed " << this_seed << "\n" << trial.plan;
      plans_.push_back(trial.plan);
    }
  }

  int TimesUsed(const char* mechanism) const {
    return static_cast<int>(std::ranges::count_if(plans_, [&](const std::string& plan) {
      return plan.find(mechanism) != std::string::npos;
    }));
  }

 private:
  uint32_t next_seed_ = 0;
  std::vector<std::string> plans_;
};

TEST_F(FastPaths, AnyPattern) {
  Compare(Shape::kAnything, 1200);
  EXPECT_GT(TimesUsed(kBackward), 5);
  EXPECT_GT(TimesUsed(kFixedGroups), 50);
}

TEST_F(FastPaths, Literals) {
  Compare(Shape::kLiterals, 600);
  EXPECT_GT(TimesUsed(kExactFilter), 150);
  EXPECT_GT(TimesUsed(kFingerprint), 300);
}

TEST_F(FastPaths, ManyWords) {
  Compare(Shape::kManyWords, 150);
  EXPECT_GT(TimesUsed(kPairHash), 5);
}

TEST_F(FastPaths, InnerFactors) {
  Compare(Shape::kInnerFactor, 500);
  EXPECT_GT(TimesUsed(kFactorFilter), 200);
}

TEST_F(FastPaths, ClassRuns) {
  Compare(Shape::kClassRuns, 500, {.optimizations = {.factor_filter = false}});
  EXPECT_GT(TimesUsed(kStartFilter), 120);
}

TEST_F(FastPaths, LongLoops) { Compare(Shape::kLongLoops, 150); }

TEST_F(FastPaths, MinimizedTables) {
  for (const Shape shape : kShapes) {
    Compare(shape, shape == Shape::kAnything ? 400 : 20,
            {.max_dfa_states = 2000, .engine = Engine::kMinimizedDfa});
  }
  EXPECT_GT(TimesUsed(kMinimized), 400);
}

TEST_F(FastPaths, Lanes) {
  for (const Shape shape : kShapes) {
    Compare(shape, shape == Shape::kAnything ? 300 : 15,
            {.max_dfa_states = 2000,
             .engine = Engine::kMinimizedDfa,
             .optimizations = {.factor_filter = false, .start_filter = false}});
  }
  EXPECT_GT(TimesUsed(kLanes), 250);
}

TEST(Chains, AreCrossedToTheRightState) {
  for (const char* pattern :
       {"^.{40}$", "^.{90,}", "^x[^y]{30,50}y", "(?m)^.{0,60}", "^(?:.{30})+$", "^.{30}(?:.{60})?",
        "x[a-w]{26}", "(?m)^[^y\\n]{28}[a-z]{0,30}?y"}) {
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    const Regex fast =
        *Regex::Compile(pattern, {.max_dfa_states = 3000, .engine = Engine::kMinimizedDfa});
    for (size_t length = 0; length < 130; ++length) {
      for (const char* stop : {"", "y", "é", "\n"}) {
        const std::string half = absl::StrCat("x", std::string(length, 'a'), stop);
        for (const std::string& text : {half, half + std::string(length % 37, 'b').append("y")}) {
          for (const Input& input : {Input(text), Input(text).Range(0, 35)}) {
            ASSERT_EQ(AnswersOf(fast, input), AnswersOf(plain, input)) << pattern << " on " << text;
          }
        }
      }
    }
  }
  // This has no loop, so only a chain can make its states skip.
  EXPECT_THAT(Regex::Compile("^.{40}$", {.engine = Engine::kMinimizedDfa})->Explain(),
              testing::ContainsRegex(" [1-9][0-9]* of which skip"));
}

// Compares each filter alone with the simulation.
void CompareFilters(const std::string& pattern, const std::string& text) {
  const auto expected = AnswersOf(*Regex::Compile(pattern, {.engine = Engine::kNfa}), text);
  for (const bool factors : {false, true}) {
    const Regex fast = *Regex::Compile(pattern, {.optimizations = {.factor_filter = factors,
                                                                   .start_filter = !factors,
                                                                   .deferred_planning = false}});
    fast.Count(Repeated("The plan is made to suit a bit of prose, in long lines. ", 9) + "\n");
    EXPECT_EQ(FirstDifference(expected, AnswersOf(fast, text)), "") << fast.Explain();
  }
}

// A filter spells out only so many copies.
TEST(Filters, KeepTheMatchesOfEveryCount) {
  for (int count = 1; count < 70; ++count) {
    for (const auto& [item, copy] : {std::pair{"q", "q"},
                                     {"[ -~]", "q"},
                                     {"(?:qj)", "qj"},
                                     {"(?:qj|qz|zq|jz|jq)", "zq"},
                                     {"(?:quizzical)", "quizzical"}}) {
      std::string text(300, '\n');
      for (const int more : {-1, 0, 1}) {
        absl::StrAppend(&text, "<", Repeated(copy, count + more), ">\n");
      }
      CompareFilters(absl::StrCat("<", item, "{", count, "}>"), text);
    }
  }
}

// It also reads only so deep into a pattern, and so far along it.
TEST(Filters, KeepTheMatchesOfDeepAndLongPatterns) {
  const std::string margin(300, '\n');
  for (int depth = 1; depth < 30; ++depth) {
    CompareFilters(absl::StrCat(Repeated("(a?", depth), "qj", Repeated(")", depth), "zx"),
                   absl::StrCat(margin, "qjzx zx ", Repeated("a", depth), "qjzx"));
  }
  for (int length = 120; length < 135; ++length) {
    const std::string run = Repeated("e", length);
    CompareFilters(absl::StrCat("(", run, "qj)zx"), absl::StrCat(margin, run, "zx", run, "qjzx"));
  }
}

TEST(BackwardSearch, SaysWhichPatternEndsTheText) {
  const Regex set = *Regex::CompileMany({R"(a\d+$)", R"(b\d+$)"},
                                        {.optimizations = {.deferred_planning = false}});
  EXPECT_EQ(Show(set.Find(std::string(500, '.') + "b12")), "#1 500-503");
  EXPECT_THAT(set.Explain(), testing::HasSubstr(kBackward));
}

TEST_F(FastPaths, CachesThatClearInMidMatch) {
  for (const size_t bytes : {0, 1500, 6000, 30'000}) {
    Compare(Shape::kAnything, 120, {.max_cache_bytes = bytes});
    Compare(Shape::kInnerFactor, 20, {.max_cache_bytes = bytes});
    Compare(Shape::kLongLoops, 10, {.max_cache_bytes = bytes});
  }
}

TEST_F(FastPaths, EachCanBeSwitchedOff) {
  for (bool Optimizations::* const member : kSwitches) {
    Options options;
    options.optimizations.*member = false;
    for (const Shape shape : kShapes) Compare(shape, shape == Shape::kAnything ? 40 : 4, options);
  }
}

TEST_F(FastPaths, SwitchesTakeEffect) {
  for (const Shape shape : kShapes) {
    Compare(
        shape, 20,
        {.engine = Engine::kLazyDfa,
         .optimizations = {.factor_filter = false, .start_filter = false, .end_anchoring = false}});
  }
  for (const char* mechanism : {kExactFilter, kFactorFilter, kStartFilter, kBackward, kMinimized}) {
    EXPECT_EQ(TimesUsed(mechanism), 0) << mechanism;
  }
}

TEST_F(FastPaths, EveryVectorWidth) {
  for (const int bits : {0, 128, 256, 512}) {
    SCOPED_TRACE(bits);
    for (const Shape shape : kShapes) {
      Compare(shape, shape == Shape::kManyWords ? 5 : 25,
              {.optimizations = {.max_vector_bits = bits}});
    }
  }
}

}  // namespace
}  // namespace nerode::test
