// Compares the direct matcher's short cuts with plain NFA simulation.

#include "engine/direct_matcher.h"

#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <string_view>

#include "api/regex_access.h"
#include "engine/step_program.h"
#include "gtest/gtest.h"
#include "guarded_page.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// The lines are shorter and longer than a block, and touch an unreadable page.
void CompareOnLines(const char* pattern) {
  const std::array<const char*, 12> pieces = {"a",  "7", ";", ",",  " ",  ".",
                                              "\n", "a", "é", "中", "😀", "\xA9"};
  const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
  std::mt19937 random(FirstSeed());
  GuardedPage page;
  for (const int bits : {0, 128, 256, 512}) {
    const Regex fast = *Regex::Compile(pattern, {.optimizations = {.max_vector_bits = bits}});
    for (int i = 0; i < 500; ++i) {
      std::string line = i % 3 == 0 ? "77;" : "";
      while (random() % 10 != 0)
        line += Repeated(pieces[random() % (i % 4 == 0 ? 12 : 8)], 1 + random() % (1 + i % 16));
      const std::string_view text = page.Place(std::string_view(line).substr(0, 1000),
                                               random() % 2 == 0 ? Side::kFront : Side::kBack);
      ASSERT_EQ(AnswersOf(fast, text), AnswersOf(plain, text)) << pattern << " on " << text;
    }
    EXPECT_EQ(PathCounts(fast).Ran<internal::DirectMatcher>(), 1) << pattern;
  }
}

TEST(DirectMatcher, CrossesFieldsInARow) {
  const Regex regex = *Regex::Compile(R"(^(\d+);([^;]*);([a-z]*),(.*)$)");
  const internal::StepProgram program(internal::RegexAccess::PatternOf(regex).compiled());
  EXPECT_EQ(std::ranges::count_if(program.steps,
                                  [](const internal::Step& step) {
                                    return step.op == internal::Step::Op::kByte &&
                                           step.goes_to_field;
                                  }),
            2);
  EXPECT_EQ(Show(*regex.Capture("12;;ab,c")), "0-8,0-2,3-3,4-6,7-8");
  EXPECT_EQ(Show(*regex.Capture("1;" + Repeated("é", 40) + ";,")), "0-84,0-1,2-82,83-83,84-84");
  EXPECT_FALSE(regex.Capture(";;ab,c") || regex.Capture("12;;ab;c") || regex.Capture("12;;ab"));
  CompareOnLines(R"(^(\d+);([^;]*);([^,]*),(.*))");
}

TEST(DirectMatcher, GivesBackWithinABlockAndAcrossBlocks) {
  for (const char* pattern :
       {R"(^(.*);(\w+))", R"((.+)[,.]a?(.*?)7)", R"(^([^;]{2,70})(a7|\.,|$))"})
    CompareOnLines(pattern);
}

TEST(DirectMatcher, ShowsNoSaveOfAWayThatFailed) {
  for (const char* pattern :
       {R"((\d+(\.\d+)*))", R"((?:(a+);|(\w)\.)?(7+)?(,)?)", R"((?:(a|7)(;)?[ ,])+)",
        R"((?:((a+) )?7){1,2}(\.(é|a))?)", R"(^(?:(\w+);(a))?(.*?)(?:(,)|$))"}) {
    CompareOnLines(pattern);
  }
}

TEST(DirectMatcher, ShowsNoGroupOfAnotherPattern) {
  const std::array patterns = {"(a+$)",  "a($)",  R"((a\z))", R"((a)\b)", "(a(?m:$))",
                               "(a(c))", "(a)*c", "(a$)+",    "(x)?b",    "(x)?(y)?b|a(a)"};
  for (const char* first : patterns) {
    for (const char* second : patterns) {
      const Regex fast = *Regex::CompileMany({first, second});
      const Regex plain = *Regex::CompileMany({first, second}, {.engine = Engine::kNfa});
      for (const char* text : {"ab", "aab a", "xab\nab"})
        ASSERT_EQ(AnswersOf(fast, text), AnswersOf(plain, text)) << first << " and " << second;
    }
  }
}

// Masks propose every place in the line, and one attempt speaks for them all.
TEST(DirectMatcher, PassesOverTheHitsInARunThatHasFailed) {
  const char* const pattern = R"((.*) (\([^()]*\)))";
  std::string text;
  for (int i = 0; i < 300; ++i) {
    text += Repeated(std::array{"ab ", "é ", "中", "😀"}[i % 4], 40 + i % 50);
    text += std::array{" (x)\n", "\n", " (\n", " (x) y"}[i % 7 % 4];
  }
  const Regex fast = *Regex::Compile(pattern, {.optimizations = {.factor_filter = false}});
  const auto expected =
      ShowEach(Regex::Compile(pattern, {.engine = Engine::kNfa})->CaptureAll(text));
  for (int i = 0; i < 3; ++i) EXPECT_EQ(ShowEach(fast.CaptureAll(text)), expected);
  EXPECT_EQ(PathCounts(fast).Used(FilterKind::kStartMasks), 1);
  EXPECT_EQ(PathCounts(fast).GaveUp<internal::DirectMatcher>(), 0);
}

TEST(DirectMatcher, SeesTheEdgesOfLines) { CompareOnLines(R"((?m)^(\w*)(.*?)( *)$)"); }

TEST(DirectMatcher, StopsComingFirstWhereItKeepsLosing) {
  const Regex regex = *Regex::Compile(R"(^(\w+\s?)+$)");
  const std::string line = std::string(40, 'a') + "!a";
  for (int i = 0; i < 1000; ++i) ASSERT_FALSE(regex.Capture(line));
  EXPECT_EQ(PathCounts(regex).Saw(Event::kDemotion), 1);
  EXPECT_EQ(Show(*regex.Capture("ab cd")), "0-5,3-5");
}

}  // namespace
}  // namespace nerode::test
