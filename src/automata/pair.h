// Two automata side by side in one graph, so that they share their labels.

#ifndef NERODE_AUTOMATA_PAIR_H_
#define NERODE_AUTOMATA_PAIR_H_

#include <utility>

#include "automata/access.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "nerode/automata_values.h"

namespace nerode::internal {

struct AutomatonPair {
  Graph graph;   // Its start is that of the first automaton, whose states come first.
  State second;  // The start of the second.
};

inline AutomatonPair SideBySide(const Nfa& a, const Nfa& b) {
  GraphBuilder builder;
  const State first = builder.Import(ContractEpsilonEdges(GraphOf(a)))[a.Start()];
  const State second = builder.Import(ContractEpsilonEdges(GraphOf(b)))[b.Start()];
  return {std::move(builder).Build(first), second};
}

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_PAIR_H_
