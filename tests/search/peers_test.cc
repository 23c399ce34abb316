// Compares matches and groups with RE2's and PCRE2's, on seeded random patterns.

#include <cstddef>
#include <cstdint>
#include <string>

#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// Returns the plan at the end.
std::string Compare(Dialect peer, Shape shape, uint32_t seed, size_t longest_text) {
  Generator generator(seed, peer);
  const Trial trial = peer == Dialect::kRe2 ? CompareWithRe2(generator, shape, longest_text)
                                            : CompareWithPcre2(generator, shape, longest_text);
  EXPECT_EQ(trial.difference, "") << "seed " << seed;
  return trial.plan;
}

TEST(AgreementWithRe2, OnShortTexts) {
  for (uint32_t seed = 0; seed < 6000 && !HasFailure(); ++seed) {
    EXPECT_NE(Compare(Dialect::kRe2, Shape::kAnything, seed, 100), "");
  }
}

TEST(AgreementWithRe2, OnTextsLongEnoughForFilters) {
  for (uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    for (const Shape shape : {Shape::kAnything, Shape::kLiterals, Shape::kInnerFactor}) {
      Compare(Dialect::kRe2, shape, seed, 20'000);
    }
    if (seed % 8 != 0) continue;
    for (const Shape shape : {Shape::kManyWords, Shape::kClassRuns, Shape::kLongLoops}) {
      Compare(Dialect::kRe2, shape, seed, 40'000);
    }
  }
}

TEST(AgreementWithRe2, OnTextsLongEnoughForPromotion) {
  int promoted = 0;
  for (uint32_t seed = 10'000; seed < 10'150 && !HasFailure(); ++seed) {
    const std::string plan = Compare(Dialect::kRe2, Shape::kAnything, seed, 150'000);
    if (plan.find("minimized DFA") != std::string::npos) ++promoted;
  }
  EXPECT_GT(promoted, 30);
}

TEST(AgreementWithPcre2, OnWhatRe2Lacks) {
  int compared = 0;
  for (uint32_t seed = 0; seed < 2000 && !HasFailure(); ++seed) {
    const Shape shape = seed % 10 == 0 ? kShapes[seed / 10 % kShapes.size()] : Shape::kAnything;
    if (!Compare(Dialect::kPcre2, shape, seed, 600).empty()) ++compared;
  }
  EXPECT_GT(compared, 1500);
}

TEST(AgreementWithPcre2, OnCountsAboveAThousand) {
  const std::string text(2600, 'a');
  for (const char* pattern : {"(a{1001})(a{2,1500})", "a{1200,}?", "(a){2601}|a{1024}"}) {
    EXPECT_EQ(ShowEach(Regex::Compile(pattern)->CaptureAll(text)),
              MatchesOfPcre2(pattern, {}, text));
  }
}

// RE2 takes the `b` in the first, against the order of the alternatives.
TEST(AgreementWithPcre2, OnNestedLoopsThatPreferToBeEmpty) {
  for (const char* pattern : {"(?:(?:|b)*)+?", "(?:(?:b*?)*)+?"}) {
    EXPECT_EQ(ShowEach(Regex::Compile(pattern)->FindAll("bb")), MatchesOfPcre2(pattern, {}, "bb"));
  }
}

}  // namespace
}  // namespace nerode::test
