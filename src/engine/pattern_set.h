// The patterns of a Regex that a search has found so far.

#ifndef NERODE_ENGINE_PATTERN_SET_H_
#define NERODE_ENGINE_PATTERN_SET_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/heap_bytes.h"
#include "nfa/nfa.h"

namespace nerode::internal {

class PatternSet {
 public:
  // Makes it empty, out of `pattern_count`.
  void Reset(size_t pattern_count) {
    words_.assign((pattern_count + 63) / 64, 0);
    missing_ = pattern_count_ = pattern_count;
  }

  bool Has(PatternId id) const { return (words_[Index(id) / 64] >> (Index(id) % 64) & 1) != 0; }
  bool is_complete() const { return missing_ == 0; }

  void Add(PatternId id) {
    missing_ -= Has(id) ? 0 : 1;
    words_[Index(id) / 64] |= uint64_t{1} << (Index(id) % 64);
  }

  // A bit for each of the first 64 patterns.
  uint64_t FirstWord() const { return words_.front(); }

  // Ascending.
  std::vector<int> Numbers() const {
    std::vector<int> numbers;
    numbers.reserve(pattern_count_ - missing_);
    for (size_t i = 0; i < words_.size(); ++i) {
      for (uint64_t bits = words_[i]; bits != 0; bits &= bits - 1) {
        numbers.push_back(static_cast<int>(64 * i) + std::countr_zero(bits));
      }
    }
    return numbers;
  }

  size_t HeapBytes() const { return ReservedBytes(words_); }

 private:
  std::vector<uint64_t> words_;
  size_t pattern_count_ = 0;
  size_t missing_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_PATTERN_SET_H_
