// Ranges, iterators and streams that outlive what they came from, or are left halfway.

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nerode/stream.h"
#include "repeated.h"
#include "search/answers.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;

TEST(Lifetimes, ARangeKeepsItsPattern) {
  const std::string text = Repeated("ab ", 1000);
  size_t count = 0;
  for (const auto& match : Regex::Compile("a(b)")->FindAll(text)) {
    // This takes the memory of a pattern that has been freed.
    EXPECT_FALSE(Regex::Compile("x(y)")->IsMatch(match.text));
    count += match.text == "ab" ? 1 : 0;
  }
  for (const auto& groups : Regex::Compile("a(b)")->CaptureAll(text)) {
    count += groups[1]->text == "b" ? 1 : 0;
  }
  EXPECT_EQ(count, 2000);
}

TEST(Lifetimes, AnIteratorKeepsItsPattern) {
  const std::string text = Repeated("ab ", 1000);
  auto it = Regex::Compile("a(b)")->CaptureAll(text).begin();
  const Regex other = *Regex::Compile("x(y)");
  std::advance(it, 999);
  EXPECT_EQ(Show(*it), "2997-2999,2998-2999");
}

template <typename Range>
void ExpectEveryOldIteratorToGoOn(const Range& range, const std::vector<std::string>& expected) {
  std::vector<typename Range::iterator> old;
  for (auto it = range.begin(); it != range.end();) old.push_back(it++);
  ASSERT_EQ(old.size(), expected.size());
  for (size_t first = 0; first < old.size(); ++first) {
    std::vector<std::string> rest;
    for (auto it = old[first]; it != range.end();) rest.push_back(Show(*it++));
    EXPECT_EQ(rest, std::vector(expected.begin() + first, expected.end()));
  }
}

TEST(Lifetimes, WhatAPostIncrementReturnsCanGoOn) {
  for (const char* pattern :
       {"(a*)", R"((\w)(\w*) ?)", "(a*)$", "^(b*?)", "^(.)(.*?)", R"(\b|(é))"}) {
    SCOPED_TRACE(pattern);
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    const Regex regex = *Regex::Compile(pattern);
    const Input whole = "baab é, aa";
    for (const Input& input : {whole, whole.Anchored(), whole.Range(1, 6)}) {
      ExpectEveryOldIteratorToGoOn(regex.FindAll(input), ShowEach(plain.FindAll(input)));
      ExpectEveryOldIteratorToGoOn(regex.CaptureAll(input), ShowEach(plain.CaptureAll(input)));
    }
  }
}

// NOLINTBEGIN(bugprone-use-after-move)
TEST(Lifetimes, WhatIsMovedFromCanBeUsed) {
  Regex regex = *Regex::Compile("(?<x>a)");
  const Regex moved_regex = std::move(regex);
  EXPECT_TRUE(regex.IsMatch("a"));

  Captures captures = *regex.Capture("a");
  const Captures moved_captures = std::move(captures);
  EXPECT_EQ(Show(moved_captures), "0-1,0-1");
  EXPECT_EQ(captures[0], std::nullopt);
  EXPECT_EQ(captures["x"], std::nullopt);

  MatchRange<Match> range = regex.FindAll("a");
  const MatchRange<Match> moved_range = std::move(range);
  EXPECT_THAT(ShowEach(moved_range), ElementsAre("0-1"));
  EXPECT_EQ(range.begin(), range.end());

  Stream stream(regex);
  const Stream moved_stream = std::move(stream);
  EXPECT_TRUE(absl::IsFailedPrecondition(stream.Feed("a", [](const Match& /*match*/) {})));
  EXPECT_EQ(stream.Memory(), 0);
}
// NOLINTEND(bugprone-use-after-move)

TEST(Lifetimes, AStreamFailsOnceItsCallbackHasThrown) {
  const auto raise = [](const Match& /*match*/) { throw std::runtime_error("stop"); };
  const auto ignore = [](const Match& /*match*/) {};
  Stream fed(*Regex::Compile(R"(\d+)"));
  EXPECT_THROW(fed.Feed("one 12 two 34 three 5", raise).IgnoreError(), std::runtime_error);
  EXPECT_TRUE(absl::IsFailedPrecondition(fed.Feed("6 ", ignore)));
  EXPECT_TRUE(absl::IsFailedPrecondition(fed.Finish(ignore)));

  Stream finished(*Regex::Compile(R"(\d+)"));
  EXPECT_TRUE(finished.Feed("12", ignore).ok());
  EXPECT_THROW(finished.Finish(raise).IgnoreError(), std::runtime_error);
  EXPECT_TRUE(absl::IsFailedPrecondition(finished.Finish(ignore)));
}

TEST(Lifetimes, AStreamRefusesToBeFedByItsCallback) {
  Stream stream(*Regex::Compile("a"));
  absl::Status inner;
  const absl::Status outer = stream.Feed("a a", [&](const Match& /*match*/) {
    inner = stream.Feed("a", [](const Match& /*match*/) {});
  });
  EXPECT_TRUE(absl::IsFailedPrecondition(inner));
  EXPECT_EQ(outer, inner);
}

}  // namespace
}  // namespace nerode::test
