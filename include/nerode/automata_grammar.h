// Regular grammars, and their conversions to and from automata.
//
//   absl::StatusOr<nerode::Grammar> grammar = nerode::Grammar::Parse("S -> 0A\nA -> 10A | ε");
//   if (grammar.ok()) Use(nerode::ToNfa(*grammar));

#ifndef NERODE_AUTOMATA_GRAMMAR_H_
#define NERODE_AUTOMATA_GRAMMAR_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/automata_values.h"

namespace nerode {

// The end of a rule at which its nonterminal stands.
enum class Linearity { kRight, kLeft };

class Grammar {
 public:
  // One alternative. It derives a symbol of each of `terminals` in turn, with whatever
  // `nonterminal` derives after them (kRight) or before them (kLeft).
  struct Rule {
    std::vector<SymbolSet> terminals;
    std::optional<size_t> nonterminal;  // An index into nonterminals().

    friend bool operator==(const Rule&, const Rule&) = default;
  };

  struct Nonterminal {
    std::string name;
    std::vector<Rule> rules;
  };

  // Reads lines such as `A -> 10A | ε` from UTF-8 text. An error gives `file_name`, the line and
  // the cause; a grammar that is neither right-linear nor left-linear is one.
  static absl::StatusOr<Grammar> Parse(std::string_view text,
                                       std::string_view file_name = "grammar");

  Linearity linearity() const { return linearity_; }
  // The first is the start symbol. A grammar that was moved from has that alone, with no rule.
  const std::vector<Nonterminal>& nonterminals() const;

  // Returns text that Parse reads back.
  std::string ToString() const;

 private:
  friend internal::AutomatonAccess;

  Grammar(Linearity linearity, std::vector<Nonterminal> nonterminals)
      : linearity_(linearity), nonterminals_(std::move(nonterminals)) {}

  Linearity linearity_;
  std::vector<Nonterminal> nonterminals_;
};

// Returns an automaton with a state for each nonterminal of the grammar's simple form.
Nfa ToNfa(const Grammar& grammar);

// Returns a grammar in simple form with a nonterminal for each useful state.
Grammar ToGrammar(const Nfa& nfa, Linearity linearity = Linearity::kRight);

// Returns a grammar of `linearity` for the same language: `grammar` itself, if it is one.
Grammar ToGrammar(const Grammar& grammar, Linearity linearity);

// Splits rules with new nonterminals until each has one terminal at most.
Grammar SimpleForm(const Grammar& grammar);

// Writes each rule backward, which reverses the language and swaps the linearity.
Grammar Reverse(const Grammar& grammar);

}  // namespace nerode

#endif  // NERODE_AUTOMATA_GRAMMAR_H_
