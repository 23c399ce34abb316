#include "automata/epsilon.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace nerode::internal {

StateSet EpsilonCloser::Close(StateSet states) {
  const auto enter = [this](State state) {
    if (inside_[state]) return false;
    inside_[state] = true;
    return true;
  };
  std::erase_if(states, [&](State state) { return !enter(state); });
  for (size_t i = 0; i < states.size(); ++i) {
    for (const Edge edge : graph_->edges(states[i])) {
      if (edge.label == kEpsilon && enter(edge.to)) states.push_back(edge.to);
    }
  }
  for (const State state : states) inside_[state] = false;
  std::ranges::sort(states);
  return states;
}

StateSet EpsilonCloser::After(std::span<const State> states, char32_t symbol) {
  StateSet targets;
  for (const State state : states) {
    for (const auto [label, to] : graph_->edges(state)) {
      if (label != kEpsilon && graph_->label(label).Contains(symbol)) targets.push_back(to);
    }
  }
  return Close(std::move(targets));
}

Graph ContractEpsilonEdges(const Graph& graph) {
  // Only a lone ε-edge gives a sum of one.
  IdVector<State, uint32_t> ways_in(graph.size());
  ways_in[graph.start()] = 2;
  for (const State state : graph.states()) {
    for (const Edge edge : graph.edges(state)) ways_in[edge.to] += edge.label == kEpsilon ? 1 : 2;
  }
  Graph result(graph.symbols());
  StateSet donors;
  for (const State state : graph.states()) {
    result.AddState(/*accepting=*/false);
    if (ways_in[state] != 1) donors.push_back(state);
    while (!donors.empty()) {
      const State donor = donors.back();
      donors.pop_back();
      if (graph.accepting(donor)) result.set_accepting(state, true);
      for (const auto [label, to] : graph.edges(donor)) {
        if (ways_in[to] == 1) {
          donors.push_back(to);
        } else if (label != kEpsilon || to != state) {
          result.AddEdge(label, to);
        }
      }
    }
  }
  result.set_start(graph.start());
  result.set_names(graph.names());
  return result;
}

}  // namespace nerode::internal
