// Compares streams with searches of the whole text.

#include "nerode/stream.h"

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// As Streamed, without the groups.
std::vector<std::string> StreamedSpans(const Regex& regex, const std::string& text, size_t longest,
                                       Generator& generator) {
  std::vector<std::string> shown;
  const auto on_match = [&](const Match& match) {
    EXPECT_EQ(match.text, text.substr(match.begin, match.end - match.begin));
    shown.push_back(Show(match));
  };
  Stream stream(regex);
  for (size_t at = 0; at < text.size();) {
    const std::string chunk = text.substr(at, generator.Below(longest + 1));
    EXPECT_TRUE(stream.Feed(chunk, on_match).ok());
    at += chunk.size();
  }
  EXPECT_TRUE(stream.Finish(on_match).ok());
  return shown;
}

TEST(Stream, AgreesWithTheWholeTextWhereverItIsCut) {
  for (uint32_t seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    Generator generator(seed);
    const Specimen specimen =
        generator.Pattern(seed % 50 < 25 ? Shape::kAnything : static_cast<Shape>(seed % 6));
    Options options = {.optimizations = {.deferred_planning = false}};
    if (generator.OneIn(4)) options.match_kind = MatchKind::kLeftmostLongest;
    if (generator.OneIn(8)) options.max_cache_bytes = generator.Below(20'000);
    if (generator.OneIn(20)) options.engine = Engine::kNfa;
    const Regex regex = *Regex::Compile(specimen.pattern, options);
    options.engine = Engine::kNfa;
    const Regex plain = *Regex::Compile(specimen.pattern, options);
    for (const size_t longest : {900, 1, 150, 7}) {
      const std::string text = generator.Text(specimen, longest < 100 ? 200 : 2000, longest / 4);
      const bool with_groups = generator.OneIn(3);
      const std::vector<std::string> expected =
          with_groups ? ShowEach(plain.CaptureAll(text)) : ShowEach(plain.FindAll(text));
      const auto actual = with_groups ? Streamed(regex, text, longest, generator)
                                      : StreamedSpans(regex, text, longest, generator);
      ASSERT_EQ(FirstDifference(expected, actual), "")
          << "seed " << seed << ": " << specimen.pattern << " in chunks up to " << longest << " of "
          << absl::CEscape(text.substr(0, 300));
    }
  }
}

// What each of `chunks` makes the stream report.
std::vector<std::string> Reports(const char* pattern, const std::vector<std::string>& chunks) {
  Stream stream(*Regex::Compile(pattern));
  std::vector<std::string> reports;
  for (const std::string& chunk : chunks) {
    std::string& report = reports.emplace_back();
    EXPECT_TRUE(stream.Feed(chunk, [&](const Match& match) { report += match.text; }).ok());
  }
  return reports;
}

TEST(Stream, ReportsAMatchAsSoonAsItIsCertain) {
  EXPECT_THAT(Reports("abc", {"xab", "c", "x"}), ElementsAre("", "abc", ""));
  EXPECT_THAT(Reports("ab+", {"ab", "b", "x"}), ElementsAre("", "", "abb"));
  EXPECT_THAT(Reports("ab\\b", {"ab", "cab", " "}), ElementsAre("", "", "ab"));
  EXPECT_THAT(Reports("a.*z|b", {"a b", "\n"}), ElementsAre("", "b"));
  EXPECT_THAT(Reports("é", {"\xC3", "\xA9"}), ElementsAre("", "é"));
}

TEST(Stream, KeepsLittleWhileAttemptsOverlap) {
  for (const char* pattern : {"aab+", "a.{5}b", "b", "\\w+@"}) {
    Stream stream(*Regex::Compile(pattern, {.max_stream_bytes = 1000}));
    const std::string chunk = pattern[0] == 'a' ? std::string(700, 'a') : "aaa aa ";
    for (int i = 0; i < 200; ++i) {
      ASSERT_TRUE(stream.Feed(chunk, [](const Match& /*match*/) { FAIL(); }).ok()) << pattern;
    }
    EXPECT_LE(stream.Memory(), 1024) << pattern;
  }
}

TEST(Stream, FailsForGoodWhenAnUndecidedMatchOutgrowsTheLimit) {
  Stream stream(*Regex::Compile("<.*>", {.max_stream_bytes = 100}));
  std::vector<std::string> shown;
  const auto show = [&](const Match& match) { shown.push_back(Show(match)); };
  EXPECT_TRUE(
      stream.Feed(absl::StrCat(std::string(500, 'x'), "<", std::string(90, 'x')), show).ok());
  const absl::Status status = stream.Feed(std::string(20, 'x'), show);
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_THAT(status.ToString(), HasSubstr("max_stream_bytes"));
  EXPECT_EQ(stream.Feed(">", show), status);
  EXPECT_EQ(stream.Finish(show), status);
  EXPECT_THAT(shown, IsEmpty());
}

TEST(Stream, KeepsItsPlaceWhenMoved) {
  std::vector<std::string> found;
  const auto note = [&](const Match& match) { found.push_back(Show(match)); };
  Stream first(*Regex::Compile("ab+"));
  EXPECT_TRUE(first.Feed("xab", note).ok());
  Stream second = std::move(first);
  EXPECT_TRUE(second.Feed("b", note).ok());
  first = std::move(second);
  EXPECT_TRUE(first.Finish(note).ok());
  EXPECT_THAT(found, ElementsAre("1-4"));
}

TEST(Stream, RefusesTextAfterItsEnd) {
  Stream stream(*Regex::Compile("a"));
  const auto ignore = [](const Match& /*match*/) {};
  EXPECT_TRUE(stream.Finish(ignore).ok());
  EXPECT_TRUE(absl::IsFailedPrecondition(stream.Feed("a", ignore)));
  EXPECT_TRUE(absl::IsFailedPrecondition(stream.Finish(ignore)));
}

// The matches are far apart, and the seams fall before, within and after them.
TEST(Stream, ScreensLongChunksWhereTheyLie) {
  const std::array pieces = {"a", " ", "\n", "é", "中", "😀", "\xA9"};
  const std::array marks = {"qjz", "qj", "@é中", "@", "😀😀q"};
  Generator generator(FirstSeed());
  for (const char* pattern : {"qjz", R"((?u)\bqj\w*)", "[aé]+@.", "(?m)^.*qjz", "😀😀q|qj"}) {
    const Options options = {.optimizations = {.start_filter = false, .deferred_planning = false}};
    const Regex regex = *Regex::Compile(pattern, options);
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    std::string text;
    while (text.size() < 20'000) {
      text += generator.OneIn(40)
                  ? marks[generator.Below(marks.size())]
                  : Repeated(pieces[generator.Below(pieces.size())], 1 + generator.Below(9));
    }
    const std::vector<std::string> expected = ShowEach(plain.FindAll(text));
    for (int i = 0; i < 100; ++i)
      ASSERT_EQ(StreamedSpans(regex, text, 900, generator), expected) << pattern;
    EXPECT_EQ(PathCounts(regex).Saw(Event::kUnjoinedChunk), 1) << pattern;
  }
}

TEST(Stream, TakesUpALongAttemptByTheIdOfItsState) {
  std::string text;
  for (const char* piece : {"a", "é", "中", "😀"})
    absl::StrAppend(&text, "<", Repeated(piece, 3000), "> ");
  const Regex plain = *Regex::Compile("<[^>]*>", {.engine = Engine::kNfa});
  Generator generator(FirstSeed());
  for (const bool short_texts : {true, false}) {
    const Regex regex = *Regex::Compile("<[^>]*>", {.optimizations = {.short_texts = short_texts}});
    EXPECT_EQ(StreamedSpans(regex, text, 200, generator), ShowEach(plain.FindAll(text)));
    EXPECT_EQ(PathCounts(regex).Saw(Event::kKnownState), short_texts ? 1 : 0);
    EXPECT_EQ(PathCounts(regex).Saw(Event::kWatchedMatch), short_texts ? 1 : 0);
  }
}

}  // namespace
}  // namespace nerode::test
