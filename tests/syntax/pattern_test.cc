// Checks what the public API says of a pattern's text: the kind and span of an error, and tokens.

#include "nerode/pattern.h"

#include <array>
#include <cstddef>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/automata.h"
#include "nerode/regex.h"
#include "repeated.h"

namespace nerode {
namespace {

using ::testing::ElementsAre;
using ::testing::Pair;

// The fault is what stands between « and » in `marked`.
void ExpectFault(std::string marked, PatternError::Kind kind, const Options& options = {}) {
  SCOPED_TRACE(marked);
  const auto cut = [&](std::string_view mark) {
    const size_t at = marked.find(mark);
    marked.erase(at, mark.size());
    return at;
  };
  const PatternError expected = {kind, {cut("«"), cut("»")}};
  EXPECT_EQ(PatternError::From(Regex::Compile(marked, options).status()), expected);
  EXPECT_EQ(PatternError::From(Nfa::FromPattern(marked, options).status()), expected);
}

TEST(PatternError, HasTheKindAndTheSpanOfTheFault) {
  using enum PatternError::Kind;
  ExpectFault("a«\xFF»b", kInvalidUtf8);
  ExpectFault(R"(a«\»)", kTrailingBackslash);
  ExpectFault(R"(a«\é»b)", kInvalidEscape);
  ExpectFault(R"(«\x{1é»b})", kInvalidEscape);
  ExpectFault(R"([a-«\d»])", kInvalidEscape);
  ExpectFault(R"(a«\p{Foo}»b)", kUnknownClass);
  ExpectFault("[«[:foo:]»]", kUnknownClass);
  ExpectFault("[a«z-a»]", kInvalidRange);
  ExpectFault("a«[bc»", kUnclosedClass);
  ExpectFault("(a)«(b(c)»", kUnclosedGroup);
  ExpectFault("a«)»b", kUnopenedGroup);
  ExpectFault("a«(?iz»m)", kInvalidFlags);
  ExpectFault("a«(?i-)»b", kInvalidFlags);
  ExpectFault("a«(?P<b c>»d)", kInvalidGroupName);
  ExpectFault("(«*?»)", kNothingToRepeat);
  ExpectFault("a«{2,1}»b", kInvalidCount);
  ExpectFault("a«*{2}»b", kStackedRepeat);
  ExpectFault("a«&»", kInvalidOperand, {.syntax = Syntax::kExtended});
  ExpectFault("«~»(^a)", kInvalidOperand, {.syntax = Syntax::kExtended});
  ExpectFault("(a+«»)", kInvalidOperand, {.syntax = Syntax::kTextbook});
  ExpectFault(R"((a)«\1»b)", kBackreference);
  ExpectFault("«(?P=»a)", kBackreference);
  ExpectFault("«(?&»a)", kRecursion);
  ExpectFault("«(?(»1)a)", kConditional);
  ExpectFault("«(?|»a)", kUnsupportedGroup);
  ExpectFault("((«»(a)))", kTooLarge, {.max_nesting = 2});
}

TEST(PatternError, NamesItsPatternInAList) {
  const absl::Status status = Regex::CompileMany({"a", "b", "c)", "("}).status();
  EXPECT_EQ(PatternError::From(status),
            (PatternError{PatternError::Kind::kUnopenedGroup, {1, 2}, 2}));
  EXPECT_TRUE(absl::IsInvalidArgument(status));
}

TEST(PatternError, IsAbsentFromAnyOtherStatus) {
  EXPECT_EQ(PatternError::From(absl::OkStatus()), std::nullopt);
  EXPECT_EQ(PatternError::From(absl::InvalidArgumentError("unmatched `)` at offset 0")),
            std::nullopt);
}

std::vector<PatternToken> TokensOf(std::string_view pattern, const Options& options = {}) {
  std::vector<PatternToken> tokens;
  ForEachToken(pattern, options, [&](const PatternToken& token) { tokens.push_back(token); });
  return tokens;
}

using Spelled = std::vector<std::pair<std::string_view, PatternToken::Kind>>;

// The pattern is the pieces put together.
void ExpectTokens(const Spelled& expected, const Options& options = {}) {
  std::string pattern;
  for (const auto& [text, kind] : expected) pattern += text;
  Spelled actual;
  for (const PatternToken& token : TokensOf(pattern, options))
    actual.emplace_back(token.span.In(pattern), token.kind);
  EXPECT_EQ(actual, expected) << pattern;
}

TEST(ForEachToken, ReadsLookaroundAndAtomicGroups) {
  using enum PatternToken::Kind;
  for (const Syntax syntax : {Syntax::kRe2, Syntax::kPerl, Syntax::kPython, Syntax::kOniguruma}) {
    ExpectTokens({{"(?=", kLookaheadOpen},
                  {"(?<!", kLookbehindOpen},
                  {"(?>", kAtomicOpen},
                  {"a", kCharacter},
                  {"++", kPossessiveRepeat},
                  {")", kGroupClose}},
                 {.syntax = syntax});
    EXPECT_TRUE(TokensOf("(?!", {.syntax = syntax}).front().negated);
    EXPECT_FALSE(TokensOf("(?<=", {.syntax = syntax}).front().negated);
  }
}

TEST(ForEachToken, ReadsTheDialects) {
  using enum PatternToken::Kind;
  ExpectTokens({{"(?|", kBranchResetOpen},
                {"(?", kConditionalOpen},
                {"(?=", kLookaheadOpen},
                {R"(\G)", kSearchStart},
                {R"(\K)", kKeep},
                {R"(\R)", kLineBreak},
                {R"(\X)", kGrapheme},
                {R"(\N)", kDot},
                {"{,2}", kRepeat},
                {"[^", kClassOpen},
                {R"(\Q)", kQuoteMark},
                {"]", kCharacter},
                {R"(\E)", kQuoteMark},
                {R"(\h)", kPerlClass},
                {"]", kClassClose},
                {"$", kLastLineEnd}},
               {.syntax = Syntax::kPerl});
  ExpectTokens({{R"(\N{EM DASH})", kCharacter}, {R"(\Z)", kTextEnd}}, {.syntax = Syntax::kPython});
  ExpectTokens({{"(", kGroupOpen},
                {"(?<[a][b]>", kNamedCaptureOpen},
                {"^", kLineStart},
                {"[", kClassOpen},
                {"&&", kIntersection},
                {"]", kClassClose},
                {"{2}", kRepeat},
                {"+", kRepeat}},
               {.syntax = Syntax::kOniguruma});
}

TEST(ForEachToken, ReadsEachSyntax) {
  using enum PatternToken::Kind;
  ExpectTokens({{"^", kTextStart},
                {"(?m)", kFlags},
                {"^", kLineStart},
                {"(?<n>", kNamedCaptureOpen},
                {"é", kCharacter},
                {"{2,}?", kLazyRepeat},
                {"|", kUnion},
                {".", kDot},
                {")", kGroupClose},
                {"(?-m:", kGroupOpen},
                {"$", kTextEnd},
                {")", kGroupClose},
                {"$", kLineEnd},
                {R"(\B)", kWordBoundary}});
  ExpectTokens({{"[^", kClassOpen},
                {"]", kCharacter},
                {"-", kRangeDash},
                {R"(\x7F)", kCharacter},
                {"[:word:]", kPosixClass},
                {R"(\pL)", kPropertyClass},
                {".", kCharacter},
                {"]", kClassClose},
                {R"(\Q)", kQuoteMark},
                {"*", kCharacter},
                {R"(\E)", kQuoteMark}});
  ExpectTokens({{"~", kComplement},
                {R"(\C)", kAnyByte},
                {"&", kIntersection},
                {"[", kClassOpen},
                {R"(\w)", kPerlClass},
                {"--", kDifference},
                {"a", kCharacter},
                {"]", kClassClose}},
               {.syntax = Syntax::kExtended, .encoding = Encoding::kLatin1});
  ExpectTokens(
      {{"(", kCaptureOpen}, {"a", kCharacter}, {")", kGroupClose}, {"*", kRepeat}, {"?", kRepeat}},
      {.syntax = Syntax::kPosix});
  ExpectTokens({{"ε", kEmptyWord},
                {"+", kUnion},
                {"∅", kEmptyLanguage},
                {"·", kConcatenation},
                {".", kCharacter},
                {"^+", kRepeat}},
               {.syntax = Syntax::kTextbook});
  ExpectTokens({{"(", kCharacter}, {"*", kCharacter}}, {.syntax = Syntax::kLiteral});
}

TEST(ForEachToken, GivesWhatATokenStandsFor) {
  const std::vector<PatternToken> tokens = TokensOf(R"(\15{2,5}(?u)\W*\P{^L})");
  ASSERT_EQ(tokens.size(), 6);
  EXPECT_EQ(tokens[0].character, U'\r');
  EXPECT_THAT(std::pair(tokens[1].min, tokens[1].max), Pair(2, 5));
  EXPECT_EQ(tokens[3].character, U'w');
  EXPECT_THAT((std::array{tokens[3].negated, tokens[3].unicode_classes, tokens[5].negated}),
              ElementsAre(true, true, false));
  EXPECT_THAT(std::pair(tokens[4].min, tokens[4].max), Pair(0, std::nullopt));
}

TEST(ForEachToken, ReadsPastBadArrangementButNotPastABadToken) {
  using enum PatternToken::Kind;
  ExpectTokens({{"*", kRepeat},
                {"{2,1}", kRepeat},
                {")", kGroupClose},
                {R"(\p{Foo})", kPropertyClass},
                {"(?z)ab", kGroupOpen}});
  EXPECT_EQ(TokensOf("ab\xFF-").size(), 2);
  EXPECT_EQ(TokensOf(Repeated(R"(([\pL\pN])", 100), {.max_nesting = 1, .max_nfa_states = 1}).size(),
            500);
}

TEST(ForEachToken, SkipsIgnoredSpaceAndComments) {
  const std::string_view pattern = "(?x) a # (\n + b";
  std::vector<std::string_view> texts;
  for (const PatternToken& token : TokensOf(pattern)) texts.push_back(token.span.In(pattern));
  EXPECT_THAT(texts, ElementsAre("(?x)", "a", "+", "b"));
}

TEST(ForEachToken, TilesEveryPatternThatCompilesAndCountsItsGroups) {
  constexpr auto kPieces = std::to_array<std::string_view>(
      {"a",    "é",  "(",  ")", "(?:", "(?i)", "(?<n>", "[",        "[^",    "]",
       "-",    "--", "*",  "?", "{2}", "{",    "|",     ".",        "^",     "$",
       R"(\)", "d",  "pL", "Q", "E",   "b",    "x41",   "[:word:]", "[=a=]", "+"});
  constexpr std::array kSyntaxes = {Syntax::kRe2, Syntax::kExtended, Syntax::kPosix,
                                    Syntax::kTextbook, Syntax::kLiteral};
  std::mt19937 random(1);
  for (size_t round = 0; round < 20'000; ++round) {
    std::string pattern;
    for (size_t n = random() % 8; n > 0; --n) pattern += kPieces[random() % kPieces.size()];
    const Options options = {.syntax = kSyntaxes[round % kSyntaxes.size()]};
    size_t end = 0;
    size_t groups = 1;
    for (const PatternToken& token : TokensOf(pattern, options)) {
      using enum PatternToken::Kind;
      ASSERT_EQ(std::exchange(end, token.span.end), token.span.begin) << pattern;
      if (token.kind == kCaptureOpen || token.kind == kNamedCaptureOpen) ++groups;
    }
    if (const absl::StatusOr<Regex> regex = Regex::Compile(pattern, options); regex.ok()) {
      ASSERT_EQ(end, pattern.size()) << pattern;
      ASSERT_EQ(groups, regex->GroupCount()) << pattern;
    }
  }
}

}  // namespace
}  // namespace nerode
