// Turns a lazy DFA into a complete, minimal table that threads can share.

#ifndef NERODE_DFA_MINIMIZED_H_
#define NERODE_DFA_MINIMIZED_H_

#include <cstddef>
#include <optional>

#include "dfa/lazy_dfa.h"
#include "dfa/table.h"
#include "nfa/alphabet.h"

namespace nerode::internal {

// Works out every transition that a search can reach in `lazy`, and merges the states that act
// alike on every text, by Hopcroft's algorithm. Only Column::kResume stays unknown. Returns nothing
// if that takes more than `max_states`, or more than the cache of `lazy` holds.
std::optional<DfaTable<Transition>> CompleteAndMinimize(LazyDfa& lazy, const Alphabet& alphabet,
                                                        size_t max_states);

}  // namespace nerode::internal

#endif  // NERODE_DFA_MINIMIZED_H_
