// Holds the promises of <nerode/inspect.h> against the matches of generated patterns.

#include "nerode/inspect.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;
using FormulaKind = StringFormula::Node::Kind;

Regex Compiled(std::string_view pattern, const Options& options = {}) {
  return Regex::Compile(pattern, options).value();
}

bool IsTrueOf(const StringFormula& formula, std::string_view text, Encoding encoding) {
  const Options any_case = {
      .syntax = Syntax::kLiteral, .encoding = encoding, .case_insensitive = true};
  std::vector<bool> values;
  const auto holds = [&](size_t child) -> bool { return values.at(child); };
  for (const auto& [kind, string, children] : formula.nodes) {
    values.push_back(kind == FormulaKind::kString ? Compiled(string, any_case).IsMatch(text)
                     : kind == FormulaKind::kAll  ? std::ranges::all_of(children, holds)
                                                  : std::ranges::any_of(children, holds));
  }
  return values.back();
}

std::string Shown(const StringFormula& formula) {
  std::vector<std::string> shown;
  for (const auto& [kind, string, children] : formula.nodes) {
    std::vector<std::string> parts;
    parts.reserve(children.size());
    for (const size_t child : children) parts.push_back(shown[child]);
    std::ranges::sort(parts);
    const char* name = kind == FormulaKind::kAll ? "all(" : "any(";
    shown.push_back(kind == FormulaKind::kString ? string : name + absl::StrJoin(parts, ",") + ")");
  }
  return shown.back();
}

TEST(Inspect, EveryMatchMeetsTheFormulaAndLiesWithinTheBounds) {
  test::Generator generator(test::FirstSeed());
  int matches = 0;
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    const test::Specimen specimen = generator.Pattern(generator.SomeShape());
    const Options options = {.syntax = generator.OneIn(4) ? Syntax::kPerl : Syntax::kRe2,
                             .encoding = generator.OneIn(5) ? Encoding::kLatin1 : Encoding::kUtf8,
                             .case_insensitive = generator.OneIn(4)};
    const absl::StatusOr<Regex> regex = Regex::Compile(specimen.pattern, options);
    if (!regex.ok()) continue;
    SCOPED_TRACE(specimen.pattern);
    const size_t most = generator.Below(12);
    const MatchBounds bounds = BoundMatches(*regex, most);
    EXPECT_LE(std::max(bounds.lowest.size(), bounds.highest.value_or("").size()), most);
    const StringFormula formula = RequiredStrings(*regex, generator.Below(4));
    const std::string text = generator.Text(specimen, 100, 5);
    for (int left = 5; const Match& match : regex->FindAll(text)) {
      ++matches;
      EXPECT_LE(bounds.lowest, match.text);
      EXPECT_LE(match.text, bounds.highest.value_or(std::string(match.text)));
      EXPECT_TRUE(IsTrueOf(formula, match.text, options.encoding)) << match.text << Shown(formula);
      if (--left == 0) break;
    }
  }
  EXPECT_GT(matches, 2000);
}

TEST(RequiredStrings, NamesWhatEveryMatchHolds) {
  const auto of = [](std::string_view pattern, size_t min_bytes = 1, const Options& options = {}) {
    return Shown(RequiredStrings(Compiled(pattern, options), min_bytes));
  };
  EXPECT_EQ(of(R"((Get|Put) .*\.html)"), "all(.html,any(get ,put ))");
  EXPECT_EQ(of(R"((Get|Put) .*\.html)", 5), ".html");
  EXPECT_EQ(of("ab|xaby|c.d"), "any(ab,all(c,d))");
  EXPECT_EQ(of("abc|d", 2), "all()");
  EXPECT_EQ(of(R"(a\b(?!x)(?>-b))"), "a-b");
  EXPECT_EQ(of(R"(a[^\s\S])"), "any()");
  EXPECT_EQ(of("\xC9Z", 1, {.encoding = Encoding::kLatin1}), "\xC9z");
  EXPECT_EQ(of("a(~b)c", 1, {.syntax = Syntax::kExtended}), "all(a,c)");
  EXPECT_EQ(Shown(RequiredStrings(*Regex::CompileMany({"one", "two"}))), "any(one,two)");
}

TEST(BoundMatches, IsAsTightAsItsLengthAllows) {
  EXPECT_THAT(BoundMatches(Compiled("ab[c-e]+"), 4), FieldsAre("abc", "abef"));
  EXPECT_THAT(BoundMatches(Compiled("a?a?a?"), 3), FieldsAre("", "aaa"));
  EXPECT_THAT(BoundMatches(Compiled("é"), 1), FieldsAre("\xC3", "\xC4"));
  EXPECT_THAT(BoundMatches(Compiled("a"), 0), FieldsAre("", std::nullopt));
  EXPECT_THAT(BoundMatches(Compiled("a.*", {.encoding = Encoding::kLatin1}), 5),
              FieldsAre("a", "b"));
  EXPECT_THAT(BoundMatches(Compiled("[a-c]&~b", {.syntax = Syntax::kExtended}), 5),
              FieldsAre("a", "c"));
  EXPECT_THAT(BoundMatches(Compiled("é", {.encoding = Encoding::kUtf8WithSurrogates}), 5),
              FieldsAre("é", "é"));
  // Its match is "a".
  EXPECT_THAT(BoundMatches(Compiled(R"(z\Ka)", {.syntax = Syntax::kPerl}), 5).lowest, "");
}

TEST(BoundMatches, LeavesALoopThoughTheLengthIsUnlimited) {
  const MatchBounds bounds = BoundMatches(Compiled("a+b*"), std::numeric_limits<size_t>::max());
  EXPECT_THAT(bounds.highest, ::testing::Optional(::testing::MatchesRegex("ab{0,20}c")));
}

TEST(FanoutHistogram, CountsRangesInEachDirection) {
  // Forward: one range, and then five. Backward: five, and then one from each of two places.
  const Regex regex = Compiled("x(?:[ace]|([gi]))");
  EXPECT_THAT(FanoutHistogram(regex), ElementsAre(1, 0, 0, 1));
  EXPECT_THAT(FanoutHistogram(regex, Direction::kBackward), ElementsAre(2, 0, 0, 1));
  EXPECT_THAT(FanoutHistogram(Compiled("")), ElementsAre());
}

// Each of these would take minutes if its work were quadratic.
TEST(Inspect, AnswersForAHugePattern) {
  const Regex optional = Compiled("(?:a?){500000}");
  EXPECT_EQ(FanoutHistogram(optional).size(), 20);  // 2^18 < 500,000 <= 2^19
  EXPECT_GT(BoundMatches(optional, 1'000'000).highest, std::string(500'000, 'a'));
  EXPECT_EQ(RequiredStrings(Compiled("a{1000000}")).nodes.back().string.size(), 1'000'000);
  std::string words = "w";
  for (int i = 0; i < 100'000; ++i) absl::StrAppend(&words, i, ";|w");
  EXPECT_EQ(RequiredStrings(Compiled(words + ";")).nodes.back().children.size(), 100'001);
}

}  // namespace
}  // namespace nerode
