// What searches do when memory runs out.

#include <cstddef>
#include <new>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"
#include "nerode/stream.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/failing_memory.h"

namespace nerode::test {
namespace {

// Calls `work` with memory for `spared` allocations. Returns whether it needed more.
template <typename Work>
bool RunsShort(size_t spared, Work work) {
  const MemoryShortage shortage(spared);
  try {
    work();
  } catch (const std::bad_alloc&) {
    return true;
  }
  return MemoryShortage::was_felt();
}

TEST(OutOfMemory, ACacheThatCannotGrowIsFull) {
  std::mt19937 random(1);
  std::string text(60'000, 'a');
  for (char& c : text) c = random() % 2 == 0 ? 'a' : 'b';
  text[text.size() - 21] = 'a';
  text += 'c';
  const Regex regex = *Regex::Compile("([ab]*)a[ab]{20}c", {.engine = Engine::kLazyDfa});
  std::optional<Captures> captures;
  {
    const MemoryShortage shortage(0, 100'000);
    captures = regex.Capture(text);
    EXPECT_TRUE(MemoryShortage::was_felt());
  }
  EXPECT_EQ(Show(*captures), "0-60001,0-59979");
}

TEST(OutOfMemory, LeavesARegexUsableWhereverItStrikes) {
  const std::string text = Repeated("ab12 é@cd, aaab x=\"y z\" ", 20);
  for (const Engine engine : {Engine::kAuto, Engine::kNfa}) {
    for (const std::vector<std::string>& patterns :
         {std::vector<std::string>{R"((\w+)@(\w*)|(a+)(b?))"},
          {R"(\d+ )", R"x((.)="([^"]*)")x", "(.)(.)(.)(.)(.)(.)(.)(.)(.)?,"}}) {
      const Options options = {.engine = engine, .optimizations = {.deferred_planning = false}};
      const auto expected =
          AnswersOf(*Regex::CompileMany(patterns, {.engine = Engine::kNfa}), text);
      bool ran_short = true;
      for (size_t spared = 0; ran_short; ++spared) {
        const Regex regex = *Regex::CompileMany(patterns, options);
        ran_short = RunsShort(spared, [&] {
          for (const Captures& captures : regex.CaptureAll(text)) static_cast<void>(captures);
          regex.IsFullMatch(text);
          regex.MatchingPatterns(text);
          regex.Count(text);
        });
        ASSERT_EQ(FirstDifference(expected, AnswersOf(regex, text)), "") << spared;
      }
    }
  }
}

TEST(OutOfMemory, AnIteratorLosesNoMatch) {
  const std::string text = "a " + Repeated("abc abcd1 éa bcd22 ", 9) + "a1b2c3d4!";
  const char* const pattern = R"((\w+?)(\d*) |(?:(.)\d)+!)";
  const auto expected =
      ShowEach(Regex::Compile(pattern, {.engine = Engine::kNfa})->CaptureAll(text));
  size_t failures = 0;
  for (size_t spared = 0; spared < 10; ++spared) {
    std::vector<std::string> shown;
    const auto range = Regex::Compile(pattern, {.engine = Engine::kLazyDfa,
                                                .optimizations = {.start_guessing = false}})
                           ->CaptureAll(text);
    for (auto it = range.begin(); it != range.end();) {
      shown.push_back(Show(*it));
      bool moved = false;
      RunsShort(spared, [&] { moved = &++it != nullptr; });
      if (moved) continue;
      ++failures;
      ++it;
    }
    EXPECT_EQ(shown, expected);
  }
  EXPECT_GT(failures, 0);
}

TEST(OutOfMemory, AnIteratorOfRulesLosesNoMatch) {
  const std::vector<std::string> patterns = {R"(key=(\w+))", "word", R"((\d+))", "late(r)?"};
  const std::string text = "key=1 word" + Repeated(" ", 40'000) + "later key=22";
  const auto expected =
      ShowEach(RuleSet::Compile(patterns, {.engine = Engine::kNfa})->CaptureAll(text));
  size_t failures = 0;
  for (size_t spared = 0; spared < 40; ++spared) {
    std::vector<std::string> shown;
    const auto range = RuleSet::Compile(patterns)->CaptureAll(text);
    for (auto it = range.begin(); it != range.end();) {
      shown.push_back(Show(*it));
      bool moved = false;
      RunsShort(spared, [&] { moved = &++it != nullptr; });
      failures += moved ? 0 : 1;
      if (!moved) ++it;
    }
    EXPECT_EQ(shown, expected);
  }
  EXPECT_GT(failures, 0);
}

TEST(OutOfMemory, AStreamGoesOnOrFails) {
  bool ran_short = true;
  for (size_t spared = 0; ran_short; ++spared) {
    Stream stream(*Regex::Compile("a+b"));
    std::vector<std::string> shown;
    const auto show = [&](const Match& match) { shown.push_back(Show(match)); };
    ran_short =
        RunsShort(spared, [&] { stream.Feed("ab aaaaaaaaaaaaaaaaaaaa", show).IgnoreError(); });
    if (stream.Feed("b", show).ok()) {
      EXPECT_THAT(shown, testing::ElementsAre("0-2", "3-24"));
    } else {
      EXPECT_TRUE(ran_short);
    }
  }
}

TEST(OutOfMemory, CompilingThrowsAndLeavesNothing) {
  const auto compile = [] { Regex::Compile(R"((?u)\b(\w+)@\pL+)").IgnoreError(); };
  compile();
  for (size_t spared = 0;; ++spared) {
    const ptrdiff_t before = LiveBlockCount();
    if (!RunsShort(spared, compile)) break;
    ASSERT_EQ(LiveBlockCount(), before) << spared;
  }
}

}  // namespace
}  // namespace nerode::test
