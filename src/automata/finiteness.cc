// Decides finiteness: a language is infinite if an accepting path touches a loop that reads.

#include <cstddef>
#include <ranges>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode {

using internal::Graph;
using internal::IdVector;
using internal::kEpsilon;
using internal::kNoState;
using internal::StateSet;

namespace {

// The states in the order in which a depth-first search is done with them.
StateSet PostOrder(const Graph& graph) {
  StateSet order;
  IdVector<State, bool> seen(graph.size());
  std::vector<std::pair<State, size_t>> path;  // With the number of edges followed from each.
  const auto enter = [&](State state) {
    if (!seen[state]) path.emplace_back(state, 0);
    seen[state] = true;
  };
  for (const State root : graph.states()) {
    for (enter(root); !path.empty();) {
      auto& [state, followed] = path.back();
      if (followed < graph.edges(state).size()) {
        enter(graph.edges(state)[followed++].to);
      } else {
        order.push_back(state);
        path.pop_back();
      }
    }
  }
  return order;
}

// Names the strongly connected component of each state after one member, by Kosaraju's algorithm.
IdVector<State, State> Components(const Graph& graph) {
  const Graph sources = graph.Transposed();
  const StateSet order = PostOrder(graph);
  IdVector<State, State> components(graph.size(), kNoState);
  StateSet pending;
  for (const State root : std::views::reverse(order)) {
    for (pending.push_back(root); !pending.empty();) {
      const State state = pending.back();
      pending.pop_back();
      if (components[state] != kNoState) continue;
      components[state] = root;
      for (const internal::Edge edge : sources.edges(state)) pending.push_back(edge.to);
    }
  }
  return components;
}

}  // namespace

Verdict IsFinite(const Nfa& nfa) {
  const Graph& graph = internal::GraphOf(nfa);
  const IdVector<State, State> components = Components(graph);
  IdVector<State, bool> loops(graph.size());  // By component.
  for (const State state : graph.states()) {
    for (const auto [label, to] : graph.edges(state)) {
      if (label != kEpsilon && components[to] == components[state]) loops[components[to]] = true;
    }
  }
  // Two copies of the automaton: only the second accepts, and only states on a loop lead into it.
  internal::GraphBuilder builder;
  const IdVector<State, State> before = builder.Import(graph);
  const IdVector<State, State> after = builder.Import(graph);
  for (const State state : graph.states()) {
    builder.set_accepting(before[state], false);
    if (loops[components[state]]) builder.AddEdge(before[state], kEpsilon, after[state]);
  }
  return IsEmpty(internal::MakeNfa(std::move(builder).Build(before[graph.start()])));
}

}  // namespace nerode
