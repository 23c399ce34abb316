// Compares how the dialects and their home engines read escapes, classes, counts and flags.

#include <cstddef>
#include <initializer_list>
#include <iostream>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "dialects/comparison.h"
#include "dialects/sample_texts.h"
#include "gtest/gtest.h"
#include "unicode/char_set.h"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

using Spellings = std::vector<std::string_view>;

class Dialects : public testing::TestWithParam<Syntax> {
 protected:
  static bool HomeIsOld() { return GetParam() == Syntax::kPerl && !HasRecentPcre2(); }

  // Both sides must accept the same of `patterns`, and match alike in both modes.
  static Tally Compare(const Spellings& patterns, const std::vector<std::string>& texts) {
    std::vector<Question> questions;
    for (const std::string_view pattern : patterns) {
      for (const bool unicode : {false, true}) {
        questions.push_back({std::string(pattern), unicode, texts});
      }
    }
    const std::vector<HomeAnswer> answers = AskHomeEngine(GetParam(), questions);
    for (size_t i = 0; i < questions.size(); ++i) {
      if (answers[i].accepts) continue;
      const Tally one = CompareAnswers(GetParam(), {&questions[i], 1}, {&answers[i], 1});
      EXPECT_EQ(one.refused_only_at_home, 0) << questions[i].pattern;
    }
    return CompareAnswers(GetParam(), questions, answers);
  }
};

// Blocks in which nothing that is tested changed between Unicode 14 and 17.
std::vector<std::string> StableBlocks() {
  std::vector<std::string> texts;
  for (const auto [first, last] : std::initializer_list<internal::CharRange>{{0, 0x24F},
                                                                             {0x300, 0x33F},
                                                                             {0x370, 0x38F},
                                                                             {0x391, 0x3AF},
                                                                             {0x3B1, 0x52F},
                                                                             {0x600, 0x6FF},
                                                                             {0x900, 0x950},
                                                                             {0x1680, 0x1681},
                                                                             {0x180E, 0x180E},
                                                                             {0x1E00, 0x1EFF},
                                                                             {0x2000, 0x206F},
                                                                             {0x2120, 0x218F},
                                                                             {0x3000, 0x3000},
                                                                             {0xFF00, 0xFF5F}}) {
    std::string& text = texts.emplace_back();
    for (char32_t c = first; c <= last; ++c) internal::AppendUtf8(c, text);
  }
  return texts;
}

TEST_P(Dialects, HaveTheClassesOfTheirHomes) {
  Spellings classes = {R"(\d+)",
                       R"(\D+)",
                       R"(\s+)",
                       R"([\S]+)",
                       R"(\h+)",
                       R"(\H+)",
                       R"(\v+)",
                       R"(\R)",
                       ".+",
                       "[[:alnum:]]+",
                       "[[:alpha:]]+",
                       "[[:ascii:]]+",
                       "[[:blank:]]+",
                       "[[:cntrl:]]+",
                       "[[:digit:]]+",
                       "[[:graph:]]+",
                       "[[:lower:]]+",
                       "[[:print:]]+",
                       "[[:punct:]]+",
                       "[[:^space:]]+",
                       "[[:upper:]]+",
                       R"(\p{Lu}+)",
                       R"(\P{L}+)",
                       R"(\p{^Nd}+)",
                       R"(\pN+)",
                       R"(\p{Cyrillic}\p{Lu})",
                       R"(\p{Thaana}+)",
                       "(?i)[[:upper:]]",
                       "(?i)[^[:lower:]]"};
  if (GetParam() == Syntax::kPerl)
    classes.insert(classes.end(), {R"(\p{Xan}+)", R"(\p{Xsp}+)", R"(\p{Xuc}+)", R"(\p{L&}+)"});
  if (GetParam() == Syntax::kOniguruma)
    classes.insert(classes.end(), {R"(\p{Word}+)", R"(\p{XDigit}+)", R"(\p{Punct}+)"});
  if (!HomeIsOld()) {
    classes.insert(classes.end(), {R"(\w+)", R"([\w]+)", R"([^\W]+)", R"(\b)", "[[:word:]]+",
                                   "[[:xdigit:]]+", R"((?i)\p{Lu}+)", R"((?a)\w+)",
                                   R"((?aD)[\d\s])", R"((?aP)[[:alpha:]]+)", "(?ir)[ks]"});
  }
  EXPECT_GT(Compare(classes, StableBlocks()).matched, 10);
}

TEST_P(Dialects, IgnoreCaseAsTheirHomesDo) {
  const Spellings patterns = {
      "(?i)k",     "(?i)[j-l]",   "(?i)[^k]",  "(?i)s",    "(?i)i",       "(?i)[h-j]",
      "(?i)İ",     "(?i)ı",       "(?i)é",     "(?i)σ",    "(?i)ǆ",       "(?i)µ",
      "(?i)ß",     "(?i)[ß]",     "(?i)[^ß]",  "(?i)ss",   "(?i)sss",     "(?i)ss+",
      "(?i)ß+",    "(?i)ffi",     "(?i)ﬃ",     "(?i)[ﬀﬃ]", "(?i)(?<=k).", "(?i)(?<=[ks]).",
      R"((?i)\W)", R"((?i)[\W])", "(?i)[[^k]]"};
  const std::vector<std::string> texts = {
      "kK\u212A.", "sSſ.", "iIİı", "éÉ σςΣ ǆǅǄ µμΜ", "ß ẞ ss SS ſs sß ßs", "ffi FFI ﬃ ﬀi fﬁ"};
  EXPECT_GT(Compare(patterns, texts).matched, 30);
}

TEST_P(Dialects, ReadCharactersAsTheirHomesDo) {
  const Spellings patterns = {R"(\e)",
                              R"(\a)",
                              R"(\cA)",
                              R"(\ca)",
                              R"(\c1)",
                              R"(\c?)",
                              R"(\x41)",
                              R"(\x9)",
                              R"(\x{41})",
                              R"(\o{101})",
                              R"(\101)",
                              R"(\0)",
                              R"(\011)",
                              R"(\11)",
                              R"([\11])",
                              R"([\1])",
                              R"([\8])",
                              R"([\b])",
                              R"(\u00E9)",
                              R"(\U000000E9)",
                              R"(\xC3\xA9)",
                              R"(\303\251)",
                              R"(\é)",
                              R"(\q)",
                              R"(\N)",
                              R"(\N{2})",
                              R"(\N{U+E9})",
                              R"(\N{em dash})",
                              R"([\N{DIGIT ONE}-9])",
                              R"(\N{LF})",
                              R"(\N{HANGUL SYLLABLE GAG})",
                              R"(\N{CJK UNIFIED IDEOGRAPH-4E2D})",
                              R"(\N{NO SUCH NAME})",
                              R"(\Q.\E)",
                              R"([\Q]\E])",
                              R"(\E1)"};
  const std::string text =
      std::string(1, '\0') + "\x1B\a\x01\x11\x7F\b\t\n qAé18.]—각中 Ã© Q.E u00E9 NN";
  EXPECT_GT(Compare(patterns, {text}).matched, 20);
}

TEST_P(Dialects, SplitGraphemesAsTheirHomesDo) {
  const std::vector<std::string> texts = {"e\u0301\u0302x\r\n\n\u0301",
                                          "\u0600a\u0600\n\u0600",
                                          "\u1100\u1100\u1161\u11A8각\u11A8\u1161가\u1161",
                                          "🇩🇪🇫🇷🇮x",
                                          "👩\u200D👩\uFE0F\u200D👧a\u200D👧",
                                          "\u0915\u093F"};
  const Tally tally = Compare({R"(\X)", R"(\X\X)", R"(\X+?x)"}, texts);
  EXPECT_EQ(tally.compared, GetParam() == Syntax::kPython ? 0 : 6);
}

TEST_P(Dialects, ScopeFlagsAndNumberGroupsAsTheirHomesDo) {
  Spellings patterns = {"a(?i)b|c",
                        "(a(?i)b|c)c",
                        "(?i)(?m)a.$",
                        "(?s).",
                        "(?i:a)b",
                        "(?i)a(?-i:b)",
                        "(?-i)a",
                        "(?x) a #b\n b",
                        "(?x)a\vb",
                        "(?x)[ a]+",
                        "(?x)a +",
                        "(?x)a+ ?",
                        "(?x)a#\\\nb",
                        "(?xx)[ a]+",
                        "(?U)a+",
                        "(?n)(a)(?<x>b)",
                        "(?i)a(?^)b",
                        "a(?#b)+",
                        R"(a(?#\))b)",
                        "(a)(?<x>b)",
                        "(a)(?'x'b)",
                        "(a)(?P<x>b)",
                        "(?<x>a)|(?<x>b)",
                        "(?J)(?<x>a)|(?<x>b)",
                        "(?<1>a)",
                        "(?|(a)|(b)(c))(.)",
                        "(?|(?<x>a)|(?<x>b))",
                        "(?|(?<x>a)|(?<y>b))",
                        "(*pla:a).",
                        "(*atomic:a+)b",
                        "(?(?=a)ab|c)",
                        "(?(?!(a))b|.)",
                        "(?(?=a)a|b|c)",
                        "[[:<:]].",
                        ".[[:>:]]",
                        "a{2}?",
                        "a{1,2}+a",
                        "a{2,1}a",
                        "a{2}{2}",
                        "a{,}",
                        "a{01}",
                        "(?:a|ab){2}+c",
                        R"((?<=a\G|\Ab).)",
                        R"((?<!\G).)"};
  if (GetParam() != Syntax::kPython) patterns.emplace_back("(?<=(b)|(ab)).");
  if (!HomeIsOld()) patterns.insert(patterns.end(), {"a{,2}", "a{ 1, 2 }"});
  EXPECT_GT(
      Compare(patterns, {"ab aB Ab AB c C aC acc", "aaaab\nabac a{,} a\vb bc.\n", ""}).matched, 30);
}

// Most such patterns are malformed. Those that the home engine takes must mean the same here.
TEST_P(Dialects, ReadRandomPunctuationAsTheirHomesDo) {
  const Spellings pieces = {"a",     "b",     "z",     "1",         "[",     "[",     "]",
                            "]",     "]",     "[^",    "^",         "-",     "-",     "&&",
                            "(",     ")",     ")",     "(?:",       "|",     "*",     "+",
                            "?",     "{",     "}",     "{2}",       "{1,2}", " ",     "#",
                            "\n",    ".",     "$",     R"(\d)",     R"(\])", R"(\-)", R"(\\)",
                            R"(\b)", R"(\Q)", R"(\E)", "[:digit:]", "(?x)",  "(?i)",  "(?#"};
  std::mt19937 random(DialectSeed());
  std::vector<Question> questions(8000 / kThinning);
  for (Question& question : questions) {
    for (size_t n = 2 + (random() % 6); n > 0; --n)
      question.pattern += pieces[random() % pieces.size()];
    question.texts = SampleTexts(question.pattern, {.syntax = GetParam()}, 2, random);
    question.texts.emplace_back("abz1[]^-&&()|*+?{} #\n.$\\QE:A");
    question.unicode = false;
  }
  const Tally tally = CompareWithHome(GetParam(), questions);
  std::cout << tally << '\n';
  EXPECT_GT(tally.matched, tally.asked / 8);
  EXPECT_LT(tally.refused_only_at_home, tally.asked / 200);
}

std::string DialectName(const testing::TestParamInfo<Syntax>& info) {
  if (info.param == Syntax::kPerl) return "Perl";
  return info.param == Syntax::kPython ? "Python" : "Oniguruma";
}

INSTANTIATE_TEST_SUITE_P(Each, Dialects,
                         testing::Values(Syntax::kPerl, Syntax::kPython, Syntax::kOniguruma),
                         DialectName);

}  // namespace
}  // namespace nerode::test
