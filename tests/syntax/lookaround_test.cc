// Checks the trees for lookaround, atomic groups and possessive repeats.

#include <string>

#include "gtest/gtest.h"
#include "repeated.h"
#include "syntax/support.h"

namespace nerode::internal {
namespace {

TEST(Lookaround, IsInEverySyntaxThatHasGroupsWithAQuestionMark) {
  for (const Options& options : {Options(), kExtended, kPerl, kPython, kOniguruma}) {
    EXPECT_EQ(TestPattern("(?=a)(?!b|c)(?<=d+)(?<!(?=e))", options).Tree(),
              "cat(ahead(a) !ahead(alt(b c)) behind(rep{1,}(d)) !behind(ahead(e)))");
    EXPECT_EQ(TestPattern("(?>a|(b))c*+", options).Tree(),
              "cat(atomic(alt(a 1:(b))) atomic(rep{0,}(c)))");
  }
  EXPECT_FALSE(TestPattern("(?=a)", kPosix).status().ok());
}

TEST(Lookaround, EndsTheFlagsThatAreSetInIt) {
  EXPECT_EQ(TestPattern("(?=(?i)a)a").Tree(), "cat(ahead([Aa]) a)");
}

TEST(Lookbehind, TriesBranchesOfDifferentLengthsInOrder) {
  EXPECT_EQ(TestPattern("(?<=a|bc)").Tree(), "alt(behind(a) behind(cat(b c)))");
  EXPECT_EQ(TestPattern("(?<=(a)|bc)").Tree(), "atomic(alt(behind(1:(a)) behind(cat(b c))))");
  EXPECT_EQ(TestPattern("(?<!a|bc)").Tree(), "cat(!behind(a) !behind(cat(b c)))");
}

TEST(Lookbehind, KeepsOtherBranchesTogether) {
  EXPECT_EQ(TestPattern("(?<=a|b)").Tree(), "behind(alt(a b))");
  EXPECT_EQ(TestPattern("(?<=a|b*)").Tree(), "behind(alt(a rep{0,}(b)))");
  EXPECT_EQ(TestPattern("(?<=(?:a|bc))").Tree(), "behind(alt(a cat(b c)))");
}

TEST(Lookbehind, TestsAFinalSearchStartOutside) {
  EXPECT_EQ(TestPattern(R"((?<=\G))", kPerl).Tree(), R"(\G)");
  EXPECT_EQ(TestPattern(R"((?<=a\G|b))", kPerl).Tree(), R"(alt(cat(\G behind(a)) behind(b)))");
  EXPECT_EQ(TestPattern(R"((?<!a\G))", kPerl).Tree(), R"(!ahead(cat(\G behind(a))))");
}

TEST(PossessiveRepeat, IsGreedyWhateverTheFlags) {
  EXPECT_EQ(TestPattern("(?U)a{2,3}+").Tree(), "atomic(rep{2,3}(a))");
  EXPECT_EQ(TestPattern("(?:a|bc){1}+").Tree(), "atomic(alt(a cat(b c)))");
}

TEST(PossessiveRepeat, IsTwoRepeatsInPosix) {
  EXPECT_EQ(TestPattern("a++", kPosix).Tree(), "rep{1,}(a)");
}

TEST(NestedLoops, StayApartAroundALookaroundThatCanBeAllOfATurn) {
  EXPECT_EQ(TestPattern("(?:(a|)*)+").Tree(), "rep{0,}(1:(alt(a empty)))");
  EXPECT_EQ(TestPattern("(?=a)(?:(a|)*)+").Tree(), "cat(ahead(a) rep{0,}(1:(alt(a empty))))");
  EXPECT_EQ(TestPattern("(?:(a|(?=b))*)+").Tree(), "rep{1,}(rep{0,}(1:(alt(a ahead(b)))))");
  EXPECT_EQ(TestPattern("(?:(a|)*)+", kPerl).Tree(), "rep{1,}(rep{0,}(1:(alt(a empty))))");
}

TEST(Lookaround, MayStandBesideAnOperatorOrAroundIt) {
  for (const char* pattern : {"(?=a)(a&.)", "(?=a)|a&.", "(?=a&.)", "(?=a)~b", "~a++"}) {
    EXPECT_TRUE(TestPattern(pattern, kExtended).status().ok()) << pattern;
  }
}

TEST(Lookaround, CountsTowardTheLimits) {
  EXPECT_TRUE(absl::IsResourceExhausted(TestPattern(Repeated("(?<=", 1001)).status()));
  // Each condition holds its lookaround twice.
  const std::string conditions = Repeated("(?(?=", 100) + Repeated(")a)", 100);
  EXPECT_TRUE(absl::IsResourceExhausted(TestPattern(conditions, kPerl).status()));
}

}  // namespace
}  // namespace nerode::internal
