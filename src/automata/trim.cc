#include "automata/trim.h"

#include <algorithm>
#include <string>
#include <utility>

#include "automata/access.h"
#include "nerode/automata.h"

namespace nerode {
namespace internal {

StateFlags Reachable(const Graph& graph, StateSet sources) {
  StateFlags seen(graph.size());
  for (const State source : sources) seen[source] = 1;
  for (size_t i = 0; i < sources.size(); ++i) {
    for (const Edge edge : graph.edges(sources[i])) {
      if (std::exchange(seen[edge.to], 1) == 0) sources.push_back(edge.to);
    }
  }
  return seen;
}

Graph Restrict(const Graph& graph, const StateFlags& keep) {
  StateSet kept;
  IdVector<State, State> renumbered(graph.size());
  for (const State state : graph.states()) {
    renumbered[state] = static_cast<State>(kept.size());
    if (keep[state] != 0 || state == graph.start()) kept.push_back(state);
  }
  Graph result(graph.symbols());
  IdVector<State, std::string> names;
  for (const State state : kept) {
    result.AddState(graph.accepting(state));
    if (graph.has_names()) names.push_back(graph.Name(state));
    for (const auto [label, to] : graph.edges(state)) {
      if (keep[state] != 0 && keep[to] != 0) result.AddEdge(label, renumbered[to]);
    }
  }
  result.set_start(renumbered[graph.start()]);
  result.set_names(std::move(names));
  if (graph.is_dfa()) result.MarkAsDfa();
  return result;
}

}  // namespace internal

using internal::Reachable;
using internal::StateFlags;

Nfa RemoveUselessStates(const Nfa& nfa) {
  const internal::Graph& graph = internal::GraphOf(nfa);
  if (graph.is_trim()) return nfa;
  StateFlags useful = Reachable(graph, {graph.start()});
  const StateFlags live = Reachable(graph.Transposed(), graph.AcceptingStates());
  for (const State state : graph.states()) useful[state] &= live[state];
  if (std::ranges::find(useful, 0) == useful.end()) return nfa;
  return internal::MakeNfa(internal::Restrict(graph, useful));
}

Dfa RemoveUselessStates(const Dfa& dfa) { return internal::AsDfa(RemoveUselessStates(Nfa(dfa))); }

}  // namespace nerode
