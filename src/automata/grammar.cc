// Converts between grammars and automata. A left-linear grammar is handled as the reverse of a
// right-linear one.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"
#include "base/hash_map.h"
#include "nerode/automata.h"

namespace nerode {

using internal::Graph;
using internal::Index;
using internal::MakeGrammar;
using internal::StateSet;
using internal::ToSymbolSet;

namespace {

// The name of a state as a nonterminal: as it is if it is a word, and otherwise as in BNF.
std::string NonterminalName(const std::string& name) {
  const auto is_word = [](unsigned char c) { return absl::ascii_isalnum(c) || c == '\''; };
  const bool bare = absl::ascii_isalpha(name.front()) && std::ranges::all_of(name, is_word);
  return bare ? name : '<' + name + '>';
}

// Names for the states in `order`: their own if a grammar can hold them, or else S, A, B and so on.
std::vector<Grammar::Nonterminal> NonterminalsFor(const Graph& graph, const StateSet& order) {
  constexpr std::string_view kLetters = "SABCDEFGHIJKLMNOPQRTUVWXYZ";
  const auto is_usable = [](const std::string& name) {
    const bool has_arrow = LooksLikeGrammar('<' + name + '>');
    return internal::IsPlainName(name) && !has_arrow &&
           std::ranges::count(name, '[') == std::ranges::count(name, ']');
  };
  const bool keep_names = graph.has_names() && std::ranges::all_of(graph.names(), is_usable);
  std::vector<Grammar::Nonterminal> nonterminals(order.size());
  for (size_t i = 0; i < order.size(); ++i) {
    if (keep_names) {
      nonterminals[i].name = NonterminalName(graph.Name(order[i]));
    } else {
      nonterminals[i].name =
          order.size() <= kLetters.size() ? std::string(1, kLetters[i]) : 'Q' + std::to_string(i);
    }
  }
  return nonterminals;
}

Grammar ToRightLinear(const Nfa& nfa) {
  const Nfa useful = RemoveUselessStates(nfa);
  const Graph& graph = internal::GraphOf(useful);
  // The start changes places with the first state.
  StateSet order(graph.states().begin(), graph.states().end());
  std::swap(order.front(), order[Index(graph.start())]);
  const bool spell_out = internal::IsSmallAlphabet(graph.symbols().alphabet);

  std::vector<Grammar::Nonterminal> nonterminals = NonterminalsFor(graph, order);
  for (size_t i = 0; i < order.size(); ++i) {
    std::vector<Grammar::Rule>& rules = nonterminals[i].rules;
    for (const internal::Bundle& bundle : internal::BundlesFrom(graph, order[i])) {
      const size_t next = Index(order[Index(bundle.to)]);
      if (spell_out) {
        for (const char32_t c : internal::MembersOf(bundle.symbols)) {
          rules.push_back({{ToSymbolSet(internal::CharSet::Of(c))}, next});
        }
      } else if (!bundle.symbols.empty()) {
        rules.push_back({{ToSymbolSet(bundle.symbols)}, next});
      }
      if (bundle.epsilon) rules.push_back({.nonterminal = next});
    }
    if (graph.accepting(order[i])) rules.emplace_back();
  }
  return MakeGrammar(Linearity::kRight, std::move(nonterminals));
}

}  // namespace

const std::vector<Grammar::Nonterminal>& Grammar::nonterminals() const {
  if (!nonterminals_.empty()) return nonterminals_;
  static const auto* const kStartAlone = new std::vector<Nonterminal>{{.name = "S"}};
  return *kStartAlone;
}

Grammar Reverse(const Grammar& grammar) {
  std::vector<Grammar::Nonterminal> nonterminals = grammar.nonterminals();
  for (Grammar::Nonterminal& nonterminal : nonterminals) {
    for (Grammar::Rule& rule : nonterminal.rules) std::ranges::reverse(rule.terminals);
  }
  const bool is_right = grammar.linearity() == Linearity::kRight;
  return MakeGrammar(is_right ? Linearity::kLeft : Linearity::kRight, std::move(nonterminals));
}

Grammar SimpleForm(const Grammar& grammar) {
  if (grammar.linearity() == Linearity::kLeft) return Reverse(SimpleForm(Reverse(grammar)));
  std::vector<Grammar::Nonterminal> nonterminals = grammar.nonterminals();
  internal::HashSet<std::string> taken;
  for (const Grammar::Nonterminal& nonterminal : nonterminals) taken.insert(nonterminal.name);
  size_t serial = 0;
  const auto add_nonterminal = [&](Grammar::Rule rule) {
    std::string name;
    do {
      name = 'X' + std::to_string(++serial);
    } while (taken.contains(name));
    nonterminals.push_back({name, {std::move(rule)}});
    return nonterminals.size() - 1;
  };
  for (size_t head = 0; head < grammar.nonterminals().size(); ++head) {
    std::vector<Grammar::Rule> rules = std::move(nonterminals[head].rules);
    for (auto& [terminals, next] : rules) {
      for (; terminals.size() > 1; terminals.pop_back()) {
        next = add_nonterminal({{terminals.back()}, next});
      }
    }
    nonterminals[head].rules = std::move(rules);
  }
  return MakeGrammar(Linearity::kRight, std::move(nonterminals));
}

Nfa ToNfa(const Grammar& grammar) {
  if (grammar.linearity() == Linearity::kLeft) return Reverse(ToNfa(Reverse(grammar)));
  const Grammar simple = SimpleForm(grammar);
  internal::GraphBuilder builder;
  for (const Grammar::Nonterminal& nonterminal : simple.nonterminals()) {
    builder.AddState(/*accepting=*/false, nonterminal.name);
  }
  std::optional<State> end;  // Where a rule with no nonterminal leads.
  for (const State from : internal::Ids<State>(simple.nonterminals().size())) {
    for (const auto& [terminals, next] : simple.nonterminals()[Index(from)].rules) {
      if (!next && terminals.empty()) {
        builder.set_accepting(from, true);
        continue;
      }
      if (!next && !end) end = builder.AddState(/*accepting=*/true);
      const internal::LabelId label =
          terminals.empty() ? internal::kEpsilon : builder.Label(internal::ToCharSet(terminals[0]));
      builder.AddEdge(from, label, next ? static_cast<State>(*next) : *end);
    }
  }
  return internal::MakeNfa(std::move(builder).Build(State{0}));
}

Grammar ToGrammar(const Nfa& nfa, Linearity linearity) {
  return linearity == Linearity::kRight ? ToRightLinear(nfa) : Reverse(ToRightLinear(Reverse(nfa)));
}

Grammar ToGrammar(const Grammar& grammar, Linearity linearity) {
  return grammar.linearity() == linearity ? grammar : ToGrammar(ToNfa(grammar), linearity);
}

}  // namespace nerode
