// Turns a pattern with lookaround or atomic groups into an automaton without.

#ifndef NERODE_AUTOMATA_FROM_LOOKAROUND_H_
#define NERODE_AUTOMATA_FROM_LOOKAROUND_H_

#include <optional>

#include "automata/graph.h"
#include "compile/compiled_pattern.h"
#include "nerode/automata.h"

namespace nerode::internal {

// Returns an NFA for the words that `compiled`, which has a ranked NFA, matches in full. It can be
// exponentially larger for each layer, and is nothing if that passes the budget.
std::optional<Graph> GraphOfLookaround(const CompiledPattern& compiled, const Budget& budget);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_FROM_LOOKAROUND_H_
