// A stand-in for a large set of patterns, whose DFA stays small.
//
// In the DFA of the whole set, the gaps of all the patterns that are under way multiply. Here a
// pattern that goes on after a few plain characters is cut down to them, which leaves much the
// automaton of Aho and Corasick. The whole set then need only run, anchored, where one is found.

#ifndef NERODE_SEARCH_SETS_PREFIX_PROGRAM_H_
#define NERODE_SEARCH_SETS_PREFIX_PROGRAM_H_

#include <cstddef>
#include <cstdint>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "nfa/nfa.h"
#include "search/program.h"

namespace nerode::internal {

struct PrefixProgram {
  explicit PrefixProgram(const Program& program);

  size_t HeapBytes() const { return nfa.HeapBytes() + ReservedBytes(prefix_lengths); }

  // Has the program's patterns, and reads its alphabet. Empty if no pattern was cut.
  ThompsonNfa nfa;
  // In characters. Zero for a pattern that is whole.
  IdVector<PatternId, uint8_t> prefix_lengths;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_SETS_PREFIX_PROGRAM_H_
