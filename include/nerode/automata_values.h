// Finite automata as values: building, inspecting and running them.
//
//   nerode::AutomatonBuilder builder;
//   const nerode::State even = builder.AddState("even");
//   const nerode::State odd = builder.AddState("odd");
//   builder.Accept(even);
//   builder.AddTransition(even, "1", odd);
//   builder.AddTransition(odd, "1", even);
//   absl::StatusOr<nerode::Dfa> dfa = builder.BuildDfa();

#ifndef NERODE_AUTOMATA_VALUES_H_
#define NERODE_AUTOMATA_VALUES_H_

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "nerode/options.h"  // IWYU pragma: export

namespace nerode {

namespace internal {
class Graph;
struct AutomatonAccess;
}  // namespace internal

// A set of symbols. A symbol is a Unicode character.
class SymbolSet {
 public:
  // The code points from `first` to `last`, both included.
  struct Range {
    char32_t first;
    char32_t last;

    friend bool operator==(const Range&, const Range&) = default;
  };

  SymbolSet() = default;
  // The characters of a UTF-8 string, such as "01". Invalid bytes are left out.
  template <std::convertible_to<std::string_view> Text>
  SymbolSet(const Text& symbols)  // NOLINT(google-explicit-constructor)
      : SymbolSet(OfText(symbols)) {}

  // `ranges` may come in any order and overlap. What is not a character is left out.
  static SymbolSet OfRanges(absl::Span<const Range> ranges);
  static SymbolSet All();

  bool Contains(char32_t symbol) const;
  bool empty() const { return ranges_.empty(); }
  // Ascending; they neither overlap nor touch.
  const std::vector<Range>& ranges() const { return ranges_; }

  // As a table's header has it: a symbol, or a class such as `[a-z]`.
  std::string ToString() const;

  friend bool operator==(const SymbolSet&, const SymbolSet&) = default;

 private:
  static SymbolSet OfText(std::string_view symbols);

  std::vector<Range> ranges_;
};

// The states of an automaton are numbered from 0.
enum class State : uint32_t {};

struct Transition {
  std::optional<SymbolSet> symbols;  // None for an ε-move.
  State to = {};
};

// The states that an automaton is in after a symbol.
struct TraceStep {
  std::string symbol;         // Empty in the first step.
  std::vector<State> states;  // Ascending, and closed under ε-moves.
};

// What Nfa and Dfa have in common. Both are immutable, cheap to copy and thread-safe.
// Words are UTF-8, unless every operand came from a pattern in Encoding::kLatin1 and the alphabet
// has stayed within it.
// A `State` argument must be one of the automaton's own.
class Automaton {
 public:
  bool Accepts(std::string_view word) const;

  // Returns a step for the start and one for each symbol of `word`, or until no state is left.
  std::vector<TraceStep> Trace(std::string_view word) const;

  size_t StateCount() const;
  State Start() const;
  bool IsAccepting(State state) const;
  // The name that the state was given, or else q0, q1 and so on.
  std::string Name(State state) const;
  // The moves out of `state`: for each target, one on symbols and one ε-move at most.
  std::vector<Transition> TransitionsFrom(State state) const;
  // The states that ε-moves lead to from `state`, itself included, ascending.
  std::vector<State> EpsilonClosure(State state) const;

  // The symbols that a table, a grammar or a textbook pattern mentions. For other patterns and for
  // word lists, every character.
  SymbolSet Alphabet() const;

  bool HasEpsilonMoves() const;
  // Whether there is no ε-move, and no state has two moves on one symbol.
  bool IsDeterministic() const;

 protected:
  explicit Automaton(std::shared_ptr<const internal::Graph> graph) : graph_(std::move(graph)) {}
  Automaton(const Automaton&) = default;
  Automaton& operator=(const Automaton&) = default;
  ~Automaton() = default;

 private:
  friend internal::AutomatonAccess;

  std::shared_ptr<const internal::Graph> graph_;
};

// A deterministic automaton. It may be partial: a missing move rejects.
class Dfa : public Automaton {
 public:
  // Returns the prefix tree of `words`. Fails if one is not valid UTF-8.
  static absl::StatusOr<Dfa> FromWords(absl::Span<const std::string_view> words);

  // The state that `symbol` leads to from `state`, if there is one.
  std::optional<State> Next(State state, char32_t symbol) const;

 private:
  friend internal::AutomatonAccess;
  using Automaton::Automaton;
};

// A nondeterministic automaton, which may have ε-moves.
class Nfa : public Automaton {
 public:
  // Returns the automaton for the words that `pattern` matches in full, by Thompson's construction:
  // it has one accepting state, no move out of that, and no move into the start.
  // Fails as Regex::Compile does.
  static absl::StatusOr<Nfa> FromPattern(std::string_view pattern, const Options& options = {});

  Nfa(const Dfa& dfa) : Automaton(dfa) {}  // NOLINT(google-explicit-constructor)

 private:
  friend internal::AutomatonAccess;
  using Automaton::Automaton;
};

// Collects states and moves. The alphabet is the symbols that the moves mention.
// A builder that was moved from is as new.
class AutomatonBuilder {
 public:
  // The first state is the start, unless SetStart picks another.
  State AddState(std::string name = "");
  void SetStart(State state) { start_ = {state}; }
  void Accept(State state) { accepting_.push_back(state); }
  void AddTransition(State from, SymbolSet symbols, State to);
  void AddEpsilonMove(State from, State to);

  // These fail if there is no state, or one was used that AddState did not return.
  absl::StatusOr<Nfa> BuildNfa() const;
  // Also fails if the moves are not deterministic.
  absl::StatusOr<Dfa> BuildDfa() const;

 private:
  std::vector<std::string> names_;
  std::vector<State> start_;  // One at most: a move empties a vector, as it does the others.
  std::vector<State> accepting_;
  std::vector<std::pair<State, Transition>> transitions_;
};

}  // namespace nerode

#endif  // NERODE_AUTOMATA_VALUES_H_
