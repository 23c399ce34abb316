// Checks every conversion, operation and decision on seeded random automata and patterns, against
// brute force on all short words.

#include <gtest/gtest.h>
#include <re2/re2.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/support.h"
#include "nerode/automata.h"

namespace nerode {
namespace {

using Predicate = std::function<bool(const std::string&)>;

constexpr size_t kMaxLength = 5;

// `c` is in no random automaton.
const std::vector<std::string>& ShortWords() {
  static const auto* const words = new std::vector(AllWords({"a", "b", "c"}, kMaxLength));
  return *words;
}

// A small automaton that is run straight from the definition.
class Model {
 public:
  explicit Model(std::mt19937& random) {
    const uint32_t size = 1 + random() % 5;
    const bool named = random() % 2 == 0;
    AutomatonBuilder builder;
    for (uint32_t state = 0; state < size; ++state) {
      builder.AddState(named ? std::string(1, "paS01"[state]) : "");
      if (random() % 3 != 0) continue;
      accepting_.insert(State{state});
      builder.Accept(State{state});
    }
    const auto any_state = [&] { return static_cast<State>(random() % size); };
    builder.SetStart(start_ = any_state());
    for (size_t count = size + random() % (2 * size); count > 0; --count) {
      const char* const labels[] = {"a", "b", "a", "b", "ab", ""};
      const Move& move = moves_.emplace_back(Move{any_state(), labels[random() % 6], any_state()});
      if (move.symbols.empty()) builder.AddEpsilonMove(move.from, move.to);
      builder.AddTransition(move.from, move.symbols, move.to);
    }
    nfa_ = WithAlphabet(builder.BuildNfa().value(), "ab");
  }

  const Nfa& nfa() const { return *nfa_; }

  bool operator()(const std::string& word) const {
    std::vector<std::pair<State, size_t>> reached = {{start_, 0}};
    for (size_t i = 0; i < reached.size(); ++i) {
      const auto [state, at] = reached[i];
      if (at == word.size() && accepting_.contains(state)) return true;
      for (const Move& move : moves_) {
        const bool reads = at < word.size() && move.symbols.find(word[at]) != std::string::npos;
        if (move.from != state || (!reads && !move.symbols.empty())) continue;
        const std::pair next(move.to, reads ? at + 1 : at);
        if (std::ranges::find(reached, next) == reached.end()) reached.push_back(next);
      }
    }
    return false;
  }

 private:
  struct Move {
    State from;
    std::string symbols;
    State to;
  };

  State start_ = {};
  std::set<State> accepting_;
  std::vector<Move> moves_;
  std::optional<Nfa> nfa_;
};

void ForRandomPairs(const std::function<void(const Model&, const Model&)>& check) {
  for (uint32_t seed = 0; seed < 300 && !testing::Test::HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const Model a(random);
    const Model b(random);
    SCOPED_TRACE("seed " + std::to_string(seed) + '\n' + ToTable(a.nfa()) + ToTable(b.nfa()));
    check(a, b);
  }
}

void ForRandomAutomata(const std::function<void(const Model&)>& check) {
  ForRandomPairs([&](const Model& a, const Model& b) {
    check(a);
    check(b);
  });
}

std::optional<std::string> FirstWord(const Predicate& holds) {
  const auto word = std::ranges::find_if(ShortWords(), holds);
  return word == ShortWords().end() ? std::nullopt : std::optional(*word);
}

testing::AssertionResult Accepts(const Nfa& nfa, const Predicate& language) {
  const auto wrong =
      FirstWord([&](const auto& word) { return nfa.Accepts(word) != language(word); });
  if (!wrong) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "wrong on '" << *wrong << "':\n" << ToTable(nfa);
}

// The witness must be the first word that `refutes`, which may be too long for brute force.
void ExpectVerdict(const Verdict& verdict, const Predicate& refutes) {
  EXPECT_EQ(verdict.holds, !verdict.witness);
  if (verdict.witness && verdict.witness->size() > kMaxLength) {
    EXPECT_TRUE(refutes(*verdict.witness));
    EXPECT_EQ(FirstWord(refutes), std::nullopt);
  } else {
    EXPECT_EQ(verdict.witness, FirstWord(refutes));
  }
}

TEST(Properties, ConversionsKeepTheLanguage) {
  ForRandomAutomata([](const Model& model) {
    EXPECT_TRUE(Accepts(model.nfa(), model));
    EXPECT_TRUE(Accepts(RemoveUselessStates(model.nfa()), model));
    const Nfa plain = RemoveEpsilonMoves(model.nfa()).value();
    EXPECT_FALSE(plain.HasEpsilonMoves());
    EXPECT_TRUE(Accepts(plain, model));
    const Dfa dfa = Determinize(model.nfa()).value();
    EXPECT_TRUE(Accepts(dfa, model));
    const Dfa complete = Complete(dfa);
    EXPECT_TRUE(Accepts(complete, model));
    EXPECT_EQ(complete.Trace("abbab").back().states.size(), 1);
    EXPECT_TRUE(Accepts(RemoveUselessStates(complete), model));
  });
}

TEST(Properties, TheSubsetConstructionHasAStateForEachReachableSet) {
  ForRandomAutomata([](const Model& model) {
    std::set<std::vector<State>> sets;
    std::vector<std::string> words = {""};
    for (size_t i = 0; i < words.size(); ++i) {
      const std::vector<State> set = model.nfa().Trace(words[i]).back().states;
      if (set.empty() || !sets.insert(set).second) continue;
      for (const char symbol : {'a', 'b'}) words.push_back(words[i] + symbol);
    }
    EXPECT_EQ(Determinize(model.nfa())->StateCount(), sets.size());
  });
}

TEST(Properties, AllMethodsGiveTheSameMinimalDfa) {
  ForRandomAutomata([](const Model& model) {
    const Dfa minimal = Minimize(model.nfa()).value();
    EXPECT_TRUE(Accepts(minimal, model));
    for (const MinimizeMethod method : kMinimizeMethods) {
      std::string steps;
      EXPECT_EQ(ToTable(Minimize(model.nfa(), method).value()), ToTable(minimal));
      EXPECT_EQ(ToTable(Minimize(Complete(minimal), method).value()), ToTable(minimal));
      EXPECT_EQ(ToTable(Minimize(model.nfa(), method, {}, &steps).value()), ToTable(minimal));
    }
  });
}

TEST(Properties, WhatIsPrintedReadsBack) {
  ForRandomAutomata([](const Model& model) {
    for (const Nfa& nfa : {model.nfa(), Nfa(Determinize(model.nfa()).value())}) {
      EXPECT_EQ(ToTable(ParseTable(ToTable(nfa)).value()), ToTable(nfa));
      EXPECT_TRUE(Accepts(ParseTable(ToTable(nfa)).value(), model));
      for (const Linearity side : {Linearity::kRight, Linearity::kLeft}) {
        const Grammar grammar = Grammar::Parse(ToGrammar(nfa, side).ToString()).value();
        EXPECT_TRUE(Accepts(ToNfa(grammar), model)) << grammar.ToString();
        for (const Linearity other : {Linearity::kRight, Linearity::kLeft}) {
          EXPECT_EQ(ToGrammar(grammar, other).linearity(), other);
          EXPECT_TRUE(Same(ToNfa(ToGrammar(grammar, other)), nfa));
        }
      }
      for (const PatternMethod method : kPatternMethods) {
        for (const Syntax syntax : kPrintedSyntaxes) {
          const std::string pattern = ToPattern(nfa, syntax, method).value();
          EXPECT_TRUE(Same(Pattern(pattern, syntax), nfa)) << pattern;
        }
        const RE2 re2(ToPattern(nfa, Syntax::kRe2, method).value());
        EXPECT_TRUE(Accepts(nfa, [&](const auto& word) { return RE2::FullMatch(word, re2); }));
      }
    }
  });
}

TEST(Properties, BooleanOperationsFollowTheirDefinitions) {
  ForRandomPairs([](const Model& a, const Model& b) {
    const Nfa& x = a.nfa();
    const Nfa& y = b.nfa();
    EXPECT_TRUE(Accepts(Union(x, y), [&](const auto& w) { return a(w) || b(w); }));
    EXPECT_TRUE(Accepts(Intersection(x, y).value(), [&](const auto& w) { return a(w) && b(w); }));
    EXPECT_TRUE(Accepts(Difference(x, y).value(), [&](const auto& w) { return a(w) && !b(w); }));
    EXPECT_TRUE(
        Accepts(SymmetricDifference(x, y).value(), [&](const auto& w) { return a(w) != b(w); }));
    const Dfa dfa = Determinize(x).value();
    EXPECT_TRUE(Accepts(Complement(dfa, "c"), [&](const auto& w) { return !a(w); }));
    EXPECT_TRUE(Accepts(Complement(dfa), [&](const std::string& w) {
      return !a(w) && w.find('c') == std::string::npos;
    }));
  });
}

TEST(Properties, ConcatenationStarAndReversalFollowTheirDefinitions) {
  ForRandomPairs([](const Model& a, const Model& b) {
    const auto splits = [&](const std::string& word, size_t least, const Predicate& rest) {
      for (size_t at = least; at <= word.size(); ++at) {
        if (a(word.substr(0, at)) && rest(word.substr(at))) return true;
      }
      return false;
    };
    const Predicate star = [&](const auto& w) { return w.empty() || splits(w, 1, std::ref(star)); };
    EXPECT_TRUE(Accepts(Star(a.nfa()), star));
    EXPECT_TRUE(Accepts(Concatenate(a.nfa(), b.nfa()),
                        [&](const auto& w) { return splits(w, 0, std::ref(b)); }));
    EXPECT_TRUE(
        Accepts(Reverse(a.nfa()), [&](const auto& w) { return a({w.rbegin(), w.rend()}); }));
  });
}

TEST(Properties, DecisionsGiveTheFirstWitness) {
  ForRandomPairs([](const Model& a, const Model& b) {
    const Nfa& x = a.nfa();
    const Nfa& y = b.nfa();
    ExpectVerdict(IsEmpty(x), a);
    ExpectVerdict(Equivalent(x, y).value(), [&](const auto& w) { return a(w) != b(w); });
    ExpectVerdict(IsSubset(x, y).value(), [&](const auto& w) { return a(w) && !b(w); });
    ExpectVerdict(Disjoint(x, y).value(), [&](const auto& w) { return a(w) && b(w); });
    EXPECT_TRUE(IsSubset(x, Union(y, x))->holds);
    EXPECT_EQ(Same(x, y), ToTable(Minimize(x).value()) == ToTable(Minimize(y).value()));
  });
}

TEST(Properties, WordsAreListedAndCounted) {
  ForRandomAutomata([](const Model& model) {
    std::vector<std::string> expected = AllWords({"a", "b"}, 9);
    std::erase_if(expected, std::not_fn(model));
    std::vector<std::string> listed;
    const auto keep = [&](std::string_view word) {
      listed.emplace_back(word);
      return true;
    };
    ForEachWord(model.nfa(), keep, 9);
    EXPECT_EQ(listed, expected);
    // With at most five states, the language is infinite just if a word has five to nine symbols.
    const bool finite = expected.empty() || expected.back().size() < 5;
    const Verdict verdict = IsFinite(model.nfa());
    EXPECT_EQ(verdict.holds, finite);
    EXPECT_TRUE(finite || model(verdict.witness.value()));
    EXPECT_EQ(CountWords(Determinize(model.nfa()).value()),
              finite ? std::optional(std::to_string(expected.size())) : std::nullopt);
  });
}

TEST(Properties, LongWordsCanBePumped) {
  ForRandomAutomata([](const Model& model) {
    const Dfa dfa = Minimize(model.nfa()).value();
    for (const std::string& word : AllWords({"a", "b"}, kMaxLength)) {
      const std::optional<PumpingSplit> split = Pump(dfa, word);
      if (!split) {
        EXPECT_TRUE(!model(word) || word.size() < dfa.StateCount()) << word;
        continue;
      }
      const auto& [u, v, w] = *split;
      std::string pumped = u;
      EXPECT_EQ((u + v).append(w), word);
      EXPECT_TRUE(!v.empty() && u.size() + v.size() <= dfa.StateCount()) << word;
      for (int i = 0; i < 3; ++i, pumped += v) EXPECT_TRUE(model(pumped + w)) << word;
    }
  });
}

TEST(Properties, AnAutomatonScansTextForItsLeftmostLongestWords) {
  ForRandomAutomata([](const Model& model) {
    const Regex regex = ToRegex(model.nfa()).value();
    for (const std::string& text : AllWords({"a", "b", "c"}, 4)) {
      using Span = std::optional<std::pair<size_t, size_t>>;
      Span expected;
      for (size_t begin = 0; begin <= text.size() && !expected; ++begin) {
        for (size_t end = begin; end <= text.size(); ++end) {
          if (model(text.substr(begin, end - begin))) expected = {begin, end};
        }
      }
      const std::optional<Match> match = regex.Find(text);
      EXPECT_EQ(match ? Span({match->begin, match->end}) : Span(), expected) << text;
    }
  });
}

std::string RandomPattern(std::mt19937& random, int depth) {
  const char* const atoms[] = {"a", "b",   "a", "b", "é",      ".",      "[^a]", "\\w",   "\\n",
                               "",  "\\b", "^", "$", "(?m:^)", "(?m:$)", "\\B",  "(?i:A)"};
  const char* const repeats[] = {"*", "+", "?", "{2}", "{1,3}", "*?", "{2,}"};
  if (depth == 0) return atoms[random() % std::size(atoms)];
  std::string left = RandomPattern(random, depth - 1);
  const std::string right = RandomPattern(random, static_cast<int>(random() % depth));
  const auto form = random() % 4;
  if (form == 0) return '(' + left + '|' + right + ')';
  return form == 1 ? '(' + left + ')' + repeats[random() % std::size(repeats)] : left + right;
}

TEST(Properties, APatternMeansWhatRe2MatchesInFull) {
  const std::vector<std::string> words = AllWords({"a", "b", "é", "\n"}, 4);
  for (uint32_t seed = 0; seed < 1000; ++seed) {
    std::mt19937 random(seed);
    const std::string pattern = RandomPattern(random, 1 + static_cast<int>(seed % 5));
    const RE2 re2(pattern);
    const Nfa nfa = Pattern(pattern);
    const Dfa dfa = Minimize(nfa).value();
    for (const std::string& word : words) {
      ASSERT_EQ(dfa.Accepts(word), RE2::FullMatch(word, re2)) << pattern << " on " << word;
    }
    for (const Syntax syntax : {Syntax::kRe2, Syntax::kPosix}) {
      const std::string printed = ToPattern(nfa, syntax).value();
      ASSERT_TRUE(Same(Pattern(printed, syntax), dfa)) << pattern << " as " << printed;
    }
    ASSERT_TRUE(Same(ParseTable(ToTable(nfa)).value(), dfa)) << pattern;
    ASSERT_TRUE(Same(ToNfa(Grammar::Parse(ToGrammar(nfa).ToString()).value()), dfa)) << pattern;
  }
}

}  // namespace
}  // namespace nerode
