// Reversal of an NFA.

#ifndef NERODE_NFA_REVERSE_H_
#define NERODE_NFA_REVERSE_H_

#include "nfa/nfa.h"

namespace nerode::internal {

// Returns an NFA that reads the matches of `nfa` in the other direction. It has no groups and no
// order of preference, and accepts everything as pattern 0. Linear in the size of `nfa`.
ThompsonNfa ReverseNfa(const ThompsonNfa& nfa);

}  // namespace nerode::internal

#endif  // NERODE_NFA_REVERSE_H_
