// Finds the equivalent states of a DFA by marking the pairs that some word distinguishes.

#ifndef NERODE_AUTOMATA_TABLE_FILLING_H_
#define NERODE_AUTOMATA_TABLE_FILLING_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode::internal {

// Returns the block of each state of `dfa`, which is complete, numbered as by RefineHopcroft.
// O(k n²) for n states and k classes.
absl::StatusOr<std::vector<uint32_t>> FillTable(const Graph& dfa, const Budget& budget,
                                                std::string* steps);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TABLE_FILLING_H_
