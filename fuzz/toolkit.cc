// Checks the toolkit on two languages: the laws hold, methods agree, and the matcher confirms every
// word that is given as a proof.
//
// An input is a byte whose low four bits pick the syntax, and then two patterns on a line each.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "languages.h"
#include "nerode/automata.h"
#include "nerode/regex.h"

namespace nerode::fuzz {
namespace {

// One pattern, in each of its forms.
struct Language {
  bool Has(std::string_view word) const { return matcher.IsFullMatch(word); }

  Options options;
  Regex matcher;
  Nfa nfa;
  Dfa minimal;
  std::vector<std::string> first_words;
};

constexpr size_t kFirstWords = 6;

std::optional<Language> LanguageOf(std::string_view pattern, const Options& options) {
  const absl::StatusOr<Nfa> nfa = Nfa::FromPattern(pattern, options);
  if (!nfa.ok()) return std::nullopt;
  const absl::StatusOr<Dfa> minimal = Minimize(*nfa, MinimizeMethod::kHopcroft, kBudget);
  if (!Fits(minimal)) return std::nullopt;
  std::vector<std::string> words;
  ForEachWord(*nfa, [&](std::string_view word) {
    words.emplace_back(word);
    return words.size() < kFirstWords;
  });
  return Language{options, Regex::Compile(pattern, options).value(), *nfa, *minimal, words};
}

// A language has one minimal DFA, numbered in one way.
void RequireMinimizesTo(const Dfa& expected, const Nfa& nfa, const char* claim,
                        MinimizeMethod method = MinimizeMethod::kHopcroft) {
  const absl::StatusOr<Dfa> actual = Minimize(nfa, method, kBudget);
  if (!Fits(actual)) return;
  Require(actual->StateCount() == expected.StateCount(), claim);
  for (uint32_t number = 0; number < expected.StateCount(); ++number) {
    const State state{number};
    const auto same = [](const Transition& a, const Transition& b) {
      return a.symbols == b.symbols && a.to == b.to;
    };
    Require(actual->IsAccepting(state) == expected.IsAccepting(state) &&
                std::ranges::equal(actual->TransitionsFrom(state), expected.TransitionsFrom(state),
                                   same),
            claim);
  }
}

void CheckConversions(const Language& a, size_t choice) {
  RequireMinimizesTo(a.minimal, a.nfa, "table filling agrees", MinimizeMethod::kTableFilling);
  RequireMinimizesTo(a.minimal, a.nfa, "Brzozowski's method agrees", MinimizeMethod::kBrzozowski);
  RequireMinimizesTo(a.minimal, Reverse(Reverse(a.nfa)), "two reversals cancel");
  RequireMinimizesTo(a.minimal, Complement(Complement(a.minimal)), "two complements cancel");
  RequireMinimizesTo(a.minimal, Complete(a.minimal), "a dead state changes nothing");
  if (const absl::StatusOr<Nfa> plain = RemoveEpsilonMoves(a.nfa, kBudget); Fits(plain)) {
    Require(!plain->HasEpsilonMoves(), "no ε-move is left");
    RequireMinimizesTo(a.minimal, RemoveUselessStates(*plain), "ε-moves can be done without");
  }
  if (const absl::StatusOr<Dfa> dfa = Determinize(a.nfa, kBudget); Fits(dfa)) {
    Require(dfa->IsDeterministic(), "the subset construction makes a DFA");
    RequireSame(a.nfa, *dfa, "the subset construction keeps the language");
  }
  // Patterns grow exponentially with the states.
  constexpr size_t kMostStatesForPatterns = 10;
  if (a.minimal.StateCount() > kMostStatesForPatterns) return;
  RequirePatternReadsBack(a.minimal, a.options.syntax,
                          choice % 2 == 0 ? PatternMethod::kElimination : PatternMethod::kKleene);
}

void CheckWords(const Language& a) {
  const std::vector<std::string>& words = a.first_words;
  const Regex embedded = ToRegex(a.nfa).value();
  for (const std::string& word : words) {
    Require(a.Has(word) && a.minimal.Accepts(word) && embedded.IsFullMatch(word),
            "a listed word matches", word);
    Require(std::ranges::count(words, word) == 1, "a word is listed once", word);
    if (const std::optional<PumpingSplit> split = Pump(a.minimal, word)) {
      const auto& [u, v, w] = *split;
      Require(!v.empty() && absl::StrCat(u, v, w) == word && a.Has(absl::StrCat(u, w)) &&
                  a.Has(absl::StrCat(u, v, v, w)),
              "a split word can be pumped", word);
    }
  }
  const std::optional<std::string> first = words.empty() ? std::nullopt : std::optional(words[0]);
  Require(ShortestWord(a.nfa) == first && IsEmpty(a.minimal).witness == first,
          "the shortest word is the first");

  const Verdict finite = IsFinite(a.nfa);
  const std::optional<std::string> count = CountWords(a.minimal);
  Require(finite.holds == count.has_value(), "just the finite languages have a count");
  Require(!finite.witness || a.Has(*finite.witness), "the witness of a loop matches");
  Require(words.size() == kFirstWords || count == std::to_string(words.size()),
          "the count is that of the listed words");
}

size_t SymbolCount(const Language& language, std::string_view word) {
  if (language.options.encoding == Encoding::kLatin1) return word.size();
  return static_cast<size_t>(
      std::ranges::count_if(word, [](char c) { return (c & 0xC0) != 0x80; }));
}

// `proofs` should hold the words whose membership in `a` and in `b` satisfies `is_proof`, and
// `verdict` should say that there is none, or give a shortest one.
void CheckDecision(const Language& a, const Language& b, const absl::StatusOr<Verdict>& verdict,
                   const absl::StatusOr<Nfa>& proofs, bool (*is_proof)(bool in_a, bool in_b)) {
  if (!Fits(verdict) || !Fits(proofs)) return;
  const std::optional<std::string> shortest = ShortestWord(*proofs);
  Require(verdict->holds != shortest.has_value() && verdict->holds != verdict->witness.has_value(),
          "a decision agrees with the product construction");
  std::vector<std::string> words = a.first_words;
  words.insert(words.end(), b.first_words.begin(), b.first_words.end());
  if (shortest.has_value() && verdict->witness.has_value()) {
    const std::string& witness = *verdict->witness;
    Require(is_proof(a.Has(witness), b.Has(witness)), "the matcher confirms a witness", witness);
    Require(SymbolCount(a, witness) == SymbolCount(a, *shortest), "a witness is shortest", witness);
    words.push_back(*shortest);
  }
  for (const std::string& word : words) {
    Require(proofs->Accepts(word) == is_proof(a.Has(word), b.Has(word)),
            "the matcher agrees with the product construction", word);
  }
}

void CheckDecisions(const Language& a, const Language& b) {
  CheckDecision(a, b, Equivalent(a.nfa, b.nfa, kBudget), SymmetricDifference(a.nfa, b.nfa, kBudget),
                [](bool in_a, bool in_b) { return in_a != in_b; });
  CheckDecision(a, b, IsSubset(a.nfa, b.nfa, kBudget), Difference(a.nfa, b.nfa, kBudget),
                [](bool in_a, bool in_b) { return in_a && !in_b; });
  CheckDecision(a, b, Disjoint(a.nfa, b.nfa, kBudget), Intersection(a.nfa, b.nfa, kBudget),
                [](bool in_a, bool in_b) { return in_a && in_b; });
}

void CheckLaws(const Language& a, const Language& b) {
  RequireSame(Reverse(Concatenate(a.nfa, b.nfa)), Concatenate(Reverse(b.nfa), Reverse(a.minimal)),
              "the reverse of AB is that of B and then that of A");
  RequireSame(Star(Union(a.nfa, b.minimal)), Star(Concatenate(Star(a.minimal), Star(b.nfa))),
              "(A|B)* is (A*B*)*");
  const absl::StatusOr<Dfa> either = Determinize(Union(a.nfa, b.nfa), kBudget);
  const absl::StatusOr<Nfa> neither = Intersection(
      Complement(a.minimal, b.nfa.Alphabet()), Complement(b.minimal, a.nfa.Alphabet()), kBudget);
  if (Fits(either) && Fits(neither)) {
    RequireSame(Complement(*either), *neither, "De Morgan's law holds");
  }
}

void Check(uint8_t mode, std::string_view text) {
  const Options options = OptionsOf(kSyntaxes[(mode & 0x0FU) % kSyntaxes.size()], mode);
  const size_t line_end = text.find('\n');
  if (line_end == std::string_view::npos) return;
  const std::optional<Language> a = LanguageOf(text.substr(0, line_end), options);
  if (!a.has_value()) return;
  const std::optional<Language> b = LanguageOf(text.substr(line_end + 1), options);
  if (!b.has_value()) return;
  CheckConversions(*a, text.size());
  CheckWords(*a);
  CheckDecisions(*a, *b);
  CheckLaws(*a, *b);
}

}  // namespace
}  // namespace nerode::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size > 0) nerode::fuzz::Check(data[0], {reinterpret_cast<const char*>(data) + 1, size - 1});
  return 0;
}
