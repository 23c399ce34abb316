// The text formats: files as people type them, errors, and symbols that look like punctuation.

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <utility>

#include "automata/support.h"
#include "nerode/automata.h"

namespace nerode {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(ParseTable, ReadsATableHoweverItIsTyped) {
  const std::string clean = "     0      1\n->p  {p,q}  p\n *q  ∅      q\n";
  for (const char* text : {
           "\uFEFF 0 1\r\n->p {p,q} p\r\n*q ∅ q\r\n",
           "0 1\r->p {p,q} p\r*q ∅ q",
           "Exercise 2\n\n   0  1  # symbols\n\n→ p  {p, q}  {p}\n\n* q  -  q\n\n",
           "NFA -> DFA\nδ 0 1\n=>p { q , p } p\nq* {} q",
           "\t0\t1\n->p\t{p, q}\tp\n*q\t\tq\n",
           "\t\t0\t1\n->p\t\t{p q}\tp\n *q\t\t∅\tq\n",
           "state,0,1\n->p,\"p,q\",p\n*q,,q\n,,\n",
           "Table 1,,,\n,,0,1,\n->,p,{p,q},p,\n*,q,∅,q,\n",
           "0, 1\n->p, {p, q}, p\n*q, -, q",
           ";0;1\n->p;{p,q};p\n*q;Ø;q",
           "0 1\n->p p,q p\n*q\u00A0∅ q",
           "# Title\n\n| | 0 | 1 |\n|---|:-:|---|\n| → p | {p, q} | p |\n| \\*q | | `q` |\n",
           "State | 0 | 1\n------+---+--\n->p | p, q | p\n*q | — | q",
       }) {
    EXPECT_FALSE(LooksLikeGrammar(text)) << text;
    const absl::StatusOr<Nfa> nfa = ParseTable(text);
    ASSERT_TRUE(nfa.ok()) << text << nfa.status();
    EXPECT_EQ(ToTable(*nfa), clean) << text;
  }
}

TEST(ParseTable, ReadsClassesAndRowsNamedAfterSets) {
  EXPECT_TRUE(
      Same(ParseTable("[a-z] \\d ,\n*q - q -\n->p q - q").value(), Pattern(R"([a-z,]\d*)")));
  const Nfa dfa = ParseTable("a\n->{p} {p, q}\n*{p,q} ∅\n∅ ∅").value();
  EXPECT_TRUE(dfa.IsDeterministic());
  EXPECT_TRUE(Same(ParseTable(ToTable(dfa)).value(), Pattern("a")));
}

TEST(ParseTable, NamesTheFileTheLineAndTheCause) {
  const std::pair<std::string_view, const char*> cases[] = {
      {"", "t.fa:1: there is no table here"},
      {"->p p\n", "t.fa:1: the table needs a header"},
      {"a\np p\n", "t.fa:1: no row of the table is marked with ->"},
      {"a b\n\n->p p\n", "t.fa:3: the row of `p` has 1 cell, but the header has 2 symbols"},
      {"a b\n->p p p\nq p p p\n", "t.fa:3: the row of `q` has 3 cells"},
      {"a\n->p {p,r}\n", "t.fa:2: the state `r` has no row"},
      {"a\n->p p\np p\n", "t.fa:3: a second row for the state `p`"},
      {"a\n->p p\n->q p\n", "t.fa:3: a second start state"},
      {"a bc\n->p p p\n", "t.fa:1: the column `bc` is not one character"},
      {"a,,b\n->p,p,p,p\n", "t.fa:1: a column has no symbol"},
      {"a\n->p p\n*\n", "t.fa:3: the row names no state"},
      {"a a\n->p p p\n", "t.fa:1: there are two columns for `a`"},
      {"[z-a]\n->p p\n", "t.fa:1: reversed range"},
      {"a\n->caf\xE9 p\n", "t.fa:2: not valid UTF-8"},
      {std::string_view("a\0\n\0", 4), "t.fa:1: a NUL byte"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(std::string(ParseTable(text, "t.fa").status().message()), StartsWith(message));
  }
}

TEST(ParseGrammar, ReadsAGrammarHoweverItIsTyped) {
  for (const char* text : {
           "\uFEFFS->0A\r\nA->10A|ε\r\n",
           "A grammar for 0(10)*\n\nS → 0 A  # start\n\nA → 1 0 A\nA → λ\n",
           "<start> ::= \"0\" <the rest>\n<the rest> ::= '10' <the rest>\n    | \"\"\n",
           "S\t=>\t0S1 | ∅\nS1 --> [1]\\x30S1 | epsilon",
           "S -> A\nA -> A10 | 0",
       }) {
    EXPECT_TRUE(LooksLikeGrammar(text)) << text;
    const absl::StatusOr<Grammar> grammar = Grammar::Parse(text);
    ASSERT_TRUE(grammar.ok()) << text << grammar.status();
    EXPECT_TRUE(Same(ToNfa(*grammar), Pattern("0(10)*"))) << text;
    EXPECT_TRUE(Same(ToNfa(Grammar::Parse(grammar->ToString()).value()), Pattern("0(10)*")))
        << text;
  }
}

TEST(ParseGrammar, NamesTheFileTheLineAndTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "g.gr:1: there is no rule"},
      {"S -> aSb | ε", "g.gr:1: the grammar is not regular: `aSb` has terminals on both sides"},
      {"S -> a\nS -> SS", "g.gr:2: the grammar is not regular: `SS` has more than one nonterminal"},
      {"S -> aA\n\nA -> Sb",
       "g.gr:3: the grammar is not regular: `Sb` is left-linear, but `aA` on line 1 is right"},
      {"S -> a\na S -> b", "g.gr:2: the grammar is not regular: the left side"},
      {"S - aA\nA -> a", "g.gr:1: expected a rule"},
      {"S -> a |", "g.gr:1: an alternative is empty"},
      {"S -> aA A -> b", "g.gr:1: a second arrow"},
      {"<s> ::= a<t>", "g.gr:1: the nonterminal `<t>` has no rule"},
      {"[S -> a", "g.gr:1: the brackets in the name `[S` do not match"},
      {"S -> [^\\s\\S]", "g.gr:1: `[^\\s\\S]` has no symbol"},
      {"S -> [a", "g.gr:1: missing `]`"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(std::string(Grammar::Parse(text, "g.gr").status().message()), StartsWith(message));
  }
}

TEST(ParseWordList, TakesOneWordALine) {
  EXPECT_TRUE(
      Same(ParseWordList("\uFEFFb c\r\n\r\n \t\n#a*\r\né").value(), Pattern(R"(b c|#a\*|é)")));
  EXPECT_THAT(std::string(ParseWordList("a\nb\xE9\n", "w").status().message()),
              StartsWith("w:2: "));
}

void ExpectToReadBack(const Nfa& nfa) {
  const std::string table = ToTable(nfa);
  EXPECT_FALSE(LooksLikeGrammar(table)) << table;
  const absl::StatusOr<Nfa> from_table = ParseTable(table);
  EXPECT_TRUE(from_table.ok() && Same(*from_table, nfa)) << table;
  for (const Linearity linearity : {Linearity::kRight, Linearity::kLeft}) {
    const std::string text = ToGrammar(nfa, linearity).ToString();
    EXPECT_TRUE(LooksLikeGrammar(text)) << text;
    const absl::StatusOr<Grammar> grammar = Grammar::Parse(text);
    EXPECT_TRUE(grammar.ok() && Same(ToNfa(*grammar), nfa)) << text;
  }
  for (const Syntax syntax : kPrintedSyntaxes) {
    const std::string pattern = ToPattern(nfa, syntax).value();
    const absl::StatusOr<Nfa> from_pattern = Nfa::FromPattern(pattern, {.syntax = syntax});
    EXPECT_TRUE(from_pattern.ok() && Same(*from_pattern, nfa)) << pattern;
  }
}

TEST(Printing, SymbolsThatLookLikeNotationReadBack) {
  std::u32string symbols = U"εϵєλ∅Φφ→⟶⇒·⁺δØ∗\u00A0\u0301\u200B\uFEFF\U0010FFFF";
  for (char32_t c = 0; c < 0x80; ++c) symbols += c;
  for (const char32_t c : symbols) {
    for (const char32_t other : {c, U'-', U']', U'=', U':', static_cast<char32_t>(c + 1)}) {
      AutomatonBuilder builder;
      const State start = builder.AddState();
      const State end = builder.AddState();
      builder.Accept(end);
      builder.AddTransition(start, SymbolSet::OfRanges({{c, c}}), end);
      builder.AddTransition(end, SymbolSet::OfRanges({{c, c}, {other, other}}), start);
      ExpectToReadBack(builder.BuildNfa().value());
      ExpectToReadBack(WithAlphabet(builder.BuildNfa().value(), SymbolSet::All()));
    }
  }
}

TEST(Printing, AwkwardStateNamesReadBack) {
  for (const char* name :
       {"a", "a b", "p,q", "[p,q]", "[p",  "p]", "{p}", "*",  "p*",  "->", "x->y", "-",
        "∅", "ε",   "#1",  "<p>",   "p|q", "p'", "'p'", "--", "::=", "q1", "p⇒q",  "\u00A0"}) {
    AutomatonBuilder builder;
    const State named = builder.AddState(name);
    const State other = builder.AddState();
    builder.Accept(other);
    builder.AddTransition(named, "a", other);
    builder.AddTransition(other, "a1", named);
    builder.AddTransition(other, "1", other);
    ExpectToReadBack(builder.BuildNfa().value());
  }
}

TEST(Printing, AwkwardNamesOfNonterminalsReadBack) {
  const std::pair<const char*, const char*> cases[] = {
      {"ε -> aε | λ", "a*"},
      {"S -> φ\n∅ -> a∅ | b\nS -> c", "c"},
      {"S -> 'a'a | b\n[a] -> S\na -> [a]", "a*b"}};
  for (const auto& [text, pattern] : cases) {
    const std::string printed = Grammar::Parse(text).value().ToString();
    EXPECT_TRUE(Same(ToNfa(Grammar::Parse(printed).value()), Pattern(pattern))) << printed;
  }
}

TEST(Printing, ASetOfStatesIsNotTakenForTheStateNamedAfterIt) {
  ExpectToReadBack(ParseTable("a\n->p {q,p}\n*q -\n[p,q] -").value());
}

TEST(Printing, TrivialLanguagesReadBack) {
  for (const char* pattern : {"∅", "ε", "a∅"}) {
    ExpectToReadBack(Textbook(pattern));
    ExpectToReadBack(Minimize(Textbook(pattern)).value());
  }
}

TEST(ToDot, MergesParallelEdgesAndMarksTheStartAndAcceptance) {
  const std::string dot = ToDot(Minimize(Pattern("([a-m]|[n-z])\"")).value());
  EXPECT_THAT(dot, HasSubstr("rankdir=LR"));
  EXPECT_THAT(dot, HasSubstr("start -> 0;"));
  EXPECT_THAT(dot, HasSubstr(R"(0 -> 1 [label="[a-z]"];)"));
  EXPECT_THAT(dot, HasSubstr("1 -> 2 [label=\"\\\"\"];"));
  EXPECT_THAT(dot, HasSubstr(R"(2 [label="q2", shape=doublecircle];)"));
}

TEST(ToDot, ShortensALongLabel) { EXPECT_THAT(ToDot(Pattern(R"(\p{Greek})")), HasSubstr("…]\"")); }

TEST(ToSvg, SaysWhenGraphvizIsMissingOrFails) {
  const std::string folder = testing::TempDir() + "nerode-dot-" + std::to_string(getpid());
  std::filesystem::create_directory(folder);
  const char* const set_path = std::getenv("PATH");
  const std::string path = set_path == nullptr ? "" : set_path;
  setenv("PATH", folder.c_str(), /*replace=*/1);
  EXPECT_THAT(ToSvg(Pattern("a")).status().ToString(), HasSubstr("could not be started"));
  std::ofstream(folder + "/dot") << "#!/bin/sh\necho out of ink >&2\nexit 1\n";
  std::filesystem::permissions(folder + "/dot", std::filesystem::perms::owner_all);
  EXPECT_THAT(ToSvg(Pattern("a")).status().ToString(), HasSubstr("failed: out of ink"));
  setenv("PATH", path.c_str(), /*replace=*/1);
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace nerode
