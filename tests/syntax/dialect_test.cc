// Checks what tests/dialects cannot see from the matches: which nodes a dialect needs, the names
// of its groups, and the options that the home engines are not asked about.

#include <string>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"
#include "syntax/support.h"

namespace nerode::internal {
namespace {

using ::testing::ElementsAre;
using ::testing::FieldsAre;

TEST(DialectTrees, SuitTheDfasUnlessTheMeaningForbids) {
  for (const char* pattern : {R"((?m)^\s*a$)", "(?m)(?:^|,)(a|b)", R"(\b\w+\B.)", "(?>a)"}) {
    for (const Options& options : {kPerl, kPython, kOniguruma}) {
      EXPECT_FALSE(TestPattern(pattern, options).pool().has_perl_nodes()) << pattern;
    }
  }
}

TEST(DialectTrees, GuardOnlyTheLineStartsThatMayComeLast) {
  const std::string guarded = R"(cat(^ !ahead(cat(\z !ahead(\A)))))";
  EXPECT_EQ(TestPattern("^a|^", kOniguruma).Tree(), "alt(cat(^ a) " + guarded + ")");
  EXPECT_EQ(TestPattern("(?=^)a", kOniguruma).Tree(), "cat(ahead(" + guarded + ") a)");
  EXPECT_EQ(TestPattern("(?m)^", kPython).Tree(), "^");
}

TEST(DialectTrees, TurnAConditionIntoTwoBranches) {
  EXPECT_EQ(TestPattern("(?(?=a)b|c)", kPerl).Tree(), "alt(cat(ahead(a) b) cat(!ahead(a) c))");
  EXPECT_EQ(TestPattern("(?(?<!a)b)", kPerl).Tree(), "alt(cat(!behind(a) b) behind(a))");
}

TEST(DialectNames, MayBeThoseOfGrok) {
  EXPECT_THAT(TestPattern("(?<[source][ip]>a)(b)(?'bytes:int'c)", kPerl).parsed().named_groups,
              ElementsAre(FieldsAre("[source][ip]", 1), FieldsAre("bytes:int", 3)));
  EXPECT_THAT(TestPattern("(a)(?<[@meta][a-b]>b)", kOniguruma).parsed().named_groups,
              ElementsAre(FieldsAre("[@meta][a-b]", 1)));
}

TEST(DialectNames, AreListedOnceForABranchReset) {
  EXPECT_THAT(TestPattern("(?|(?<a>a)|(?<a>b))(?<b>c)", kPerl).parsed().named_groups,
              ElementsAre(FieldsAre("a", 1), FieldsAre("b", 2)));
}

TEST(DialectsInLatin1, FoldBeyondAsciiOnlyWithUnicodeClasses) {
  for (const Syntax syntax : {Syntax::kPerl, Syntax::kPython, Syntax::kOniguruma}) {
    Options options = {.syntax = syntax, .encoding = Encoding::kLatin1, .case_insensitive = true};
    EXPECT_EQ(TestPattern(R"(\xE9)", options).Tree(), "é");
    options.unicode_classes = true;
    EXPECT_EQ(TestPattern(R"(\xE9)", options).Tree(), "[Éé]");
  }
}

TEST(DialectLimits, BoundNestingAndTheWorkOnClasses) {
  EXPECT_TRUE(absl::IsResourceExhausted(TestPattern(Repeated("[", 1002), kOniguruma).status()));
  EXPECT_TRUE(absl::IsResourceExhausted(TestPattern(Repeated("(?i)", 1001), kOniguruma).status()));
  const std::string costly = absl::StrCat("[", Repeated(R"(\pL)", 5000), "]");
  EXPECT_TRUE(absl::IsResourceExhausted(
      TestPattern(costly, {.syntax = Syntax::kPerl, .max_nfa_states = 100}).status()));
}

}  // namespace
}  // namespace nerode::internal
