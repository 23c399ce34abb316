// Checks the trees that well-formed patterns give, in each syntax.

#include <cctype>
#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "syntax/support.h"
#include "unicode/property.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

std::string Tree(std::string_view pattern, const Options& options = {}) {
  return TestPattern(pattern, options).Tree();
}

CharSet Set(std::string_view pattern, const Options& options = {}) {
  return TestPattern(pattern, options).Set();
}

TEST(Parse, RepeatsBindTightestAndAlternationLoosest) {
  EXPECT_EQ(Tree("ab*|c"), "alt(cat(a rep{0,}(b)) c)");
  EXPECT_EQ(Tree("(?:ab)+c"), "cat(rep{1,}(cat(a b)) c)");
  EXPECT_EQ(Tree("(?:a|b)?c"), "cat(rep{0,1}(alt(a b)) c)");
  EXPECT_EQ(Tree("|a|"), "alt(empty a empty)");
  EXPECT_EQ(Tree(""), "empty");
}

TEST(Parse, SplicesGroupsThatDoNotCapture) {
  EXPECT_EQ(Tree("a(?:b(?:cd)(?:))e"), "cat(a b c d e)");
  EXPECT_EQ(Tree("a|(?:(?:b|c))|(?:d|(?:e|f))"), "alt(a b c d e f)");
  EXPECT_EQ(Tree("(?:a|b)c|d(?:e|f)"), "alt(cat(alt(a b) c) cat(d alt(e f)))");
  EXPECT_EQ(Tree("(?:a|b)(?:c|d)"), "cat(alt(a b) alt(c d))");
  EXPECT_EQ(Tree("a(?:(?:b|c))((?:d|e))"), "cat(a alt(b c) 1:(alt(d e)))");
}

TEST(Parse, NumbersGroupsByTheirOpenings) {
  const TestPattern pattern("((?<año>a)(?:b))(?P<_2>)");
  EXPECT_EQ(pattern.Tree(), "cat(1:(cat(2:(a) b)) 3:(empty))");
  EXPECT_EQ(pattern.parsed().group_count, 4U);
  ASSERT_EQ(pattern.parsed().named_groups.size(), 2U);
  EXPECT_EQ(pattern.parsed().named_groups[0].name, "año");
  EXPECT_EQ(pattern.parsed().named_groups[1].group, 3U);
}

TEST(Parse, ReadsCounts) {
  EXPECT_EQ(Tree("a{2}b{2,}?c{0,5000}"), "cat(rep{2,2}(a) rep{2,}?(b) rep{0,5000}(c))");
  EXPECT_EQ(Tree("a{,2}"), "cat(a { , 2 })");
  EXPECT_EQ(Tree("a{01}"), "cat(a { 0 1 })");
}

TEST(Parse, MakesOneLoopOfTwoThatAreEquallyGreedy) {
  EXPECT_EQ(Tree("(?:a+)+"), "rep{1,}(a)");
  EXPECT_EQ(Tree("(?:a?)+"), "rep{0,}(a)");
  EXPECT_EQ(Tree(R"((?:a??)??)"), "rep{0,1}?(a)");
  EXPECT_EQ(Tree("(?:a*?)*"), "rep{0,}(rep{0,}?(a))");
  EXPECT_EQ(Tree("(a*)*"), "rep{0,}(1:(rep{0,}(a)))");
}

TEST(Parse, ReadsEscapes) {
  EXPECT_EQ(Tree(R"(\x41\x{3b1}\u00e9\u{1F600}\101\t)"), "cat(A α é 😀 A \t)");
  EXPECT_EQ(Tree(R"(\Qa*\E+\Q\)"), "cat(a rep{1,}(*) \\)");
  EXPECT_EQ(Tree(R"(\x{D800})"), "[]");
}

TEST(Parse, ABackslashQuotesPunctuationAndSpace) {
  for (char c = 0; c < 0x7F; ++c) {
    if (std::ispunct(c) == 0 && std::isspace(c) == 0) continue;
    const std::string escape = {'\\', c};
    for (const Options& options : {Options(), kExtended, kPosix, kTextbook}) {
      EXPECT_EQ(Set(escape, options), CharSet::Of(c));
    }
    EXPECT_EQ(Set("(?x)" + escape), CharSet::Of(c));
  }
}

TEST(Flags, LastToTheEndOfTheirGroup) {
  EXPECT_EQ(Tree("(a(?i)b|c)d"), "cat(1:(alt(cat(a [Bb]) [Cc])) d)");
  EXPECT_EQ(Tree("a(?-i:b)c", {.case_insensitive = true}), "cat([Aa] b [Cc])");
  EXPECT_EQ(Tree("(?U)a*b*?"), "cat(rep{0,}?(a) rep{0,}(b))");
}

TEST(Flags, ChooseTheAssertions) {
  EXPECT_EQ(Tree("^$(?m)^$(?R)^$(?-m)^"), R"(cat(\A \z ^ $ R^ R$ \A))");
  EXPECT_EQ(Tree(R"(\b\B(?u)\b\B)"), R"(cat(\b \B u\b u\B))");
  EXPECT_EQ(Tree(R"(^\A\z\b)", {.multi_line = true, .crlf = true, .unicode_classes = true}),
            R"(cat(R^ \A \z u\b))");
}

TEST(Flags, ChooseTheClasses) {
  EXPECT_EQ(Set("."), Set("[^\n]"));
  EXPECT_EQ(Set("(?R)."), Set("[^\r\n]"));
  EXPECT_EQ(Set(".", {.dot_matches_newline = true}), CharSet::All(Encoding::kUtf8));
  EXPECT_EQ(Set(R"((?u)\w)"), UnicodeWordChars());
  EXPECT_EQ(Set(R"((?u)[^\D])"), FindProperty("Nd"));
  EXPECT_EQ(Set(R"((?u)\s)"), FindProperty("White_Space"));
}

TEST(Flags, FreeSpacingSkipsSpacesAndCommentsOutsideClasses) {
  EXPECT_EQ(Tree("(?x) a + ? # (one\n [ #] b{ 1, 2 } # end"), "cat(rep{1,}?(a) [ #] rep{1,2}(b))");
  EXPECT_EQ(Tree("(?x: a ) "), "cat(a  )");
}

TEST(Latin1, AByteIsACharacter) {
  EXPECT_EQ(Tree("\xC3\xA9", kLatin1), "cat(Ã ©)");
  EXPECT_EQ(Tree("(?i)\xE9\xFFk", kLatin1), "cat([Éé] ÿ [Kk])");
  EXPECT_EQ(Set(R"(\C)", kLatin1), CharSet::Between(0, 0xFF));
  EXPECT_EQ(Set(R"([^\0])", kLatin1), CharSet::Between(1, 0xFF));
}

TEST(Literal, HasNoOperators) {
  EXPECT_EQ(Tree("(a*\\", {.syntax = Syntax::kLiteral}), "cat(( a * \\)");
  EXPECT_EQ(Tree("é.", {.syntax = Syntax::kLiteral, .case_insensitive = true}), "cat([Éé] .)");
}

TEST(Posix, IsLeftmostLongest) {
  EXPECT_TRUE(TestPattern("a", kPosix).parsed().needs_longest);
  EXPECT_FALSE(TestPattern("a").parsed().needs_longest);
}

TEST(Posix, RepeatsStackAndAreNeverLazy) {
  EXPECT_EQ(Tree("a+?", kPosix), "rep{0,}(a)");
  EXPECT_EQ(Tree("a{2}{3}", kPosix), "rep{3,3}(rep{2,2}(a))");
}

TEST(Posix, BracketsHaveNoEscapes) {
  EXPECT_EQ(Tree(R"([\d][\])", kPosix), R"(cat([\d] \))");
  EXPECT_EQ(Tree("[][:digit:][.a.]-c[=x=]-]", kPosix), "[-0-9]a-cx]");
}

TEST(Textbook, ReadsEverySpellingOfItsOperators) {
  EXPECT_EQ(Tree("0 1* + 1|2·3?", kTextbook), "alt(cat(0 rep{0,}(1)) 1 cat(2 rep{0,1}(3)))");
  EXPECT_EQ(Tree("a^+ +\u00A0(bc)⁺d^*", kTextbook),
            "alt(rep{1,}(a) cat(rep{1,}(cat(b c)) rep{0,}(d)))");
  EXPECT_EQ(Tree("ε+ϵ+є+λ+∅+Φ+φ", kTextbook), "alt(empty empty empty empty [] [] [])");
}

TEST(Textbook, AllElseIsASymbol) { EXPECT_EQ(Tree(R"(.[$\ε\n)", kTextbook), "cat(. [ $ ε n)"); }

TEST(Textbook, KeepsLoopsAsWritten) { EXPECT_EQ(Tree("(a*)*", kTextbook), "rep{0,}(rep{0,}(a))"); }

TEST(Extended, ClassOperatorsApplyFromLeftToRightAfterUnion) {
  EXPECT_EQ(Tree("[a-z--b-y]", kExtended), "[az]");
  EXPECT_EQ(Tree(R"([\w--\dA-Z&&a-c_0--b])", kExtended), "[_ac]");
  EXPECT_EQ(Tree("[a-e&&[^b[d]]]", kExtended), "[ace]");
  EXPECT_EQ(Tree("[a-e--[b-d--c]]", kExtended), "[ace]");
  EXPECT_EQ(Tree("(?i)[a-c--B]", kExtended), "[ACac]");
  EXPECT_EQ(Set("[^a-c&&b-d]", kExtended), Set("[^bc]"));
}

TEST(Extended, ItsOperatorsAreOrdinaryElsewhere) {
  EXPECT_EQ(Tree("~a&[b&&[]"), "cat(~ a & [&[b])");
  EXPECT_EQ(Tree("[a&~-]", kExtended), "[&-a~]");
}

}  // namespace
}  // namespace nerode::internal
