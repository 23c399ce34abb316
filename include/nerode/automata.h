// The automata toolkit: conversions, closure operations and decisions on regular languages.
//
//   absl::StatusOr<nerode::Nfa> before = nerode::Nfa::FromPattern("(a|b)*");
//   absl::StatusOr<nerode::Nfa> after = nerode::Nfa::FromPattern("a*|b*");
//   if (!before.ok() || !after.ok()) return;
//   absl::StatusOr<nerode::Verdict> same = nerode::Equivalent(*before, *after);
//   if (same.ok() && !same->holds) Report(*same->witness);  // "ab"
//
// A function that takes `steps` appends its working to that string, laid out as in a textbook.
// The wording may change.

#ifndef NERODE_AUTOMATA_H_
#define NERODE_AUTOMATA_H_

#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "nerode/automata_grammar.h"  // IWYU pragma: export
#include "nerode/automata_text.h"     // IWYU pragma: export
#include "nerode/automata_values.h"   // IWYU pragma: export
#include "nerode/options.h"           // IWYU pragma: export
#include "nerode/regex.h"             // IWYU pragma: export

namespace nerode {

// A construction that passes a limit fails with ResourceExhausted, and names the limit.
struct Budget {
  // The most states of one construction. It also bounds the memory for their moves and sets, at a
  // few hundred bytes a state.
  size_t max_states = 1'000'000;
  // The most bytes of a pattern that is made from an automaton.
  size_t max_pattern_length = 1'000'000;
};

// Conversions. Each keeps the language and the alphabet.

// Returns an automaton with the same states and no ε-move.
absl::StatusOr<Nfa> RemoveEpsilonMoves(const Nfa& nfa, const Budget& budget = {},
                                       std::string* steps = nullptr);

// The subset construction, on the sets that are reachable and not empty. Where the states of `nfa`
// have names, those of the result have names such as `[p,q]`.
absl::StatusOr<Dfa> Determinize(const Nfa& nfa, const Budget& budget = {},
                                std::string* steps = nullptr);

// Sends each missing move to a new dead state, if one is missing.
Dfa Complete(const Dfa& dfa);

// Keeps the start, and the states on a path from it to acceptance.
Nfa RemoveUselessStates(const Nfa& nfa);
Dfa RemoveUselessStates(const Dfa& dfa);

enum class MinimizeMethod {
  kHopcroft,      // Partition refinement: O(m log n) for n states and m moves.
  kTableFilling,  // Marks the distinguishable pairs: quadratic in time and memory.
  kBrzozowski,    // Reverses and determinizes, twice: exponential at worst.
};

// Returns the smallest DFA, without a dead state unless that is the start. Its states are numbered
// breadth first, taking moves in the order of their symbols, so a language has just one result.
absl::StatusOr<Dfa> Minimize(const Nfa& nfa, MinimizeMethod method = MinimizeMethod::kHopcroft,
                             const Budget& budget = {}, std::string* steps = nullptr);

enum class PatternMethod {
  kElimination,  // Removes states one by one, the one that adds the least text first.
  kKleene,       // The recurrence for R_ij^k: cubic.
};

// Returns a pattern in `syntax` (in kRe2 for kLiteral), simplified by the algebraic laws.
absl::StatusOr<std::string> ToPattern(const Nfa& nfa, Syntax syntax = Syntax::kRe2,
                                      PatternMethod method = PatternMethod::kElimination,
                                      const Budget& budget = {}, std::string* steps = nullptr);

// Returns a Regex that finds the leftmost-longest words of the language in a text. Of `options`,
// only the limits, the engine and the optimizations count.
absl::StatusOr<Regex> ToRegex(const Nfa& nfa, const Options& options = {});

// Closure operations. The result's alphabet is the union of the operands'.

Nfa Union(const Nfa& a, const Nfa& b);
Nfa Concatenate(const Nfa& a, const Nfa& b);
Nfa Star(const Nfa& nfa);
Nfa Reverse(const Nfa& nfa);

// The product construction. The latter two determinize what they subtract.
absl::StatusOr<Nfa> Intersection(const Nfa& a, const Nfa& b, const Budget& budget = {});
absl::StatusOr<Nfa> Difference(const Nfa& a, const Nfa& b, const Budget& budget = {});
absl::StatusOr<Nfa> SymmetricDifference(const Nfa& a, const Nfa& b, const Budget& budget = {});

// Accepts the words that `dfa` rejects, over its alphabet together with `alphabet`.
Dfa Complement(const Dfa& dfa, const SymbolSet& alphabet = {});

// Returns `nfa` over exactly `alphabet`: moves on other symbols are dropped.
Nfa WithAlphabet(const Nfa& nfa, const SymbolSet& alphabet);

// Decisions.

struct Verdict {
  bool holds = false;
  std::optional<std::string> witness;  // A shortest one, where it does not hold.
};

// These two search with antichains: they stop at the first difference, and seldom determinize in
// full. The witness is a word of just one language, and a word of `a` that `b` lacks.
absl::StatusOr<Verdict> Equivalent(const Nfa& a, const Nfa& b, const Budget& budget = {});
absl::StatusOr<Verdict> IsSubset(const Nfa& a, const Nfa& b, const Budget& budget = {});

// The witness is a word of both languages.
absl::StatusOr<Verdict> Disjoint(const Nfa& a, const Nfa& b, const Budget& budget = {});

// The witness is ShortestWord.
Verdict IsEmpty(const Nfa& nfa);

// The witness is an accepted word whose path touches a loop, so that it can be lengthened at will.
Verdict IsFinite(const Nfa& nfa);

// Returns the first word by length and then by code point; none for the empty language.
std::optional<std::string> ShortestWord(const Nfa& nfa);

// Returns the exact number of words, in decimal; none if there are infinitely many.
std::optional<std::string> CountWords(const Dfa& dfa);

// Calls `visit` on the words by length and then by code point, until it returns false or no word of
// at most `max_length` symbols is left.
void ForEachWord(const Nfa& nfa, absl::FunctionRef<bool(std::string_view word)> visit,
                 size_t max_length = std::numeric_limits<size_t>::max());

// A word uvw such that v is not empty, and uw, uvw, uvvw and so on are all accepted.
struct PumpingSplit {
  std::string u;
  std::string v;
  std::string w;
};

// Splits `word` at the first state that it visits twice. Returns none if it is rejected or repeats
// no state, which is only possible with fewer symbols than `dfa` has states.
std::optional<PumpingSplit> Pump(const Dfa& dfa, std::string_view word);

}  // namespace nerode

#endif  // NERODE_AUTOMATA_H_
