// Finds and removes the states that are on no path from the start to acceptance.

#ifndef NERODE_AUTOMATA_TRIM_H_
#define NERODE_AUTOMATA_TRIM_H_

#include <cstdint>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

// Whether each state is in a set.
using StateFlags = IdVector<State, uint8_t>;

// The states that some path leads to from `sources`.
StateFlags Reachable(const Graph& graph, StateSet sources);

// Returns the part of `graph` on the states to `keep`, in their order. The start is kept in any
// case, but without its edges unless it is flagged.
Graph Restrict(const Graph& graph, const StateFlags& keep);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TRIM_H_
