// The public API, on cases worked out from its documentation.

#include <algorithm>
#include <iterator>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"

namespace nerode::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

static_assert(std::ranges::input_range<MatchRange<Match>>);
static_assert(std::ranges::input_range<MatchRange<Captures>>);

Regex Re(std::string_view pattern, const Options& options = {}) {
  return Regex::Compile(pattern, options).value();
}

std::vector<std::string> Spans(std::string_view pattern, const Input& input,
                               const Options& options = {}) {
  return ShowEach(Re(pattern, options).FindAll(input));
}

TEST(FindAll, SkipsAnEmptyMatchRightAfterAMatch) {
  EXPECT_THAT(Spans("a*", "baab"), ElementsAre("0-0", "1-3", "4-4"));
  EXPECT_THAT(Spans("|a", "aa"), ElementsAre("0-0", "1-1", "2-2"));
}

TEST(FindAll, NeverSplitsACharacter) {
  EXPECT_THAT(Spans("", "é语"), ElementsAre("0-0", "2-2", "5-5"));
  EXPECT_THAT(Spans("\\B", "é"), ElementsAre("0-0", "2-2"));
  EXPECT_THAT(Spans("", Input("é语").Range(1, 4)), ElementsAre("2-2"));
  EXPECT_THAT(Spans("", Input("é").Range(1, 2).Anchored()), IsEmpty());
  EXPECT_THAT(Spans("", "é", {.encoding = Encoding::kLatin1}), ElementsAre("0-0", "1-1", "2-2"));
}

TEST(FindAll, CarriesOnAfterAnInvalidByte) {
  EXPECT_THAT(Spans("(?s).+", "a\xFF\xC3z"), ElementsAre("0-1", "3-4"));
  EXPECT_THAT(Spans("(?u)\\b", "a\xFFz"), ElementsAre("0-0", "1-1", "2-2", "3-3"));
}

TEST(FindAll, FindsAMatchThatHoldsAnotherBranchsLiteral) {
  const Options planned = {.optimizations = {.deferred_planning = false}};
  EXPECT_THAT(Spans(".xyy|y", "qxyy y", planned), ElementsAre("0-4", "5-6"));
  EXPECT_THAT(Spans("\\w+QQZ|Q", "abcQQZ Q", planned), ElementsAre("0-6", "7-8"));
}

TEST(FindAll, KeepsLettersThatOnlyLookCaseFolded) {
  const Options planned = {.optimizations = {.deferred_planning = false}};
  EXPECT_THAT(Spans("[Ss]x", "ſx Sx", planned), ElementsAre("4-6"));
  EXPECT_THAT(Spans("(?i)sx", "ſx Sx", planned), ElementsAre("0-3", "4-6"));
  EXPECT_THAT(Spans("7b|7[bB]", "7B", planned), ElementsAre("0-2"));
}

TEST(FindAll, PrefersTheFirstOrTheLongest) {
  EXPECT_THAT(Spans("a|ab", "ab"), ElementsAre("0-1"));
  EXPECT_THAT(Spans("a|ab", "ab", {.match_kind = MatchKind::kLeftmostLongest}), ElementsAre("0-2"));
  EXPECT_THAT(Spans("a|ab", "ab", {.syntax = Syntax::kPosix}), ElementsAre("0-2"));
}

TEST(FindAll, YieldsEachLetterWhenALongerBranchKeepsFailing) {
  const std::string text(5000, 'A');
  const Regex regex = Re(".*[^A-Z]|[A-Z]");
  size_t at = 0;
  for (const Match& match : regex.FindAll(text)) {
    ASSERT_EQ(match.begin, at);
    ASSERT_EQ(match.end, ++at);
  }
  EXPECT_EQ(at, text.size());
}

TEST(FindAll, FindsOnlyWholeWordsIfAsked) {
  const Options words = {.whole_words = true};
  EXPECT_THAT(Spans("a|ab", "ab a éa a_ a", words), ElementsAre("0-2", "3-4", "12-13"));
  EXPECT_THAT(Spans("-", "a- - -a", words), ElementsAre("3-4"));
  EXPECT_THAT(Spans("a", Input("ab a").Range(0, 1), words), IsEmpty());
}

TEST(Input, RangeLeavesAssertionsTheTextAround) {
  EXPECT_THAT(Spans("\\bb", Input("ab b").Range(1, 4)), ElementsAre("3-4"));
  EXPECT_THAT(Spans("^b|b$", Input("abb").Range(1, 2)), IsEmpty());
  EXPECT_THAT(Spans("b+", Input("abbb").Range(1, 3)), ElementsAre("1-3"));
  EXPECT_THAT(Spans("", Input("ab").Range(2, 99)), ElementsAre("2-2"));
  EXPECT_THAT(Spans("", Input("ab").Range(3, 99)), IsEmpty());
  EXPECT_THAT(Spans("", std::string_view()), ElementsAre("0-0"));
}

TEST(Input, AnchoredIterationStopsAtTheFirstGap) {
  EXPECT_THAT(Spans("\\d+|[a-z]+", Input("12ab3 cd").Anchored()), ElementsAre("0-2", "2-4", "4-5"));
  EXPECT_THAT(Spans("b", Input("ab").Anchored()), IsEmpty());
  EXPECT_THAT(Spans("a*", Input("aaba").Anchored()), ElementsAre("0-2"));
}

TEST(IsFullMatch, TakesAnyWayThroughThePattern) {
  EXPECT_TRUE(Re("a|ab").IsFullMatch("ab"));
  EXPECT_TRUE(Re("a*?").IsFullMatch("aaa"));
  EXPECT_FALSE(Re("a").IsFullMatch("ab"));
  EXPECT_TRUE(Re("b").IsFullMatch(Input("abc").Range(1, 2)));
  EXPECT_FALSE(Re("a.?").IsFullMatch(Input("aé").Range(0, 2)));
}

TEST(Captures, AreFoundByNumberAndByName) {
  std::optional<Captures> captures = Re(R"((?<user>\w+)@(?<host>[\w.]+)(!)?)").Capture("to a@b.c");
  ASSERT_TRUE(captures);
  EXPECT_EQ(Show(*captures), "3-8,3-4,5-8,-");
  EXPECT_EQ((*captures)["host"]->text, "b.c");
  EXPECT_EQ((*captures)["port"], std::nullopt);
  EXPECT_EQ((*captures)[4], std::nullopt);
}

TEST(Captures, AreRightInAMatchWithManyUndecidedPlaces) {
  const std::string text = Repeated("ab ", 3000);
  EXPECT_EQ(Show(*Re("(.*) (.*) (.+)").Capture(text)), "0-9000,0-8993,8994-8996,8997-9000");
}

TEST(CompileMany, KeepsEachPatternsOwnGroups) {
  const auto regex = Regex::CompileMany({"(?<n>a)(b)", "c(?<m>x)?(?<n>d)", "a"});
  ASSERT_TRUE(regex.ok());
  EXPECT_THAT(ShowEach(regex->CaptureAll("ab cd a")),
              ElementsAre("0-2,0-1,1-2", "#1 3-5,-,4-5", "#2 6-7"));
  EXPECT_EQ((*regex->Capture("cd"))["n"]->text, "d");
  EXPECT_EQ(regex->PatternCount(), 3);
  EXPECT_EQ(regex->GroupCount(2), 1);
  EXPECT_EQ(regex->GroupCount(3), 0);
  EXPECT_EQ(regex->GroupIndex("n", 1), 2);
  EXPECT_THAT(regex->GroupNames(0), ElementsAre("", "n", ""));
}

TEST(CompileMany, OfNoPatternsMatchesNothing) {
  EXPECT_EQ(Regex::CompileMany({})->Count("abc"), 0);
}

TEST(CompileMany, SaysWhichPatternIsWrong) {
  const absl::Status status = Regex::CompileMany({"a", "b("}).status();
  EXPECT_TRUE(absl::IsInvalidArgument(status));
  EXPECT_THAT(status.ToString(), HasSubstr("pattern 1"));
}

TEST(Compile, RefusesAFullDfaPastTheLimit) {
  const absl::Status status =
      Regex::Compile("[ab]*a[ab]{20}", {.max_dfa_states = 500, .engine = Engine::kMinimizedDfa})
          .status();
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_THAT(status.ToString(), HasSubstr("max_dfa_states"));
}

TEST(Compile, MinimizesPatternsThatActAlikeToOneSize) {
  const auto engine_of = [](const char* pattern) {
    const std::string plan = Re(pattern, {.engine = Engine::kMinimizedDfa}).Explain();
    const size_t begin = plan.find("minimized DFA of");
    return plan.substr(begin, plan.find(',', begin) - begin);
  };
  EXPECT_EQ(engine_of("^(?:axyz|bxyz|cxyz)"), engine_of("^[abc]xyz"));
  EXPECT_NE(engine_of("^(?:axyz|bxyz|cxyw)"), engine_of("^[abc]xyz"));
}

TEST(Replace, ExpandsGroups) {
  const Regex regex = Re(R"((?<key>\w+)=(\d+)?)");
  EXPECT_EQ(*regex.Replace("a=1 b=", "$2:${key}"), "1:a b=");
  EXPECT_EQ(*regex.ReplaceAll("a=1 b=", "${2}0$$$0"), "10$a=1 0$b=");
  EXPECT_EQ(*regex.ReplaceAll(Input("a=1 b=2 c=3").Range(4, 7), "-"), "a=1 - c=3");
  EXPECT_EQ(*Re("x*").ReplaceAll("axb", "-"), "-a-b-");
}

TEST(Replace, RefusesAMalformedReplacement) {
  for (const char* replacement : {"$", "$x", "${", "${}", "$2", "${no}", "$99999999999999999999"}) {
    EXPECT_TRUE(absl::IsInvalidArgument(Re("(a)").ReplaceAll("b", replacement).status()))
        << replacement;
  }
}

TEST(Replace, LetsTheCallbackSearchToo) {
  const Regex digits = Re("\\d+");
  const auto count_in = [&](const Captures& captures) {
    return std::to_string(digits.Count(std::string(captures[0]->text) + " 0"));
  };
  EXPECT_EQ(digits.ReplaceAll("7 and 88", count_in), "2 and 2");
  EXPECT_EQ(digits.Replace("7 and 88", count_in), "2 and 88");
}

TEST(Split, GivesOnePieceMoreThanThereAreMatches) {
  EXPECT_THAT(Re(", *").Split("a, b,,c,"), ElementsAre("a", "b", "", "c", ""));
  EXPECT_THAT(Re(",").Split(""), ElementsAre(""));
  EXPECT_THAT(Re(",").Split(Input("a,b,c").Range(2, 5)), ElementsAre("b", "c"));
}

TEST(Escape, GivesAPatternForExactlyTheText) {
  std::string text = "é";
  for (char c = 0; c < 127; ++c) text += c;
  for (const Syntax syntax : {Syntax::kRe2, Syntax::kExtended, Syntax::kPosix}) {
    EXPECT_TRUE(Re(Regex::Escape(text), {.syntax = syntax}).IsFullMatch(text));
  }
  EXPECT_TRUE(Re(Regex::Escape(text).insert(0, "(?x)")).IsFullMatch(text));
  EXPECT_FALSE(Re(Regex::Escape("a.c")).IsMatch("abc"));
}

TEST(Iterator, CopiesGoTheirOwnWay) {
  const std::string text(1000, 'a');
  const Regex regex = Re("(a)");
  const MatchRange<Captures> range = regex.CaptureAll(text);
  auto first = range.begin();
  std::advance(first, 200);
  auto second = first;
  EXPECT_EQ(first, second);
  EXPECT_EQ(Show(*first++), "200-201,200-201");
  EXPECT_EQ(std::distance(first, range.end()), 799);
  EXPECT_EQ(Show(*second), "200-201,200-201");
  EXPECT_EQ(std::distance(second, range.end()), 800);
}

// Each has a different way to its groups, and the last too many for a Captures to hold in itself.
TEST(Iterator, CanBeCopiedAtEveryPlaceInABatch) {
  std::string text;
  for (int i = 0; i < 150; ++i) text += std::string(1 + i % 3, 'a') + std::to_string(i) + "é";
  for (const char* pattern : {R"((a+)(\d+))", R"((a)\d+(é))", R"((a+)|(\d)|(é))",
                              R"((a+)(b)?(c)?(d)?(e)?(f)?(g)?(h)?(\d+))"}) {
    const std::vector<std::string> expected =
        ShowEach(Regex::Compile(pattern, {.engine = Engine::kNfa})->CaptureAll(text));
    const MatchRange<Captures> range = Re(pattern).CaptureAll(text);
    size_t passed = 0;
    for (auto original = range.begin(); original != range.end(); ++passed) {
      auto copy = original;
      ASSERT_EQ(copy, std::next(range.begin(), static_cast<ptrdiff_t>(passed)));
      ASSERT_EQ(copy, original++);
      ASSERT_NE(copy, original);
      size_t place = passed;
      for (; copy != range.end(); ++copy) ASSERT_EQ(Show(*copy), expected.at(place++)) << pattern;
      ASSERT_EQ(place, expected.size()) << pattern;
    }
    EXPECT_EQ(passed, expected.size()) << pattern;
  }
}

TEST(Captures, OfGroupsWithOneNameGiveTheFirstThatTookPart) {
  const Regex regex = *Regex::Compile("(?<t>a)|(?<t>b)(?<t>c)?");
  EXPECT_EQ(Show((*regex.Capture("a"))["t"]), "0-1");
  EXPECT_EQ(Show((*regex.Capture("xbc"))["t"]), "1-2");
  EXPECT_EQ(*regex.ReplaceAll("b a", "<${t}>"), "<b> <a>");

  std::string many = "(?<t>x)";
  for (char c = 'A'; c <= 'Z'; ++c) many += std::string("|(?<t>") + c + ")";
  EXPECT_EQ(Regex::Compile(many)->GroupIndex("t"), 1);
  EXPECT_EQ((*Regex::Compile(many)->Capture("Q"))["t"]->text, "Q");
}

TEST(Escape, MatchesItselfUnderEveryOption) {
  for (const Syntax syntax : {Syntax::kRe2, Syntax::kExtended, Syntax::kPosix}) {
    for (const bool gnu : {false, true}) {
      for (int byte = 0; byte < 256; ++byte) {
        const std::string text = {'a', static_cast<char>(byte), 'b', static_cast<char>(byte)};
        const Options options = {.syntax = syntax,
                                 .encoding = byte < 128 ? Encoding::kUtf8 : Encoding::kLatin1,
                                 .gnu_extensions = gnu};
        const char* const flags = syntax == Syntax::kPosix ? "" : "(?x)";
        const auto regex = Regex::Compile(flags + Regex::Escape(text), options);
        EXPECT_TRUE(regex.ok() && regex->IsFullMatch(text)) << byte << " " << regex.status();
      }
    }
  }
}

TEST(CaptureInto, ReusesACapturesAcrossPatterns) {
  Captures captures;
  ASSERT_TRUE(Regex::Compile("(a)(b)?")->CaptureInto("xab", captures));
  EXPECT_EQ(Show(captures), "1-3,1-2,2-3");
  const Regex many = *Regex::Compile("(a)(b)?(c)?(d)?(e)?(f)?(g)?(h)?(?<last>i)?");
  ASSERT_TRUE(many.CaptureInto("ai", captures));
  EXPECT_EQ(Show(captures), "0-2,0-1,-,-,-,-,-,-,-,1-2");
  EXPECT_EQ(captures["last"]->text, "i");
  EXPECT_FALSE(many.CaptureInto("x", captures));
  EXPECT_EQ(captures.size(), 0);
  EXPECT_EQ(captures["last"], std::nullopt);
}

TEST(Replacement, IsParsedOnceAndWritesIntoTheCallersString) {
  const Regex regex = *Regex::Compile(R"((\w+)=(?<value>\w*))");
  const Replacement swapped = *regex.ParseReplacement(std::string("$$${value}=$1;"));
  std::string out = "old";
  EXPECT_EQ(regex.ReplaceAllInto("a=1 b=", swapped, out), 2);
  EXPECT_EQ(out, "$1=a; $=b;");
  EXPECT_EQ(regex.ReplaceInto("a=1 b=", swapped, out), 1);
  EXPECT_EQ(out, "$1=a; b=");
  EXPECT_EQ(regex.ReplaceAllInto("none", swapped, out), 0);
  EXPECT_EQ(out, "none");
  EXPECT_EQ(regex.ReplaceAllInto("a=1 b=2", Replacement(), out), 2);
  EXPECT_EQ(out, " ");
  EXPECT_TRUE(absl::IsInvalidArgument(regex.ParseReplacement("$3").status()));
}

TEST(Replacement, MayWriteOverItsOwnText) {
  const Regex regex = *Regex::Compile("(a)");
  std::string text(100, 'a');
  EXPECT_EQ(regex.ReplaceAllInto(text, *regex.ParseReplacement("$1$1$1"), text), 100);
  EXPECT_EQ(text, std::string(300, 'a'));
}

}  // namespace
}  // namespace nerode::test
