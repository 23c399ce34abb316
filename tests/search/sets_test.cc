// Compares what a set says of each pattern with what the pattern does alone.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/str_join.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/hot_paths.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;

TEST(MatchingPatterns, IncludesThoseHiddenByOthers) {
  const Regex set = *Regex::CompileMany({"abc", "x", "(?<mid>b)", "a(b)", "^c"});
  EXPECT_THAT(set.MatchingPatterns("abc b"), ElementsAre(0, 2, 3));
  EXPECT_THAT(set.MatchingPatterns(Input("abc b").Anchored()), ElementsAre(0, 3));
  const std::vector<Captures> each = set.CaptureEachPattern("abc b");
  EXPECT_THAT(ShowEach(each), ElementsAre("0-3", "#2 1-2,1-2", "#3 0-2,1-2"));
  EXPECT_EQ(each[1]["mid"]->text, "b");
}

TEST(CaptureEachPattern, TakesTheLongestMatchIfTheSetDoes) {
  const Regex set =
      *Regex::CompileMany({"a|ab", "b|bc"}, {.match_kind = MatchKind::kLeftmostLongest});
  const std::vector<Captures> each = set.CaptureEachPattern("abc");
  EXPECT_THAT(ShowEach(each), ElementsAre("0-2", "#1 1-3"));
}

TEST(MatchingPatterns, GetsToTheEndWhenPrefixesRecurWithoutAMatch) {
  std::vector<std::string> patterns;
  for (char last = 'c'; last <= 'z'; ++last) patterns.push_back(std::string("ab.*") + last);
  const std::string text = Repeated("ab", 20'000);
  EXPECT_THAT(Regex::CompileMany(patterns)->MatchingPatterns(text + "\nabd"), ElementsAre(1));
}

// The filter is given up after some number of false alarms, and the match may hold the last hit.
TEST(MatchingPatterns, KeepsTheMatchAtWhichAFilterIsGivenUp) {
  const Regex set = *Regex::CompileMany({R"([a-m][n-z]*@@@\d+!)", R"([a-m][n-z]*###\d+!)"},
                                        {.optimizations = {.deferred_planning = false}});
  EXPECT_THAT(set.MatchingPatterns("the plan is made to suit a bit of prose"), ElementsAre());
  ASSERT_THAT(set.Explain(), testing::HasSubstr("required factor"));
  for (std::string alarms; alarms.size() < 4000; alarms += "ann@@@11 ") {
    ASSERT_THAT(set.MatchingPatterns(alarms + "ann@@@11!"), ElementsAre(0)) << alarms.size();
  }
}

TEST(MatchingPatterns, ReadsBinaryDataInLanes) {
  std::vector<std::string> patterns;
  for (char last = '0'; last <= '9'; ++last) {
    for (const char* head : {"[^a-z]{4}", "[é-ӿ]", R"(.\W\w\w)"})
      patterns.push_back(head + std::string(1, last));
  }
  const Regex set = *Regex::CompileMany(patterns, {.optimizations = {.factor_filter = false}});
  const Regex plain = *Regex::CompileMany(patterns, {.engine = Engine::kNfa});
  Generator generator(1);
  for (int i = 0; i < 100; ++i) {
    std::string text(1500 + generator.Below(3000), 0);
    for (char& byte : text) byte = static_cast<char>(generator.Below(256));
    ASSERT_EQ(set.MatchingPatterns(text), plain.MatchingPatterns(text)) << i;
  }
  EXPECT_EQ(PathCounts(set).Saw(Event::kSetLanes), 1);
}

TEST(MatchingPatterns, KeepsApartTailsThatAreNearlyAlike) {
  const std::vector<std::string> tails = {R"(\d{2})", R"(\d{3})",  R"(\d{2,3}\b)", R"(\d{2,3}\B)",
                                          R"(\w{3})", R"(\d*\b-)", R"((?:-|\d)5)", R"(-?\b)",
                                          R"(-?\B)",  R"(\d{2}\b)"};
  std::vector<std::string> patterns;
  for (const char* prefix : {"a", "b-", R"(\bc)"}) {
    for (const std::string& tail : tails) patterns.push_back(prefix + tail);
  }
  const Regex set = *Regex::CompileMany(patterns);
  for (const char* text : {"a12", "a123 b-", "ac12x", "b--5 a-", "c12- b-12", "b-x c", "a1x5"}) {
    std::vector<int> expected;
    for (int i = 0; i < std::ssize(patterns); ++i) {
      if (Regex::Compile(patterns[i], {.engine = Engine::kNfa})->IsMatch(text))
        expected.push_back(i);
    }
    EXPECT_EQ(set.MatchingPatterns(text), expected) << text;
  }
}

// Under Latin-1 the lanes have a loop of their own. Few places match each rule, so a slip shows.
TEST(MatchingPatterns, EqualsTheSimulationInLanesOverBytes) {
  Generator generator(0);
  const auto letters = [&](size_t count) {
    std::string text;
    while (text.size() < count) text += "abc\xE9"[generator.Below(4)];
    return text;
  };
  std::vector<std::string> patterns(100);
  for (std::string& pattern : patterns) pattern = letters(5) + (generator.OneIn(2) ? ".?c" : "");
  const Regex plain =
      *Regex::CompileMany(patterns, {.encoding = Encoding::kLatin1, .engine = Engine::kNfa});
  for (const bool factors : {false, true}) {
    const Regex fast = *Regex::CompileMany(
        patterns, {.encoding = Encoding::kLatin1, .optimizations = {.factor_filter = factors}});
    for (size_t size = 1020; size < 1100; ++size) {
      const std::string text = letters(size);
      ASSERT_EQ(fast.MatchingPatterns(text), plain.MatchingPatterns(text)) << size;
    }
  }
}

void CompareWithEachAlone(uint32_t seed) {
  Generator generator(seed);
  std::vector<Specimen> specimens(generator.OneIn(2) ? 2 + generator.Below(4) : 40);
  const Shape shape = std::array{Shape::kAnything, Shape::kLiterals, Shape::kInnerFactor}[seed % 3];
  std::vector<std::string> patterns;
  for (Specimen& specimen : specimens) {
    specimen = generator.Pattern(shape);
    patterns.push_back(specimen.pattern);
  }
  Options options = {.optimizations = {.deferred_planning = generator.OneIn(2)}};
  if (generator.OneIn(4)) options.max_cache_bytes = generator.Below(40'000);
  const Regex set = *Regex::CompileMany(patterns, options);

  for (const size_t gap : {200, 1}) {
    std::string text;
    for (int i = 0; i < 4; ++i) {
      text += generator.Text(specimens[generator.Below(specimens.size())], 400, gap);
    }
    std::vector<int> numbers;
    std::vector<std::string> first_matches;
    for (int i = 0; i < std::ssize(patterns); ++i) {
      const auto alone = Regex::Compile(patterns[i], {.engine = Engine::kNfa})->Capture(text);
      if (!alone) continue;
      numbers.push_back(i);
      first_matches.push_back(absl::StrCat(i == 0 ? "" : absl::StrCat("#", i, " "), Show(*alone)));
    }
    ASSERT_EQ(set.MatchingPatterns(text), numbers) << absl::StrJoin(patterns, "  ");
    ASSERT_EQ(ShowEach(set.CaptureEachPattern(text)), first_matches);
  }
}

TEST(MatchingPatterns, EqualsRunningEachAlone) {
  for (uint32_t seed = 0; seed < 240 && !HasFailure(); ++seed) CompareWithEachAlone(seed);
}

}  // namespace
}  // namespace nerode::test
