// Complement, and the change of alphabet that it may need first.

#include <optional>
#include <utility>

#include "automata/access.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode {

using internal::CharSet;
using internal::Graph;
using internal::GraphOf;
using internal::kEpsilon;
using internal::LabelId;
using internal::ToCharSet;

namespace {

Nfa OverAlphabet(const Nfa& nfa, const CharSet& alphabet) {
  const Graph& graph = GraphOf(nfa);
  if (alphabet == graph.symbols().alphabet) return nfa;

  const Encoding encoding = graph.symbols().encoding;
  const bool can_encode = (alphabet - CharSet::All(encoding)).empty();
  internal::GraphBuilder builder(can_encode ? encoding : Encoding::kUtf8, alphabet);
  internal::IdVector<LabelId, std::optional<LabelId>> labels;
  for (const CharSet& label : graph.symbols().labels) {
    const CharSet left = label & alphabet;
    labels.push_back(left.empty() ? std::nullopt : std::optional(builder.Label(left)));
  }
  for (const State state : graph.states()) {
    builder.AddState(graph.accepting(state), graph.has_names() ? graph.Name(state) : "");
    for (const auto [label, to] : graph.edges(state)) {
      const std::optional<LabelId> kept = label == kEpsilon ? kEpsilon : labels[label];
      if (kept) builder.AddEdge(state, *kept, to);
    }
  }
  return internal::MakeNfa(std::move(builder).Build(graph.start()));
}

}  // namespace

Nfa WithAlphabet(const Nfa& nfa, const SymbolSet& alphabet) {
  return OverAlphabet(nfa, ToCharSet(alphabet));
}

Dfa Complement(const Dfa& dfa, const SymbolSet& alphabet) {
  const Nfa widened = OverAlphabet(dfa, GraphOf(dfa).symbols().alphabet | ToCharSet(alphabet));
  Graph graph = GraphOf(Complete(internal::AsDfa(widened)));
  for (const State state : graph.states()) graph.set_accepting(state, !graph.accepting(state));
  return internal::MakeDfa(std::move(graph));
}

}  // namespace nerode
