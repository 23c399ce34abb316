// Building and inspecting automata, large and unusual languages, and budgets.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "automata/support.h"
#include "nerode/automata.h"

namespace nerode {
namespace {

using ::testing::HasSubstr;

template <typename T>
void ExpectRefusal(const absl::StatusOr<T>& result, const char* limit) {
  EXPECT_EQ(result.status().code(), absl::StatusCode::kResourceExhausted);
  EXPECT_THAT(std::string(result.status().message()), HasSubstr(limit));
}

TEST(SymbolSet, HoldsCharactersOnly) {
  EXPECT_EQ(SymbolSet("cab\xFF"), SymbolSet::OfRanges({{'a', 'c'}, {'z', 'y'}}));
  EXPECT_EQ(SymbolSet("cabé").ToString(), "[a-cé]");
  EXPECT_TRUE(SymbolSet::All().Contains(0x10FFFF));
  EXPECT_FALSE(SymbolSet::All().Contains(0xD800));
}

TEST(AutomatonBuilder, BuildsADfaThatCanBeInspected) {
  AutomatonBuilder builder;
  const State even = builder.AddState("even");
  const State odd = builder.AddState();
  builder.Accept(even);
  builder.AddTransition(even, "1", odd);
  builder.AddTransition(even, "3", odd);
  builder.AddTransition(odd, "13", even);
  const Dfa dfa = builder.BuildDfa().value();
  EXPECT_EQ(dfa.Name(even), "even");
  EXPECT_EQ(dfa.Name(odd), "q1");
  EXPECT_EQ(dfa.Alphabet(), SymbolSet("13"));
  EXPECT_EQ(dfa.Next(even, '3'), odd);
  EXPECT_EQ(dfa.Next(even, '2'), std::nullopt);
  ASSERT_EQ(dfa.TransitionsFrom(even).size(), 1);
  EXPECT_EQ(dfa.TransitionsFrom(even)[0].symbols, SymbolSet("13"));
  EXPECT_TRUE(Same(dfa, Pattern("([13][13])*")));

  builder.AddTransition(even, "01", even);
  EXPECT_FALSE(builder.BuildDfa().ok());
  EXPECT_FALSE(builder.BuildNfa()->IsDeterministic());
}

TEST(AutomatonBuilder, RefusesAStateThatItNeverMade) {
  AutomatonBuilder builder;
  EXPECT_FALSE(builder.BuildNfa().ok());
  builder.AddEpsilonMove(builder.AddState(), State{1});
  EXPECT_EQ(builder.BuildNfa().status().message(), "state 1 was never added");
}

TEST(FromWords, MakesThePrefixTree) {
  const Dfa tree = Dfa::FromWords({"é", "tea", "", "ten", "è", "tea", "te"}).value();
  EXPECT_EQ(tree.StateCount(), 7);
  EXPECT_TRUE(Same(tree, Pattern("|[éè]|te[an]?")));
  EXPECT_TRUE(IsEmpty(Dfa::FromWords({}).value()).holds);
  EXPECT_FALSE(Dfa::FromWords({"a", "\xC3"}).ok());
}

TEST(FromPattern, TakesWhatTheMatcherTakes) {
  EXPECT_TRUE(Same(Pattern(R"(\w+&~(.*\d.*))", Syntax::kExtended), Pattern("[A-Za-z_]+")));
  EXPECT_TRUE(Same(Pattern(R"((?u)é\b[ é])"), Pattern("é ")));
  EXPECT_TRUE(IsSubset(Pattern(R"(\p{Lu}+)"), Pattern(R"(\pL*)"))->holds);
  EXPECT_EQ(IsSubset(Pattern(R"(\p{Ll})"), Pattern("[a-z]"))->witness, "µ");
  EXPECT_FALSE(Nfa::FromPattern("(a").ok());
  EXPECT_FALSE(Pattern("(?s).*").Accepts("\xFF"));
}

TEST(FromPattern, ReadsAndWritesBytesInLatin1) {
  const Options latin1 = {.encoding = Encoding::kLatin1};
  const Nfa nfa = Nfa::FromPattern("\xE9[^a]", latin1).value();
  EXPECT_TRUE(nfa.Accepts("\xE9\xFF"));
  EXPECT_EQ(ShortestWord(nfa), std::string("\xE9\0", 2));
  EXPECT_EQ(CountWords(Minimize(nfa).value()), "255");
  EXPECT_TRUE(Same(Nfa::FromPattern(ToPattern(nfa).value(), latin1).value(), nfa));
  EXPECT_EQ(ShortestWord(Difference(Pattern("Ω"), nfa).value()), "Ω");
}

TEST(ToRegex, ScansTextWithoutDeterminizingFirst) {
  const Nfa names = Difference(Pattern(R"(\pL+)"), Pattern("if")).value();
  EXPECT_EQ(ToRegex(names)->ReplaceAll("if été, iffy", "<$0>").value(), "<i><f> <été>, <iffy>");
  const Nfa fortieth = Pattern("(a|b)*a(a|b){40}");
  EXPECT_EQ(ToRegex(fortieth)->Find(absl::StrCat("cba", std::string(50, 'b'))).value().end, 43);
  ExpectRefusal(ToRegex(fortieth, {.max_nfa_states = 10}), "max_nfa_states");
}

TEST(CountWords, GoesPast64Bits) {
  EXPECT_EQ(CountWords(Minimize(Pattern("[01]{100}")).value()), "1267650600228229401496703205376");
  EXPECT_EQ(CountWords(Minimize(Pattern(R"(\d{27})")).value()),
            absl::StrCat("1", std::string(27, '0')));
  EXPECT_EQ(CountWords(Minimize(Pattern("(?s).")).value()), std::to_string(0x110000 - 0x800));
}

TEST(IsFinite, IgnoresLoopsThatReadNothingOrLeadNowhere) {
  EXPECT_TRUE(IsFinite(Textbook("a(ε)*+b*∅")).holds);
  EXPECT_EQ(IsFinite(Pattern("a|bc*d")).witness, "bd");
}

TEST(Decisions, NeedNotDeterminize) {
  const Nfa fortieth = Pattern("(a|b)*a(a|b){40}");
  const Budget little = {.max_states = 5000};
  EXPECT_TRUE(Equivalent(fortieth, Pattern("(a*b*)*a(a|b){40}"), little).value().holds);
  const std::string witness =
      Equivalent(fortieth, Pattern("(a|b)*a(a|b){40,41}"), little).value().witness.value();
  EXPECT_THAT(witness, testing::MatchesRegex("ab[ab]{40}"));
  EXPECT_TRUE(Disjoint(fortieth, Pattern("(a|b)*b(a|b){40}"), little).value().holds);
}

TEST(Budget, StopsEachConstructionAndNamesTheLimit) {
  const Nfa nfa = Pattern("(a|b)*a(a|b){8}");
  const Dfa dfa = Minimize(nfa, MinimizeMethod::kHopcroft, {.max_states = 512}).value();
  const Budget few = {.max_states = 100};
  ExpectRefusal(Determinize(nfa, few), "max_states");
  for (const MinimizeMethod method : kMinimizeMethods) {
    ExpectRefusal(Minimize(nfa, method, few), "max_states");
  }
  ExpectRefusal(Intersection(dfa, dfa, few), "max_states");
  ExpectRefusal(Difference(nfa, nfa, few), "max_states");
  ExpectRefusal(Equivalent(dfa, dfa, few), "max_states");
  ExpectRefusal(Minimize(Pattern("a{10000}"), MinimizeMethod::kTableFilling), "max_states");
  ExpectRefusal(
      ToPattern(nfa, Syntax::kRe2, PatternMethod::kElimination, {.max_pattern_length = 5}),
      "max_pattern_length");
  for (const PatternMethod method : kPatternMethods) {
    ExpectRefusal(ToPattern(Minimize(Pattern("(a|b)*a(a|b){7}")).value(), Syntax::kRe2, method),
                  "max_");
  }
}

TEST(Budget, BoundsMemoryThatGrowsFasterThanTheStates) {
  ExpectRefusal(RemoveEpsilonMoves(Pattern("(a?){5000}")), "removing ε-moves needs more memory");
  ExpectRefusal(
      ToPattern(Minimize(Pattern("a{5000}")).value(), Syntax::kRe2, PatternMethod::kKleene),
      "Kleene's table needs more memory");
}

TEST(ToPattern, RefusesWhatCouldNotBeSpeltOrReadBack) {
  ExpectRefusal(ToPattern(Pattern("."), Syntax::kTextbook), "max_pattern_length");
  // Balanced brackets, where each level is a loop within a loop.
  AutomatonBuilder builder;
  State outer = builder.AddState();
  builder.Accept(outer);
  for (int depth = 0; depth < 3000; ++depth) {
    const State inner = builder.AddState();
    builder.AddTransition(outer, "<", inner);
    builder.AddTransition(inner, ">", outer);
    outer = inner;
  }
  ExpectRefusal(ToPattern(builder.BuildDfa().value()), "max_nesting");
}

TEST(LongChains, NeedNoDeepStack) {
  const Nfa nfa = Pattern("(ab){50000}");
  const Dfa dfa = Minimize(nfa).value();
  EXPECT_EQ(dfa.StateCount(), 100001);
  EXPECT_TRUE(IsFinite(nfa).holds);
  EXPECT_EQ(CountWords(dfa), "1");
  EXPECT_EQ(ToPattern(dfa).value(), ShortestWord(nfa));
  EXPECT_EQ(ToPattern(Pattern("a{0,3000}")).value(), "a{0,3000}");
}

std::vector<std::string> FirstWords(const Nfa& nfa, size_t count) {
  std::vector<std::string> words;
  ForEachWord(nfa, [&](std::string_view word) {
    words.emplace_back(word);
    return words.size() < count;
  });
  return words;
}

TEST(ForEachWord, ListsLongWordsThatLeadThroughLargeSets) {
  const std::vector<std::string> words = FirstWords(Pattern("(a?){2000}"), 500);
  ASSERT_EQ(words.size(), 500);
  for (size_t i = 0; i < words.size(); ++i) EXPECT_EQ(words[i], std::string(i, 'a'));
}

TEST(ForEachWord, ListsWordsThatLeadThroughMoreSetsThanItKeeps) {
  std::vector<std::string> expected = AllWords({"a", "b"}, 14);
  std::erase_if(expected, [](const std::string& word) {
    return word.size() < 13 || word[word.size() - 13] != 'a';
  });
  EXPECT_EQ(FirstWords(Pattern("[ab]*a[ab]{12}"), expected.size()), expected);
}

TEST(Minimize, TakesManyParallelMoves) {
  std::string members;
  std::string alternatives = "a";
  for (int c = 1000; c < 1400; c += 2) {
    members += "\\x{" + std::to_string(c) + '}';
    alternatives += "|\\x{" + std::to_string(c) + '}';
  }
  EXPECT_EQ(ToTable(Minimize(Pattern(alternatives)).value()),
            ToTable(Minimize(Pattern("[a" + members + ']')).value()));
}

// NOLINTBEGIN(bugprone-use-after-move, performance-move-const-arg): that is what these test.
TEST(MovedFrom, AGrammarDerivesNothing) {
  Grammar grammar = Grammar::Parse("S -> Sa | b").value();
  const Grammar target = std::move(grammar);
  EXPECT_TRUE(ToNfa(target).Accepts("ba"));
  ASSERT_EQ(grammar.nonterminals().size(), 1);
  for (const Grammar& derived :
       {grammar, Reverse(grammar), SimpleForm(grammar), ToGrammar(grammar, Linearity::kRight),
        Grammar::Parse(grammar.ToString()).value()}) {
    EXPECT_EQ(ShortestWord(ToNfa(derived)), std::nullopt);
  }
}

TEST(MovedFrom, ABuilderIsAsNew) {
  AutomatonBuilder builder;
  builder.AddState();
  builder.SetStart(builder.AddState());
  const AutomatonBuilder target = std::move(builder);
  EXPECT_EQ(target.BuildNfa().value().Start(), State{1});
  builder.Accept(builder.AddState());
  EXPECT_TRUE(builder.BuildDfa().value().Accepts(""));
}

TEST(MovedFrom, AnAutomatonKeepsItsLanguage) {
  Nfa nfa = Pattern("a");
  Dfa dfa = Minimize(nfa).value();
  const Nfa nfa_target = std::move(nfa);
  const Dfa dfa_target = std::move(dfa);
  EXPECT_TRUE(Same(nfa, nfa_target));
  EXPECT_TRUE(Same(dfa, dfa_target));
}
// NOLINTEND(bugprone-use-after-move, performance-move-const-arg)

}  // namespace
}  // namespace nerode
