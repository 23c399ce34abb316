// Threads that share a Regex. ThreadSanitizer runs these too.

#include <barrier>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"
#include "nerode/stream.h"
#include "search/answers.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;

constexpr size_t kThreads = 4;

// Starts them all at the same moment.
template <typename Work>
void InThreads(Work work) {
  std::barrier start(kThreads);
  std::vector<std::jthread> threads(kThreads);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      start.arrive_and_wait();
      work();
    });
  }
}

void ExpectAgreementInThreads(const Regex& regex, const Regex& plain, size_t text_size) {
  std::string text;
  for (size_t i = 0; text.size() < text_size; ++i) text.append(i % 7, 'a').append(i % 5, 'b');
  const std::vector<std::string> expected = AnswersOf(plain, text);
  InThreads([&] {
    for (int i = 0; i < 2; ++i) EXPECT_EQ(FirstDifference(expected, AnswersOf(regex, text)), "");
  });
}

TEST(Threads, AgreeWhileThePatternIsPlannedAndMinimized) {
  const char* const pattern = "(a+)b{1,3}|(ba)?b";
  const Regex regex = *Regex::Compile(pattern);
  ExpectAgreementInThreads(regex, *Regex::Compile(pattern, {.engine = Engine::kNfa}), 30'000);
  EXPECT_THAT(regex.Explain(), testing::HasSubstr("minimized DFA"));
}

TEST(Threads, AgreeOnALargeSet) {
  std::vector<std::string> patterns;
  while (patterns.size() < 20) patterns.push_back(std::string(1 + patterns.size() / 2, 'a') + ".b");
  ExpectAgreementInThreads(*Regex::CompileMany(patterns),
                           *Regex::CompileMany(patterns, {.engine = Engine::kNfa}), 3000);
}

TEST(Threads, ShareARuleSetAndTakeOverItsIterators) {
  const std::vector<std::string> patterns = {R"(key=(\w+))", R"((\d+))", "(?<=y=)v", "word"};
  std::string text;
  for (int i = 0; i < 6000; ++i) text += "key=v12 word ";
  const std::vector<std::string> expected =
      ShowEach(RuleSet::Compile(patterns, {.engine = Engine::kNfa})->CaptureAll(text));
  const RuleSet rules = *RuleSet::Compile(patterns);
  InThreads([&] {
    RuleRange<Captures>::Iterator it;
    std::jthread([&] { it = rules.CaptureAll(text).begin(); }).join();
    std::vector<std::string> shown;
    for (; it != decltype(it)(); ++it) shown.push_back(Show(*it));
    EXPECT_EQ(FirstDifference(expected, shown), "");
  });
}

TEST(Threads, ComeAndGoWhileRegexesDo) {
  const Regex lasting = *Regex::Compile("b+");
  InThreads([&] {
    for (int i = 0; i < 50; ++i) {
      std::optional<Regex> passing = *Regex::Compile("(a)b");
      std::barrier searched(2);
      const std::jthread thread([&] {
        EXPECT_EQ(Show(*passing->Capture("xabb")), "1-3,1-2");
        EXPECT_EQ(Show(lasting.Find("xabb")), "2-4");
        searched.arrive_and_wait();
      });
      searched.arrive_and_wait();
      // The thread and the Regex end at once.
      passing.reset();
    }
  });
}

TEST(Threads, AnIteratorMayMoveToAnother) {
  const std::string text(1000, 'A');
  const Regex regex = *Regex::Compile(".*[^A-Z]|[A-Z]");
  auto match = regex.FindAll(text).begin();
  std::jthread([&] { std::advance(match, 300); }).join();
  std::advance(match, 300);
  EXPECT_EQ(Show(*match), "600-601");
}

TEST(Threads, AStreamMayMoveBetweenThem) {
  Stream stream(*Regex::Compile("a+b"));
  std::vector<std::string> shown;
  const auto show = [&](const Match& match) { shown.push_back(Show(match)); };
  for (const char* chunk : {"xa", "aa", "b"}) {
    std::jthread([&] { EXPECT_TRUE(stream.Feed(chunk, show).ok()); }).join();
  }
  EXPECT_THAT(shown, ElementsAre("1-5"));
}

}  // namespace
}  // namespace nerode::test
