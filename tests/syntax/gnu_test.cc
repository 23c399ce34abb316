// Tests the options that serve grep, as a caller of the library sees them. The tests of the program
// compare their meaning with GNU grep's.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode {
namespace {

using ::testing::ElementsAre;

TEST(BasicSyntax, TakesTheLongestMatch) {
  const Regex regex = *Regex::Compile(R"(a\|a+\(b\)\{2\})", {.syntax = Syntax::kPosixBasic});
  EXPECT_EQ(regex.ReplaceAll("a+bb a", "<$1>").value_or(""), "<b> <>");
}

TEST(BasicSyntax, ReportsOperatorsByTheirPlace) {
  using enum PatternToken::Kind;
  std::vector<PatternToken::Kind> kinds;
  ForEachToken(R"(^*^*\|$$)", {.syntax = Syntax::kPosixBasic},
               [&](const PatternToken& token) { kinds.push_back(token.kind); });
  EXPECT_THAT(kinds, ElementsAre(kTextStart, kCharacter, kCharacter, kRepeat, kUnion, kCharacter,
                                 kTextEnd));
}

TEST(UnicodePosixClasses, NeedTheOptionAndTheFlag) {
  EXPECT_TRUE(Regex::Compile("(?u)[[:alpha:]]", {.unicode_posix_classes = true})->IsMatch("é"));
  EXPECT_FALSE(Regex::Compile("[[:alpha:]]", {.unicode_posix_classes = true})->IsMatch("é"));
  EXPECT_FALSE(Regex::Compile("(?u)[[:alpha:]]")->IsMatch("é"));
}

TEST(FallbackSyntax, ReadsOnlyThePatternsThatNeedIt) {
  const std::vector<std::string> patterns = {"a+", "b(", "c."};
  const absl::StatusOr<Regex> regex =
      Regex::CompileMany(patterns, {.fallback_syntax = Syntax::kLiteral});
  ASSERT_TRUE(regex.ok());
  EXPECT_THAT(regex->MatchingPatterns("a b( cd"), ElementsAre(0, 1, 2));
}

TEST(FallbackSyntax, IsNoDialect) {
  EXPECT_THAT(Regex::Compile("a", {.fallback_syntax = Syntax::kPerl}).status().ToString(),
              testing::HasSubstr("does not work with a dialect"));
}

}  // namespace
}  // namespace nerode
