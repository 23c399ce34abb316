// The formats of other programs: AT&T text, DOT, JFLAP's XML, CSV and TikZ.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "cli/run_program.h"

namespace nerode::cli {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

bool IsInstalled(const std::string& program) {
  return RunProgram({"sh", "-c", "command -v " + program}).status == 0;
}

std::string Written(const std::string& pattern, const char* format, const char* to = "min") {
  const Outcome outcome =
      RunNerode({"convert", pattern, "--syntax", "re2", "--to", to, "--format", format});
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

void ExpectLanguage(const std::string& text, const std::string& pattern) {
  EXPECT_EQ(RunNerode({"equal", "@-", pattern, "--syntax", "re2"}, text),
            (Outcome{0, "equal\n", ""}))
      << text;
}

void ExpectRefusal(const std::string& text, const char* message) {
  const Outcome outcome = RunNerode({"info", "@-"}, text);
  EXPECT_EQ(outcome.status, 2) << text;
  EXPECT_THAT(outcome.err, HasSubstr(message)) << text;
}

TEST(Formats, ReadBackAsTheSameLanguage) {
  for (const char* format : {"att", "dot", "jff", "csv"}) {
    for (const char* pattern : {"(a|b)*abb", "", "[,b]", ",?", R"([^\s\S])",
                                R"(,;?["'\\]|[-=+@<&#] |é0*)", R"(\p{Cyrillic}e|-|=|\[|\\)"}) {
      for (const char* to : {"min", "enfa"}) ExpectLanguage(Written(pattern, format, to), pattern);
    }
  }
}

// Each pattern, and the same language in foma's notation.
constexpr std::pair<const char*, const char*> kFomaPairs[] = {
    {"(a|b)*abb", "[a|b]* a b b"}, {"(0 é)+|", R"([%0 " " é]*)"}, {"", "0"},
    {"(?s).*ab.", "?* a b ?"},     {"[^a]*b", R"([\a]* b)"},      {R"([^\s\S])", "~[?*]"}};

TEST(Foma, ReadsWhatIsWrittenAsTheSameLanguage) {
  if (!IsInstalled("foma")) GTEST_SKIP() << "foma is missing";
  const ScratchDirectory directory;
  const auto compare = [&](const std::string& att, const std::string& regex) {
    directory.Write("a.att", att);
    return RunProgram({"foma", "-q", "-e", "read att a.att", "-e", "define A", "-e",
                       "define B " + regex + ";", "-e", "regex [A - B] | [B - A];", "-e",
                       "test null", "-s"},
                      "", directory.path())
        .out;
  };
  for (const auto& [pattern, regex] : kFomaPairs) {
    for (const char* to : {"min", "enfa"}) {
      EXPECT_THAT(compare(Written(pattern, "att", to), regex), HasSubstr("1 (1 = TRUE")) << pattern;
    }
  }
  EXPECT_THAT(compare(Written("a*", "att"), "a+"), HasSubstr("0 (1 = TRUE"));
}

TEST(Foma, WritesWhatIsReadAsTheSameLanguage) {
  if (!IsInstalled("foma")) GTEST_SKIP() << "foma is missing";
  const ScratchDirectory directory;
  for (const auto& [pattern, regex] : kFomaPairs) {
    // foma's file does not record a symbol that is excluded and has no move.
    if (std::string(pattern) == "[^a]*b") continue;
    RunProgram(
        {"foma", "-q", "-e", "regex " + std::string(regex) + ";", "-e", "write att a.att", "-s"},
        "", directory.path());
    const Outcome outcome = RunNerode({"equal", "@a.att", pattern}, "", directory.path());
    EXPECT_EQ(outcome.out, "equal\n") << outcome;
    EXPECT_EQ(outcome.err.empty(), !directory.Read("a.att").empty()) << outcome;
  }
}

TEST(OpenFst, AgreesOnTheLanguageBothWays) {
  if (!IsInstalled("fstcompile")) GTEST_SKIP() << "OpenFst is missing";
  const ScratchDirectory directory;
  const auto shell = [&](const std::string& command) {
    return RunProgram({"sh", "-c", command}, "", directory.path());
  };
  const std::string compile = "fstcompile --isymbols=s --osymbols=s ";
  const std::string to_dfa = " | fstrmepsilon | fstdeterminize > ";
  directory.Write("s", Written("(a|b)*ab", "att-symbols", "enfa"));
  directory.Write("ours", Written("(a|b)*ab", "att", "enfa"));
  directory.Write("same", "0 0 a a\n0 0 b b\n0 1 a a\n1 2 b b\n2\n");
  directory.Write("other", "0 0 a a\n0 1 a a\n1 2 b b\n2\n");
  ASSERT_EQ(shell("for f in ours same other; do " + compile + "$f" + to_dfa + "$f.fst; done").err,
            "");
  EXPECT_EQ(shell("fstequivalent ours.fst same.fst").status, 0);
  EXPECT_NE(shell("fstequivalent ours.fst other.fst").status, 0);

  directory.Write("s", "<eps> 0\na 97\nb 98\n");
  for (const char* show : {"fstprint", "fstprint --acceptor", "fstdraw --acceptor"}) {
    ExpectLanguage(
        shell("fstclosure other.fst | " + std::string(show) + " --isymbols=s --osymbols=s").out,
        "(a+b)*");
  }
}

TEST(Att, SaysWhatItCannotHold) {
  ExpectRefusal("0\t1\ta\tb\n1\n", ":1: the move reads `a` and writes `b`");
  ExpectRefusal("0\t1\t97\t97\n1\n", ":1: the symbol `97` is not one character");
  EXPECT_THAT(RunNerode({"info", "@-"}, "0 1 a a 0.5\n1\n").err, HasSubstr("weights are ignored"));
  ExpectLanguage("0 1 a\n0 2 b\n1\n2 Infinity\n", "a");
  EXPECT_THAT(RunNerode({"convert", ".", "--format", "att"}).err,
              HasSubstr("no way to write `\\n`"));
  EXPECT_THAT(RunNerode({"convert", "\\pL{9}", "--format", "att"}).err, HasSubstr("1000000 moves"));
}

TEST(Dot, IsReadAsPeopleDrawIt) {
  ExpectLanguage(R"(/* even */ digraph fsm {
    rankdir=LR; node [shape = doublecircle]; even
    node [shape = circle]
    "" [shape=none]; "" -> even
    even -> odd -> even [label = "a, b"]
    odd:n -> odd [label=<&epsilon;>]  // no effect
  })",
                 "([ab][ab])*");
  ExpectLanguage(
      "digraph { s [shape=point] subgraph { node [peripheries=2] q r } s -> p\n"
      "p -> {q r} [label=a] r -> x [label=\"0-2\"] x -> q [label=\"b\\nc\"] }",
      "a([0-2][bc])?");
  ExpectRefusal("digraph { s [shape=point] s -> p\np -> q }", ":2: a move has no symbol");
  ExpectRefusal("digraph { p -> q [label=a] }", "no arrow comes to the start");
  ExpectRefusal("digraph { q0 -> q [label=\"a] }", "the graph has no end");
  ExpectRefusal("digraph { q0 -> q [label=\"[a-c…]\"] }", "was cut short");
  ExpectRefusal("digraph " + std::string(60, '{'), "nest more than 50 deep");
}

TEST(Dot, StaysWithinWhatGraphvizTakes) {
  if (!IsInstalled("dot")) GTEST_SKIP() << "Graphviz is missing";
  const std::string name(17'000, 'q');
  const std::string table = "[\\p{Mn}\\p{Lu}\\p{Po}\\p{Cf}\\p{Sk}]\n->*" + name + ' ' + name;
  const Outcome drawn =
      RunNerode({"convert", "@-", "--to", "dfa", "--format", "dot", "--steps"}, table);
  const Outcome redrawn = RunProgram({"dot", "-Tcanon"}, drawn.out);
  EXPECT_EQ(redrawn.status, 0) << redrawn.err;
  ExpectLanguage(drawn.out, R"([\p{Mn}\p{Lu}\p{Po}\p{Cf}\p{Sk}]*)");
  ExpectLanguage(RunProgram({"dot", "-Tcanon"}, Written(R"((a|")*\\)", "dot", "enfa")).out,
                 R"((a|")*\\)");
}

std::string Jff(const std::string& type, const std::string& body) {
  return R"(<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--JFLAP--><structure>&#13;)"
         "\n<type>" +
         type + "</type>\n" + body + "</structure>";
}

std::string JffWithOneMove(const std::string& read) {
  return Jff("fa", R"(<automaton><state id="7" name="end"><x>1.0</x><y>2.0</y><final/></state>
    <state id="3"><initial/></state><transition><from>3</from><to>7</to><read>)" +
                       read + "</read></transition></automaton>");
}

TEST(Jflap, IsReadAsJflapReadsIt) {
  ExpectLanguage(JffWithOneMove(""), "");
  ExpectLanguage(JffWithOneMove(" "), " ");
  ExpectLanguage(JffWithOneMove("a&lt;é"), "a<é");
  ExpectLanguage(JffWithOneMove("[0-9]"), "[0-9]");
  ExpectLanguage(Jff("re", "<expression>(a+!)b*.</expression>"), R"(a?b*\.)");
  ExpectLanguage(Jff("grammar",
                     "<production><left>S</left><right>a/S</right></production>"
                     "<production><left>S</left><right>bB</right></production>"
                     "<production><left>S</left><right/></production>"),
                 "(a/)*");
  EXPECT_THAT(RunNerode({"run", "@-", "a,b"}, JffWithOneMove("a,b")).err, HasSubstr("--course"));
  EXPECT_EQ(RunNerode({"equal", "@-", "a+b", "--course"}, JffWithOneMove("a, b")).out, "equal\n");
  ExpectRefusal(Jff("pda", ""), "must be fa, grammar or re");
  ExpectRefusal(Jff("fa", "<state id='0'/>"), "no state is marked as initial");
  ExpectRefusal(JffWithOneMove("<"), ":4: ");
  EXPECT_THAT(RunNerode({"convert", ".", "--format", "jff"}).err, HasSubstr("--alphabet"));
}

TEST(Names, StayTextInEveryFormat) {
  const std::string table = "= + - @ \\\\ %\n->*@SUM(1) - - - - - -\n<b>&$x_^~% - - - - - -";
  const auto written = [&](const char* format) {
    return RunNerode({"convert", "@-", "--to", "enfa", "--format", format}, table).out;
  };
  EXPECT_THAT(written("csv"), ContainsRegex("^state,"));
  EXPECT_THAT(written("csv"), Not(ContainsRegex("(^|[\n,])\"?[-=+@]")));
  EXPECT_THAT(written("jff"), HasSubstr("name=\"&lt;b>&amp;$x_^~%\""));
  EXPECT_THAT(written("tikz"),
              HasSubstr(R"({\texttt{\symbol{60}b\symbol{62}\symbol{38}\symbol{36}x)"
                        R"(\symbol{95}\symbol{94}\symbol{126}\symbol{37}}};)"));
}

TEST(Tikz, DrawsEachStateAndMove) {
  const std::string picture = Written("a[b\\\\]*", "tikz");
  EXPECT_THAT(picture, HasSubstr(R"(\node[state, initial] (s0) at (0, 0))"));
  EXPECT_THAT(picture, HasSubstr(R"(\node[state, accepting] (s1) at (1, 0))"));
  EXPECT_THAT(picture, HasSubstr(R"((s0) edge node {\texttt{a}} (s1);)"));
  EXPECT_THAT(picture,
              HasSubstr(R"(edge[loop above] node {\texttt{\symbol{92}}, \texttt{b}} (s1);)"));
  EXPECT_THAT(RunNerode({"convert", "a{200}", "--format", "tikz"}).err, HasSubstr("too many"));
}

TEST(Tikz, SetsWhatPdflatexLacksInAnotherWay) {
  const std::string picture = Written("αé语₁", "tikz");
  for (const char* text : {R"(\texttt{$\alpha$})", R"(\texttt{é})", R"(\texttt{${}_1$})",
                           R"(\ifdefined\Umathcode 语\else<U+8BED>\fi)"}) {
    EXPECT_THAT(picture, HasSubstr(text));
  }
}

TEST(Tikz, Compiles) {
  if (!IsInstalled("pdflatex")) GTEST_SKIP() << "pdflatex is missing";
  if (RunProgram({"kpsewhich", "tikz.sty"}).status != 0) GTEST_SKIP() << "TikZ is missing";
  const std::string table = "a\n->*\\input{x} q₀′\nq₀′ <b>&$x_^~%\n<b>&$x_^~% ^^5cend\n^^5cend -";
  std::string document =
      R"(\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}\begin{document})";
  document += '\n' + RunNerode({"convert", "@-", "--to=enfa", "--format=tikz"}, table).out;
  document += Written(R"([!-/][:-@][\[-`][{-~]\x00 [α-ω]\pL😀[À-Ï][Ð-ß][à-ï][ð-ÿ])", "tikz");
  const ScratchDirectory directory;
  directory.Write("a.tex", document + R"(\end{document})");
  const Outcome outcome = RunProgram(
      {"pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "a.tex"}, "", directory.path());
  EXPECT_EQ(outcome.status, 0) << outcome;
}

}  // namespace
}  // namespace nerode::cli
