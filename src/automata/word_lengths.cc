#include "automata/word_lengths.h"

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

namespace nerode::internal {
namespace {

size_t SymbolsRead(Edge edge) { return edge.label == kEpsilon ? 0 : 1; }

// By a breadth-first search in which ε-edges jump the queue.
IdVector<State, size_t> DistancesFromStart(const Graph& graph) {
  IdVector<State, size_t> distances(graph.size(), std::numeric_limits<size_t>::max());
  distances[graph.start()] = 0;
  for (std::deque<State> queue = {graph.start()}; !queue.empty();) {
    const State state = queue.front();
    queue.pop_front();
    for (const Edge edge : graph.edges(state)) {
      const size_t distance = distances[state] + SymbolsRead(edge);
      if (distance >= distances[edge.to]) continue;
      distances[edge.to] = distance;
      queue.insert(edge.label == kEpsilon ? queue.begin() : queue.end(), edge.to);
    }
  }
  return distances;
}

}  // namespace

WordLengths::WordLengths(const Graph& graph)
    : sources_(graph.Transposed()), distances_(DistancesFromStart(graph)), rests_(graph.size()) {
  for (const State state : graph.AcceptingStates()) pending_[distances_[state]].push_back(state);
}

std::optional<size_t> WordLengths::Next() {
  if (pending_.empty()) return std::nullopt;
  const size_t length = pending_.begin()->first;
  for (StateSet& due = pending_.begin()->second; !due.empty();) {
    const State state = due.back();
    due.pop_back();
    const size_t rest = length - distances_[state];
    if (!rests_[state].empty() && rests_[state].back() == rest) continue;
    rests_[state].push_back(rest);
    // By the triangle inequality, no source is due before `length`.
    for (const Edge edge : sources_.edges(state)) {
      pending_[distances_[edge.to] + SymbolsRead(edge) + rest].push_back(edge.to);
    }
  }
  pending_.erase(pending_.begin());
  return length;
}

bool WordLengths::AnyFinishes(std::span<const State> states, size_t rest) const {
  return std::ranges::any_of(
      states, [&](State state) { return std::ranges::binary_search(rests_[state], rest); });
}

}  // namespace nerode::internal
