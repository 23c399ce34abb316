// Each limit as a caller meets it: the error names the option, and one account covers a whole set.

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_format.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/automata.h"
#include "nerode/regex.h"
#include "nerode/stream.h"
#include "repeated.h"
#include "syntax/support.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

using Patterns = std::vector<std::string>;

absl::Status Compiling(const Patterns& patterns, const Options& options) {
  return Regex::CompileMany(patterns, options).status();
}

void ExpectLimit(const absl::Status& status, const std::string& words) {
  EXPECT_THAT(status.ToString(),
              testing::AllOf(testing::StartsWith("RESOURCE_EXHAUSTED"), testing::HasSubstr(words)));
}

// `format` with each of `count` characters of private use in turn.
Patterns WithDistinctChars(const absl::FormatSpec<size_t>& format, size_t count) {
  Patterns patterns(count);
  for (size_t i = 0; i < count; ++i) patterns[i] = absl::StrFormat(format, 0xF0000 + 2 * i);
  return patterns;
}

TEST(LimitErrors, NameTheOption) {
  ExpectLimit(Compiling({"abcd"}, {.max_pattern_bytes = 3}),
              "(max_pattern_bytes is 3) at offset 3");
  ExpectLimit(Compiling({"aé"}, {.max_pattern_bytes = 2}), "(max_pattern_bytes is 2) at offset 1");
  ExpectLimit(Compiling({"((a))"}, {.max_nesting = 1}), "max_nesting is 1");
  ExpectLimit(Compiling({"a{9}"}, {.max_nfa_states = 8}), "max_nfa_states is 8");
  ExpectLimit(Compiling({"a{9}"}, {.max_dfa_states = 4, .engine = Engine::kMinimizedDfa}),
              "max_dfa_states is 4");
  ExpectLimit(Compiling({"~(a{9})"}, {.syntax = Syntax::kExtended, .max_dfa_states = 4}),
              "max_dfa_states is 4");
  Stream stream(Regex::Compile("a+", {.max_stream_bytes = 4}).value());
  ExpectLimit(stream.Feed(Repeated("a", 100), [](const Match&) {}), "max_stream_bytes");
}

TEST(LimitErrors, NameTheOptionInTheToolkit) {
  ExpectLimit(Nfa::FromPattern("abcd", {.max_pattern_bytes = 3}).status(), "max_pattern_bytes");
  const Nfa nfa = Nfa::FromPattern("[ab]*a[ab]{5}").value();
  ExpectLimit(ToRegex(nfa, {.max_nfa_states = 4}).status(), "max_nfa_states is 4");
  ExpectLimit(ToRegex(nfa, {.max_dfa_states = 4, .engine = Engine::kMinimizedDfa}).status(),
              "max_dfa_states is 4");
  ExpectLimit(
      ToPattern(nfa, Syntax::kRe2, PatternMethod::kElimination, {.max_pattern_length = 4}).status(),
      "max_pattern_length");
  constexpr Budget kTight = {.max_states = 4};
  for (const absl::Status& status :
       {Determinize(nfa, kTight).status(), Intersection(nfa, nfa, kTight).status(),
        Difference(nfa, nfa, kTight).status(), SymmetricDifference(nfa, nfa, kTight).status(),
        Equivalent(nfa, Reverse(nfa), kTight).status(),
        IsSubset(nfa, Reverse(nfa), kTight).status(), Disjoint(nfa, nfa, kTight).status(),
        Minimize(nfa, MinimizeMethod::kHopcroft, kTight).status(),
        Minimize(nfa, MinimizeMethod::kTableFilling, kTight).status(),
        Minimize(nfa, MinimizeMethod::kBrzozowski, kTight).status()}) {
    ExpectLimit(status, "max_states");
  }
}

TEST(LimitsOfASet, CoverItsLengthAndItsStates) {
  EXPECT_TRUE(Compiling({"abc", "de"}, {.max_nfa_states = 5, .max_pattern_bytes = 5}).ok());
  ExpectLimit(Compiling({"abc", "def"}, {.max_pattern_bytes = 5}),
              "pattern 1: the pattern is too long");
  ExpectLimit(Compiling({"abc", "def"}, {.max_nfa_states = 5}),
              "pattern 1: the pattern is too large");
}

TEST(LimitsOfASet, CoverTheWorkOnOperators) {
  const std::string costly = "~(((?:){100000}.)*abcdefghij)";
  EXPECT_TRUE(Compiling({costly}, kExtended).ok());
  ExpectLimit(Compiling(Patterns(20, costly), kExtended), "max_dfa_states");
}

TEST(LimitsOfASet, CoverTheRangesInItsClasses) {
  ExpectLimit(Compiling(WithDistinctChars(R"([\pL\x{%X}])", 500), {.max_nfa_states = 1000}),
              "too many large classes (max_nfa_states");
}

TEST(Limits, BoundTheWorkOnClassesThatComeToLittle) {
  const Patterns patterns = WithDistinctChars(R"((?i)[\pL\PL\x{%X}])", 1000);
  ExpectLimit(Compiling(patterns, {.max_nfa_states = 2000}), "too much work (max_nfa_states");
}

TEST(Limits, ChargeOnceForAClassThatRecurs) {
  const Patterns patterns(2000, R"((?i)\PL[\pL\d])");
  EXPECT_TRUE(Compiling(patterns, {.max_nfa_states = 4000}).ok());
}

TEST(Limits, StopALongPatternBeforeItsEnd) {
  ExpectLimit(Compiling({Repeated("^", 200'000) + '('}, {.max_nfa_states = 10}), "max_nfa_states");
}

TEST(RecurringClass, FollowsTheFlagsInForce) {
  const Regex regex = Regex::Compile(R"(\p{Lu}(?i:\p{Lu})\p{Lu}(?u:[\w])[\w])").value();
  EXPECT_TRUE(regex.IsFullMatch("AaAéa"));
  EXPECT_FALSE(regex.IsFullMatch("Aaaéa"));
  EXPECT_FALSE(regex.IsFullMatch("AaAéé"));
}

TEST(Alphabet, TellsApartManyOverlappingClasses) {
  constexpr size_t kCount = 300;
  const Regex regex =
      Regex::CompileMany(WithDistinctChars(R"([\x{F0000}-\x{%X}])", kCount)).value();
  for (size_t i = 0; i < 2 * kCount; ++i) {
    std::string text;
    AppendUtf8(static_cast<char32_t>(0xF0000 + i), text);
    EXPECT_EQ(regex.MatchingPatterns(text).size(), kCount - (i + 1) / 2) << i;
  }
}

}  // namespace
}  // namespace nerode::internal
