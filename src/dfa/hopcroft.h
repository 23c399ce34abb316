// Hopcroft's partition refinement, the minimizer behind the matcher's tables and the toolkit.

#ifndef NERODE_DFA_HOPCROFT_H_
#define NERODE_DFA_HOPCROFT_H_

#include <cstdint>
#include <span>
#include <vector>

namespace nerode::internal {

// An edge of a deterministic automaton whose states and symbols are numbered from 0.
struct LabelledEdge {
  uint32_t from;
  uint32_t symbol;
  uint32_t to;
};

// Returns the block of each state in the coarsest partition where the states of a block have the
// same colour and, on each symbol, either all lack an edge or all go to one block. Colours are
// below the number of states. Blocks are numbered in the order of their first states.
// O(m log n) for n states and m edges.
std::vector<uint32_t> RefineHopcroft(std::span<const uint32_t> colours,
                                     std::span<const LabelledEdge> edges);

}  // namespace nerode::internal

#endif  // NERODE_DFA_HOPCROFT_H_
