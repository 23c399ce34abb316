// Completes a DFA with a dead state.

#include <algorithm>
#include <string>
#include <utility>

#include "automata/access.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode {

using internal::Graph;
using internal::LabelId;

Dfa Complete(const Dfa& dfa) {
  const Graph& graph = internal::GraphOf(dfa);
  const size_t class_count = graph.symbols().labels.size();
  if (graph.edge_count() == graph.size() * class_count) return dfa;

  const auto dead = static_cast<State>(graph.size());
  Graph result(graph.symbols());
  result.Reserve(graph.size() + 1, (graph.size() + 1) * class_count);
  const auto add_row = [&](bool accepting, std::span<const internal::Edge> row) {
    result.AddState(accepting);
    auto edge = row.begin();
    for (const LabelId id : internal::Ids<LabelId>(class_count)) {
      result.AddEdge(id, edge != row.end() && edge->label == id ? (edge++)->to : dead);
    }
  };
  for (const State state : graph.states()) add_row(graph.accepting(state), graph.edges(state));
  add_row(/*accepting=*/false, {});

  result.set_start(graph.start());
  if (graph.has_names()) {
    internal::IdVector<State, std::string> names = graph.names();
    std::string name = "dead";
    while (std::ranges::find(names, name) != names.end()) name += '\'';
    names.push_back(name);
    result.set_names(std::move(names));
  }
  return internal::MakeDfa(std::move(result));
}

}  // namespace nerode
