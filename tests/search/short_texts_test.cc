// Compares the short cuts for lines with plain NFA simulation.

#include <array>
#include <random>
#include <string>

#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// The first lines are searched cold, and the last hot. Some are cut short, even within a character.
PathCounts CompareOnShortTexts(const char* pattern, const Options& options, size_t longest_run) {
  const std::array<const char*, 9> pieces = {"a", "7", ".", " ", ";", "é", "中", "😀", "\xA9"};
  std::mt19937 random(FirstSeed());
  const Regex fast = *Regex::Compile(pattern, options);
  const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
  for (int i = 0; i < 3000 && !testing::Test::HasFailure(); ++i) {
    std::string text;
    while (random() % 5 != 0)
      text += Repeated(pieces[random() % pieces.size()], 1 + random() % longest_run);
    Input input = Input(text).Range(i % 7 == 0 ? 1 : 0, text.size() - (i % 4 == 0 ? 1 : 0));
    if (i % 5 == 0) input = input.Anchored();
    EXPECT_EQ(AnswersOf(fast, input), AnswersOf(plain, input)) << pattern << " on " << text;
  }
  return PathCounts(fast);
}

TEST(ShortTexts, AreDismissedByTheirLastByte) {
  for (const char* pattern : {"^[a-z]\\w*$", "(é|中)7?$", "^(?:a\\.|😀)+(;|)$", ";.*$", "[aé]+7"})
    EXPECT_EQ(CompareOnShortTexts(pattern, {}, 1).Saw(Event::kWrongLastByte), 1) << pattern;
}

TEST(ShortTexts, AreTestedByTheMinimizedTableAlone) {
  for (const char* pattern :
       {"^[^;]*;\\d", "\\b[aé]+7\\b", "^.{40};", "^(?:中|\\w+ )*$", "\\W\\B"}) {
    for (const bool short_texts : {true, false}) {
      const Options options = {
          .engine = Engine::kMinimizedDfa,
          .optimizations = {.factor_filter = false, .short_texts = short_texts}};
      EXPECT_EQ(CompareOnShortTexts(pattern, options, 30).Ran<internal::TestingDfa>(),
                short_texts ? 1 : 0)
          << pattern;
    }
  }
}

TEST(ShortTexts, GiveTheirGroupsFromTheFrontWhereAMatchLikelyFillsThem) {
  for (const char* pattern : {R"((.+)\.(\w*)$)", R"((.*?);([^;]*)$)"}) {
    CompareOnShortTexts(pattern, {}, 4);
    const Regex regex = *Regex::Compile(pattern);
    EXPECT_TRUE(regex.Capture("a;b.c"));
    EXPECT_EQ(PathCounts(regex).Ran<internal::BackwardDfa>(), 0) << pattern;
  }
}

}  // namespace
}  // namespace nerode::test
