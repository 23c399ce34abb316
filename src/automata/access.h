// Crosses between the toolkit's public values and what they hold.

#ifndef NERODE_AUTOMATA_ACCESS_H_
#define NERODE_AUTOMATA_ACCESS_H_

#include <memory>
#include <utility>
#include <vector>

#include "automata/graph.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_values.h"
#include "unicode/char_set.h"

namespace nerode::internal {

struct AutomatonAccess {
  static const std::shared_ptr<const Graph>& Share(const Automaton& automaton) {
    return automaton.graph_;
  }
  template <typename Value, typename... Parts>
  static Value Make(Parts&&... parts) {
    return Value(std::forward<Parts>(parts)...);
  }
};

inline const Graph& GraphOf(const Automaton& automaton) {
  return *AutomatonAccess::Share(automaton);
}

inline Nfa MakeNfa(Graph graph) {
  return AutomatonAccess::Make<Nfa>(std::make_shared<const Graph>(std::move(graph)));
}

// `graph` is deterministic and in class form.
inline Dfa MakeDfa(Graph graph) {
  graph.MarkAsDfa();
  return AutomatonAccess::Make<Dfa>(std::make_shared<const Graph>(std::move(graph)));
}

// `nfa` is deterministic.
Dfa AsDfa(const Nfa& nfa);

// There is at least one nonterminal.
inline Grammar MakeGrammar(Linearity linearity, std::vector<Grammar::Nonterminal> nonterminals) {
  return AutomatonAccess::Make<Grammar>(linearity, std::move(nonterminals));
}

CharSet ToCharSet(const SymbolSet& set);
SymbolSet ToSymbolSet(const CharSet& set);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_ACCESS_H_
