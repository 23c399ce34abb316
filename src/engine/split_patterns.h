// A stand-in for a large set of patterns, whose DFAs stay small.
//
// In the DFA of the whole set, the gaps of all the patterns that are under way multiply. Here each
// pattern is split into the plain characters with which it begins, and a tail. The prefixes make
// much the automaton of Aho and Corasick. A tail runs alone, and only where its prefix ends.

#ifndef NERODE_ENGINE_SPLIT_PATTERNS_H_
#define NERODE_ENGINE_SPLIT_PATTERNS_H_

#include <cstddef>
#include <cstdint>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "compile/compiled_pattern.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// Patterns whose tails are spelt alike share one.
enum class TailId : uint32_t {};
inline constexpr TailId kNoTail{~0U};

// Both NFAs read the whole set's alphabet.
struct SplitPatterns {
  explicit SplitPatterns(const CompiledPattern& compiled);

  // Whether no pattern was split, in which case the rest is not set.
  bool empty() const { return tail_starts.empty(); }

  size_t HeapBytes() const {
    return prefixes.HeapBytes() + tails.HeapBytes() + ReservedBytes(tail_of, tail_starts);
  }

  ThompsonNfa prefixes;  // Has the whole set's patterns. One with no tail is whole.
  ThompsonNfa tails;
  IdVector<PatternId, TailId> tail_of;
  IdVector<TailId, NfaStateId> tail_starts;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_SPLIT_PATTERNS_H_
