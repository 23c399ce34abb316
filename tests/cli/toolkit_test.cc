// Runs the toolkit's commands as a user would.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "cli/run_program.h"

namespace nerode::cli {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;
using Words = std::vector<std::string>;

constexpr int kMissingProgram = 127;
constexpr char kOddOnes[] = "0 1\n->even even odd\n*odd odd even\n";

Outcome Yes(std::string out) { return {0, std::move(out), ""}; }
Outcome No(std::string out) { return {1, std::move(out), ""}; }

TEST(Decisions, AnswerWithAShortestWitness) {
  EXPECT_EQ(RunNerode({"equal", "(a|b)*", "(a*b*)*"}), Yes("equal\n"));
  EXPECT_EQ(RunNerode({"equal", "a+", "a*"}),
            No("not equal: ε is in the second and not in the first\n"));
  EXPECT_EQ(RunNerode({"subset", "--json", "ab", "a.*"}),
            Yes("{\"result\":true,\"witness\":null}\n"));
  EXPECT_EQ(RunNerode({"subset", "--json", "a\\s", "a."}),
            No("{\"result\":false,\"witness\":\"a\\n\"}\n"));
  EXPECT_EQ(RunNerode({"disjoint", "if|else", "[a-z]+"}), No("not disjoint: \"if\" is in both\n"));
  EXPECT_EQ(RunNerode({"empty", "a\\bb"}), Yes("empty\n"));
  EXPECT_EQ(RunNerode({"finite", "a|bc*"}), No("not finite: \"b\" passes by a loop\n"));
}

TEST(Info, DescribesTheMinimalDfa) {
  EXPECT_EQ(RunNerode({"info", "--json", "[ab]c?"}),
            Yes(R"({"states":3,"empty":false,"finite":true,"count":"4","shortest":"a"})"
                "\n"));
  EXPECT_EQ(RunNerode({"info", "--json", "--syntax", "textbook", "a*∅"}),
            Yes(R"({"states":0,"empty":true,"finite":true,"count":"0","shortest":null})"
                "\n"));
  EXPECT_EQ(
      RunNerode({"info", "@-"}, kOddOnes).out,
      "states:   2\nempty:    no\nfinite:   no\nwords:    infinitely many\nshortest: \"1\"\n");
  EXPECT_THAT(RunNerode({"info", "--syntax", "literal", "@-"}, "tap\ntop\ntaps\ntops\n").out,
              StartsWith("states:   5\n"));
  EXPECT_THAT(RunNerode({"info", "@-"}, "tap\ntop\n").err, HasSubstr("needs --syntax literal"));
}

TEST(Words, ComeByLengthAndThenByCodePoint) {
  EXPECT_EQ(RunNerode({"words", "(é|b)*", "--max-length", "2"}), Yes("\nb\né\nbb\nbé\néb\néé\n"));
  EXPECT_EQ(RunNerode({"words", ".+", "--alphabet", "01", "--limit", "3"}), Yes("0\n1\n00\n"));
  EXPECT_EQ(RunNerode({"words", "abc", "--max-length", "2"}), No(""));
  EXPECT_EQ(RunNerode({"words", "@-", "--limit", "2"}, "S -> '#' S | a # b\n"), Yes("a\n#a\n"));
  EXPECT_THAT(RunNerode({"words", "a*"}).err, HasSubstr("infinite"));
}

TEST(Run, TracesTheStates) {
  EXPECT_EQ(RunNerode({"run", "@-", "10"}, kOddOnes),
            Yes("start\teven\n\"1\"\todd\n\"0\"\todd\naccepted\n"));
  EXPECT_EQ(RunNerode({"run", "@-", "21"}, kOddOnes), No("start\teven\n\"2\"\t∅\nrejected\n"));
  EXPECT_EQ(RunNerode({"run", "@-", "a"}, "a\n->p {p,q}\n*q -"),
            Yes("start\t{p}\n\"a\"\t{p,q}\naccepted\n"));
}

TEST(Pump, SplitsAtTheFirstLoop) {
  EXPECT_EQ(RunNerode({"pump", "a(bc)*d", "abcbcd"}), Yes("u = \"a\"\nv = \"bc\"\nw = \"bcd\"\n"));
  EXPECT_THAT(RunNerode({"pump", "a(bc)*d", "ad"}).out, HasSubstr("repeats no state"));
  EXPECT_EQ(RunNerode({"pump", "a(bc)*d", "a"}), No("no split: \"a\" is rejected\n"));
}

TEST(Convert, PrintsWhatReadsBackEvenWithItsWorking) {
  const std::string pattern = "(a|b)*ab[^a]?";
  const std::vector<Words> requests = {
      {"--to", "enfa"},          {"--to", "nfa", "--trim"},           {"--to", "dfa", "--complete"},
      {"--method", "hopcroft"},  {"--method", "table-filling"},       {"--method", "brzozowski"},
      {"--to", "right-grammar"}, {"--to", "left-grammar", "--simple"}};
  for (Words words : requests) {
    words.insert(words.begin(), {"convert", pattern, "--steps"});
    const Outcome converted = RunNerode(words);
    EXPECT_EQ(RunNerode({"equal", "@-", pattern}, converted.out), Yes("equal\n")) << converted;
  }
}

TEST(Convert, PrintsARegexInTheChosenSyntax) {
  EXPECT_EQ(RunNerode({"convert", "(a*b+b)(c|d)", "--to", "regex", "--syntax", "textbook"}),
            Yes("a*b(c+d)\n"));
  EXPECT_EQ(RunNerode({"convert", "@-", "--to", "regex", "--syntax", "literal"}, "a.\nb.\n"),
            Yes("[ab]\\.\n"));
  EXPECT_THAT(RunNerode({"convert", "@-", "--to", "regex", "--steps"}, kOddOnes).out,
              HasSubstr("# Eliminate odd:"));
}

TEST(Op, AppliesEachOperation) {
  const std::pair<Words, const char*> cases[] = {
      {{"union", "a", "b"}, "[ab]"},
      {{"concat", "a", "b"}, "ab"},
      {{"star", "ab"}, "(ab)*"},
      {{"intersect", "a.", ".b"}, "ab"},
      {{"difference", "a*", "(aa)*"}, "a(aa)*"},
      {{"xor", "a|b", "b|c"}, "a|c"},
      {{"complement", "a*", "--alphabet", "ab"}, "a*b[ab]*"},
      {{"complement", "a*"}, "(?s).*[^a].*"},
      {{"complement", "aa*", "--syntax", "textbook"}, ""},
      {{"reverse", "ab*"}, "b*a"},
  };
  for (auto [words, pattern] : cases) {
    words.insert(words.begin(), "op");
    EXPECT_EQ(RunNerode({"equal", "@-", pattern}, RunNerode(words).out), Yes("equal\n"))
        << words[1];
  }
  EXPECT_EQ(RunNerode({"op", "reverse", "@-", "--to", "left-grammar"}, "S -> abS | c"),
            Yes("S -> Sba | c\n"));
}

TEST(Toolkit, ReadsAFileInUtf16) {
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("a\r\n->*p p\r\n")) utf16 += {c, '\0'};
  const ScratchDirectory directory;
  EXPECT_EQ(RunNerode({"equal", '@' + directory.Write("t.fa", utf16), "a*"}), Yes("equal\n"));
}

TEST(Toolkit, ExplainsBadInput) {
  const std::pair<Words, const char*> cases[] = {
      {{"info", "@missing.fa"}, "missing.fa: No such file"},
      {{"info", "@-"}, "(standard input):1: the grammar is not regular"},
      {{"equal", "@-", "@-"}, "only one operand"},
      {{"convert", "a{200}", "--format", "svg"}, "too many to draw"},
      {{"op", "union", "a"}, "two operands"},
      {{"op", "star", "a", "b"}, "one operand"},
      {{"convert", "a", "--to", "dfa", "--method", "kleene"}, "needs --to regex"},
      {{"convert", "a", "--to", "nfa", "--format", "c"}, "needs --to dfa or min"},
      {{"convert", "a", "--format", "c", "--name", "1st"}, "not a name for a C function"},
      {{"info", "0+2", "--syntax", "textbook", "--alphabet", "01"}, "--alphabet must have"},
      {{"convert", "(a|b)*a(a|b){40}", "--to", "dfa", "--max-states", "999"}, "raise --max-states"},
      {{"convert", "abc", "--to", "regex", "--max-pattern-length", "2"},
       "raise --max-pattern-length"},
  };
  for (const auto& [words, message] : cases) {
    const Outcome outcome = RunNerode(words, "S -> aSb");
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Convert, DrawsAnSvgOrSaysThatGraphvizIsMissing) {
  const Words draw = {"convert", "[a-z]+&", "--format", "svg"};
  Words without = {"env", "PATH=", NerodePath()};
  without.insert(without.end(), draw.begin(), draw.end());
  EXPECT_THAT(RunProgram(without, "", ScratchDirectory().path()).err, HasSubstr("Graphviz"));
  if (RunProgram({"dot", "-V"}).status == kMissingProgram) GTEST_SKIP() << "Graphviz is missing";
  const std::string svg = RunNerode(draw).out;
  EXPECT_THAT(svg, HasSubstr("<svg"));
  EXPECT_THAT(svg, HasSubstr(">&amp;</text>"));
}

TEST(Convert, WritesCThatCompilesAndRuns) {
  if (RunProgram({"cc", "--version"}).status == kMissingProgram) GTEST_SKIP() << "cc is missing";
  const auto function = [](const char* name, const char* pattern) {
    return RunNerode({"convert", pattern, "--format", "c", "--steps", "--name", name}).out;
  };
  const ScratchDirectory directory;
  directory.Write("test.c", function("number", R"([-]?\d+(\.\d+)?|['\\])") +
                                function("foreign", "[^a-z]+") + function("never", "a^") + R"(
#include <stdio.h>
#include <string.h>
int main(int argc, char **argv) {
  while (--argc > 0) {
    const size_t length = strlen(*++argv);
    printf("%d%d%d ", number(*argv, length), foreign(*argv, length), never(*argv, length));
  }
  return 0;
})");
  const Words compile = {"cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-otest", "test.c"};
  ASSERT_EQ(RunProgram(compile, "", directory.path()), Yes(""));
  // The last four are not UTF-8: cut short, overlong, a surrogate, and past U+10FFFF.
  EXPECT_EQ(RunProgram({directory.path() / "test", "", "-1.5", "1.", "\\", "a", "é€😀", "éa",
                        "\xE2\x82", "\xC0\xB1", "\xED\xA0\x80", "\xF4\x90\x80\x80"}),
            Yes("000 110 010 110 000 010 000 000 000 000 000 "));
}

}  // namespace
}  // namespace nerode::cli
