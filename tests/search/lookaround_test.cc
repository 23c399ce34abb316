// Lookaround and atomic groups where small patterns do not reach: ranges, long texts and streams.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "answers.h"
#include "generator.h"
#include "hot_paths.h"
#include "nerode/regex.h"
#include "nerode/stream.h"
#include "repeated.h"
#include "trial.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Lookaround, SeesTheTextAroundARange) {
  for (const Engine engine : {Engine::kAuto, Engine::kNfa}) {
    const auto groups = [&](const char* pattern, const Input& input) {
      return ShowEach(Regex::Compile(pattern, {.engine = engine})->CaptureAll(input));
    };
    EXPECT_THAT(groups("(?<=(x))a(?=(y))", Input("xay").Range(1, 2)), ElementsAre("1-2,0-1,2-3"));
    EXPECT_THAT(groups("a(?!y)", Input("xay").Range(1, 2)), IsEmpty());
    EXPECT_THAT(groups("a+(?=a)", Input("aaaa").Range(0, 2)), ElementsAre("0-2"));
    EXPECT_THAT(groups("a++", Input("aaa").Range(0, 2)), IsEmpty());
  }
}

TEST(Lookaround, TellsThePatternsOfASetApart) {
  const Regex set = *Regex::CompileMany({"a(?=b)", "(?<=a)b", "a(?!b)", "ab"});
  EXPECT_THAT(ShowEach(set.FindAll("ab")), ElementsAre("0-1", "#1 1-2"));
  EXPECT_THAT(set.MatchingPatterns("ab"), ElementsAre(0, 1, 3));
}

TEST(EmptyTurn, FollowsPerlOnlyInAPatternWithItsOperators) {
  const auto groups = [](const std::vector<std::string>& patterns) {
    return Show(Regex::CompileMany(patterns)->Capture("a").value());
  };
  const std::string loop = "(?:(?:a|($))?)*";
  EXPECT_EQ(groups({loop}), "0-1,-");
  EXPECT_EQ(groups({loop, "x(?=y)"}), "0-1,-");
  for (const char* const rest : {"|(?=é)", "|(?>é)", "|(?>éé)", "|é++"})
    EXPECT_EQ(groups({loop + rest}), "0-1,1-1") << rest;
  EXPECT_EQ(groups({"(?:a|($))*"}), "0-1,-");
  EXPECT_EQ(groups({"(?=)(?:a|($))*"}), "0-1,1-1");
}

std::string PatternOfEmptyLoops(Generator& generator, int depth) {
  if (depth == 0) return std::array{"a", "b", "é", "", "", "$", "\\b"}[generator.Below(7)];
  const std::string left = PatternOfEmptyLoops(generator, depth - 1);
  if (generator.OneIn(2)) {
    return absl::StrCat(generator.OneIn(2) ? "(" : "(?:", left, ")",
                        std::array{"*", "+", "*?", "+?", "?", "??", "{2,}"}[generator.Below(7)]);
  }
  const std::string right =
      PatternOfEmptyLoops(generator, static_cast<int>(generator.Below(depth)));
  return generator.OneIn(2) ? left + right : absl::StrCat("(?:", left, "|", right, ")");
}

TEST(EmptyTurn, IsTheSameBesideAPatternWithLookaround) {
  Generator generator(FirstSeed(), Dialect::kNerode);
  for (int round = 0; round < 3000; ++round) {
    const std::string pattern = PatternOfEmptyLoops(generator, 4);
    const Regex alone = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    const Regex beside = *Regex::CompileMany({pattern, "x(?=y)"});
    for (const char* const text : {"", "a", "ab", "ba a", "aébb", "bbaab"}) {
      ASSERT_EQ(ShowEach(beside.CaptureAll(text)), ShowEach(alone.CaptureAll(text)))
          << pattern << " on " << text;
    }
  }
}

TEST(Lookaround, CountsFarBackAcrossWideCharacters) {
  const Regex regex = *Regex::Compile("(?<=b.{20})c");
  for (size_t place = 0; place < 20; ++place) {
    const std::string gap = std::string(19, 'a').insert(place, "é");
    EXPECT_EQ(Show(regex.Find(absl::StrCat("b", gap, "c"))), "22-23");
    EXPECT_EQ(Show(regex.Find(absl::StrCat("b", gap, "ac"))), "-");
  }
}

// Each match reads all the text, so the direct matcher has to hand over.
TEST(Sweeps, CarryGroupsAcrossManyTiles) {
  constexpr size_t kSize = 100'000;
  const Regex regex = *Regex::Compile("(?<=(z.*))a(?=(.*)z)");
  const std::string text = "z" + std::string(kSize, 'a') + "z";
  size_t at = 1;
  for (const Captures& groups : regex.CaptureAll(text)) {
    ASSERT_EQ(Show(groups), absl::StrCat(at, "-", at + 1, ",0-", at, ",", at + 1, "-", kSize + 1));
    ++at;
  }
  EXPECT_EQ(at, kSize + 1);
  EXPECT_EQ(PathCounts(regex).Ran<internal::SweepMachine>(), 1);
}

TEST(Sweeps, TakeALookaheadWithHundredsOfGroups) {
  const std::string pattern = "(?=" + Repeated("(?:(a)|(b)|cc)", 400) + ")a";
  const std::string text = Repeated("ab", 200);
  const std::optional<Captures> groups =
      Regex::Compile(pattern, {.engine = Engine::kNfa})->Capture(text);
  ASSERT_TRUE(groups.has_value());
  EXPECT_EQ(Show((*groups)[799]), "-");
  EXPECT_EQ(Show((*groups)[800]), "399-400");
}

TEST(PeekingDfa, SplitsTextAsPcre2Does) {
  const std::string pattern = R"( ?\pL++|\d{1,3}+|[^\s\pL\d]++|\s+(?!\S)|\s)";
  const Regex regex = *Regex::Compile(pattern);
  Generator generator(FirstSeed(), Dialect::kPcre2);
  const std::string text = generator.Text({"", {"яa  ", "12345", " \n \n", "语=="}}, 150'000, 2);
  EXPECT_EQ(FirstDifference(*MatchesOfPcre2(pattern, {}, text), ShowEach(regex.CaptureAll(text))),
            "");
  EXPECT_EQ(PathCounts(regex).Ran<internal::PeekingDfa>(), 1);
}

TEST(LookaroundInAStream, WaitsUntilItIsDecided) {
  Stream stream(*Regex::Compile("(?s)a(?=.*z)"));
  std::vector<size_t> begins;
  const auto note = [&](const Match& match) { begins.push_back(match.begin); };
  ASSERT_TRUE(stream.Feed("aba", note).ok());
  EXPECT_THAT(begins, IsEmpty());
  ASSERT_TRUE(stream.Feed("za", note).ok());
  EXPECT_THAT(begins, ElementsAre(0, 2));
  ASSERT_TRUE(stream.Finish(note).ok());
  EXPECT_THAT(begins, ElementsAre(0, 2));
}

TEST(LookaroundInAStream, DoesNotWaitForOneWayIfAnotherIsCertain) {
  Stream stream(*Regex::Compile("(?<=(?:a(?=.*z)|b).*)d"));
  int count = 0;
  ASSERT_TRUE(stream.Feed("abdd", [&](const Match& /*match*/) { ++count; }).ok());
  EXPECT_EQ(count, 2);
}

// Feeds `first`, then many commas, and then an `a`. Returns the groups, or the error.
std::string AfterManyCommas(const char* pattern, std::string_view first, size_t max_bytes) {
  Stream stream(*Regex::Compile(pattern, {.max_stream_bytes = max_bytes}));
  std::string shown;
  const auto note = [&](const Captures& groups) {
    shown += absl::StrCat(Show(groups), " ", std::string(groups[groups.size() - 1]->text));
  };
  absl::Status status = stream.FeedCaptures(first, note);
  for (int i = 0; i < 100; ++i) status = stream.FeedCaptures(std::string(100, ','), note);
  status = stream.FeedCaptures("a", note);
  status.Update(stream.FinishCaptures(note));
  return absl::IsResourceExhausted(status) ? "too long" : shown;
}

TEST(LookaroundInAStream, KeepsOnlyWhatItNeedsWithinTheLimit) {
  EXPECT_EQ(AfterManyCommas("(?<=z.*)a", "z", 100), "10001-10002 a");
  EXPECT_EQ(AfterManyCommas("(?<=(z).*)a", "z", 20'000), "10001-10002,0-1 z");
  EXPECT_EQ(AfterManyCommas("(?<=(z).*)a", "z", 100), "too long");
  EXPECT_EQ(AfterManyCommas("z(?=.*a)", "z", 20'000), "0-1 z");
  EXPECT_EQ(AfterManyCommas("z(?=.*a)", "z", 100), "too long");
}

}  // namespace
}  // namespace nerode::test
