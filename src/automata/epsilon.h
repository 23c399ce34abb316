// Follows the ε-edges of a graph.

#ifndef NERODE_AUTOMATA_EPSILON_H_
#define NERODE_AUTOMATA_EPSILON_H_

#include <span>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

// Closes sets of states under ε-edges. The graph must outlive it.
class EpsilonCloser {
 public:
  explicit EpsilonCloser(const Graph& graph) : graph_(&graph), inside_(graph.size()) {}

  // Returns the closure of `states`, ascending. They may come in any order and repeat.
  StateSet Close(StateSet states);

  // Returns the closure of the states that `symbol` leads to from `states`.
  StateSet After(std::span<const State> states, char32_t symbol);

 private:
  const Graph* graph_;
  IdVector<State, bool> inside_;  // All false between calls.
};

// Hands the edges of each state whose only way in is an ε-edge to that edge's source, and leaves it
// unreachable. The two are in the same closures, so the subset construction finds the same sets,
// only smaller. Most of the states of a Thompson NFA go this way.
Graph ContractEpsilonEdges(const Graph& graph);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_EPSILON_H_
