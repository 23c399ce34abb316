// Finds where a complete table merely counts the bytes of a run, as it does for `.{120}`.

#ifndef NERODE_DFA_CHAINS_H_
#define NERODE_DFA_CHAINS_H_

#include "base/tuning.h"
#include "dfa/table.h"
#include "nfa/alphabet.h"

namespace nerode::internal {

// A chain is a path of states, each of which leads to the next on the same bytes and with the same
// action. This gives the states of long chains a Skip over those below `single_byte_limit`.
void AddChainSkips(DfaTable<Transition>& table, const Alphabet& alphabet,
                   unsigned single_byte_limit, const Tuning& tuning);

}  // namespace nerode::internal

#endif  // NERODE_DFA_CHAINS_H_
