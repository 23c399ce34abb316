// The loop that runs a DFA backward, to find where a match begins.

#ifndef NERODE_SEARCH_BACKWARD_SCAN_H_
#define NERODE_SEARCH_BACKWARD_SCAN_H_

#include <cstddef>
#include <optional>

#include "dfa/lazy_dfa.h"
#include "nfa/class_reader.h"

namespace nerode::internal {

// Returns the first position from `floor` on where a match that ends at `end` begins. `reversed` is
// the DFA of the reversed NFA, with no preference.
std::optional<size_t> ScanBackward(LazyDfa& reversed, const ClassReader& reader, size_t floor,
                                   size_t end);

// The same for whatever leads to `state` at `end`.
std::optional<size_t> ScanBackwardFrom(LazyDfa& reversed, DfaStateId state,
                                       const ClassReader& reader, size_t floor, size_t end);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_BACKWARD_SCAN_H_
