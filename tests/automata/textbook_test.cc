// Classic exercises with known answers, on the files in docs/examples.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "automata/support.h"
#include "nerode/automata.h"

namespace nerode {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsSupersetOf;

std::string Names(const Automaton& automaton, const std::vector<State>& states) {
  std::vector<std::string> names;
  names.reserve(states.size());
  for (const State state : states) names.push_back(automaton.Name(state));
  return absl::StrJoin(names, ",");
}

// The lines of `text`, with one space between cells.
std::vector<std::string> Rows(const std::string& text) {
  std::vector<std::string> rows;
  for (const auto line : absl::StrSplit(text, '\n')) {
    rows.push_back(absl::StrJoin(absl::StrSplit(line, ' ', absl::SkipEmpty()), " "));
  }
  return rows;
}

// R_ij^k from the working, counting states from 1.
std::string KleeneCell(const Nfa& nfa, size_t i, size_t j, size_t k) {
  std::string steps;
  ToPattern(nfa, Syntax::kTextbook, PatternMethod::kKleene, {}, &steps).value();
  const std::string row = Rows(steps.substr(steps.find("R^" + std::to_string(k)))).at(i + 1);
  return std::vector<std::string>(absl::StrSplit(row, ' ')).at(j);
}

void ExpectMinimalSize(const Nfa& nfa, size_t size) {
  for (const MinimizeMethod method : kMinimizeMethods) {
    EXPECT_EQ(Minimize(nfa, method)->StateCount(), size);
  }
}

TEST(Textbook, EvenEven) {
  const Nfa nfa = ExampleTable("even-even.fa");
  std::vector<std::string> visited;
  for (const TraceStep& step : nfa.Trace("010")) visited.push_back(Names(nfa, step.states));
  EXPECT_THAT(visited, ElementsAre("q0", "q2", "q3", "q1"));
  EXPECT_FALSE(nfa.Accepts("010"));
  ExpectMinimalSize(nfa, 4);
  EXPECT_TRUE(Same(nfa, Textbook("(00+11+(01+10)(00+11)*(01+10))*")));
}

TEST(Textbook, DoubleSymbol) {
  const Nfa nfa = ExampleTable("double-symbol.fa");
  std::string steps;
  const Dfa dfa = Determinize(nfa, {}, &steps).value();
  EXPECT_EQ(dfa.StateCount(), 9);
  EXPECT_THAT(Rows(steps), Contains(testing::StartsWith("{q0,q3} {q0,q3,q4} {q0,q1}")));
  EXPECT_EQ(Names(dfa, dfa.Trace("00").back().states), "[q0,q3,q4]");
  ExpectMinimalSize(nfa, 4);
  EXPECT_TRUE(Same(nfa, Textbook("(0+1)*(00+11)(0+1)*")));
}

TEST(Textbook, Ascending) {
  const Nfa nfa = ExampleTable("ascending.fa");
  EXPECT_EQ(Names(nfa, nfa.EpsilonClosure(State{0})), "q0,q1,q2");
  EXPECT_EQ(Names(nfa, nfa.EpsilonClosure(State{1})), "q1,q2");
  EXPECT_EQ(Names(nfa, nfa.EpsilonClosure(State{2})), "q2");
  EXPECT_EQ(Names(nfa, nfa.Trace("01").back().states), "q1,q2");
  std::string steps;
  EXPECT_THAT(
      Rows(ToTable(RemoveEpsilonMoves(nfa, {}, &steps).value())),
      ElementsAre("0 1 2", "->*q0 {q0,q1,q2} {q1,q2} q2", "q1 ∅ {q1,q2} q2", "*q2 ∅ ∅ q2", ""));
  EXPECT_THAT(Rows(steps), IsSupersetOf({"q0 {q0,q1,q2}", "q1 {q1,q2}", "q2 {q2}"}));
  EXPECT_TRUE(Same(nfa, Textbook("0*1*2*")));
}

TEST(Textbook, HasZero) {
  const Nfa nfa = ExampleTable("has-zero.fa");
  EXPECT_EQ(KleeneCell(nfa, 1, 1, 1), "1*");
  EXPECT_EQ(KleeneCell(nfa, 1, 2, 1), "1*0");
  EXPECT_EQ(KleeneCell(nfa, 2, 1, 1), "∅");
  EXPECT_EQ(KleeneCell(nfa, 1, 2, 2), "1*0(0+1)*");
  for (const PatternMethod method : kPatternMethods) {
    EXPECT_EQ(ToPattern(nfa, Syntax::kTextbook, method).value(), "1*0(0+1)*");
  }
}

TEST(Textbook, ThreeStates) {
  const Nfa nfa = ExampleTable("three-states.fa");
  EXPECT_EQ(KleeneCell(nfa, 1, 1, 2), "(00)*");
  EXPECT_EQ(KleeneCell(nfa, 1, 2, 2), "0(00)*");
  EXPECT_EQ(KleeneCell(nfa, 1, 3, 2), "0*1");
  EXPECT_EQ(KleeneCell(nfa, 3, 2, 2), "(0+1)(00)*");
  EXPECT_TRUE(Same(nfa, Textbook("0*1((0+1)0*1)*(ε+(0+1)(00)*)+0(00)*")));
}

TEST(Textbook, SingleOne) {
  const Nfa nfa = ExampleTable("single-one.fa");
  std::string steps;
  EXPECT_EQ(Minimize(nfa, MinimizeMethod::kTableFilling, {}, &steps)->StateCount(), 2);
  EXPECT_THAT(steps, HasSubstr("{a,b} {c,d,e} {f}"));
  EXPECT_THAT(Rows(steps), IsSupersetOf({"b =", "e x x = =", "f x x x x x"}));
  EXPECT_TRUE(Same(nfa, Textbook("0*10*")));
}

TEST(Textbook, Vending) {
  const Nfa nfa = ExampleTable("vending.fa");
  EXPECT_TRUE(IsFinite(nfa).holds);
  EXPECT_EQ(CountWords(Determinize(nfa).value()), "25");
  std::vector<std::string> words;
  ForEachWord(nfa, [&](std::string_view word) { return !words.emplace_back(word).empty(); });
  ASSERT_EQ(words.size(), 25);
  EXPECT_EQ(words.front(), "q");
  EXPECT_EQ(words.back().size(), 5);
}

TEST(Textbook, RightAndLeftGrammars) {
  const Grammar right = ExampleGrammar("right.gr");
  const Grammar left = ExampleGrammar("left.gr");
  EXPECT_EQ(right.linearity(), Linearity::kRight);
  EXPECT_EQ(left.linearity(), Linearity::kLeft);
  EXPECT_EQ(Reverse(right).ToString(), "S -> A0\nA -> A01 | ε\n");
  EXPECT_TRUE(Same(ToNfa(Reverse(right)), Textbook("(01)*0")));
  for (const Grammar& grammar : {right, left}) {
    EXPECT_TRUE(Same(ToNfa(grammar), Textbook("0(10)*")));
    const Grammar simple = SimpleForm(grammar);
    EXPECT_TRUE(Same(ToNfa(simple), Textbook("0(10)*")));
    for (const Grammar::Nonterminal& nonterminal : simple.nonterminals()) {
      for (const Grammar::Rule& rule : nonterminal.rules) EXPECT_LE(rule.terminals.size(), 1);
    }
  }
}

TEST(Textbook, FourStates) {
  const Nfa nfa = ExampleTable("four-states.fa");
  EXPECT_TRUE(Same(nfa, ToNfa(ExampleGrammar("four-states-right.gr"))));
  EXPECT_TRUE(Same(nfa, ToNfa(ExampleGrammar("four-states-left.gr"))));
}

TEST(Textbook, ComplementOverALargerAlphabet) {
  const Dfa partial = Minimize(Textbook("0*10*")).value();
  EXPECT_TRUE(Same(Complement(partial, "012"), Textbook("0*+0*10*1(0+1)*+(0+1)*2(0+1+2)*")));
}

TEST(Textbook, Reversal) { EXPECT_TRUE(Same(Reverse(Textbook("10*")), Textbook("0*1"))); }

TEST(Textbook, NoTwoZerosInARow) {
  EXPECT_TRUE(Same(Textbook("1*(011*)*(0+ε)"), Textbook("(1+01)*(0+ε)")));
  EXPECT_TRUE(Same(Textbook("1*(011*)*(0+ε)"), Textbook("(0+ε)(1+10)*")));
}

TEST(Textbook, MinimalSizes) {
  ExpectMinimalSize(Textbook("(0+1)*1(0+1)(0+1)"), 8);
  const Nfa one_is_missing = Textbook("(b+c)*+(a+c)*+(a+b)*");
  ExpectMinimalSize(one_is_missing, 7);
  EXPECT_EQ(Complete(Minimize(one_is_missing).value()).StateCount(), 8);
}

TEST(Textbook, ThompsonHasOneWayInAndOneWayOut) {
  for (const Nfa& nfa : {Textbook("01*+1"), Textbook("0*"), Textbook("(0^+)^+"), Textbook("ε"),
                         Textbook("∅"), Pattern("((a+))b*"), Pattern(R"((\b|a)+$)")}) {
    int accepting = 0;
    for (uint32_t index = 0; index < nfa.StateCount(); ++index) {
      const State state{index};
      accepting += nfa.IsAccepting(state) ? 1 : 0;
      for (const Transition& transition : nfa.TransitionsFrom(state)) {
        EXPECT_FALSE(nfa.IsAccepting(state)) << ToTable(nfa);
        EXPECT_NE(transition.to, nfa.Start()) << ToTable(nfa);
      }
    }
    EXPECT_EQ(accepting, 1) << ToTable(nfa);
  }
}

TEST(Textbook, ShortestWitnesses) {
  EXPECT_EQ(Equivalent(Textbook("(0+1)*"), Textbook("0*+1*"))->witness, "01");
  EXPECT_EQ(Equivalent(Textbook("(a*)*"), Textbook("a"))->witness, "");
}

TEST(Textbook, TheGrammarOfAnAcceptingStartDerivesTheEmptyWord) {
  for (const Linearity linearity : {Linearity::kRight, Linearity::kLeft}) {
    const std::string text = ToGrammar(ExampleTable("even-even.fa"), linearity).ToString();
    EXPECT_THAT(text.substr(0, text.find('\n')), HasSubstr("ε"));
    EXPECT_TRUE(ToNfa(Grammar::Parse(text).value()).Accepts(""));
  }
}

}  // namespace
}  // namespace nerode
