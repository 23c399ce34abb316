// Ways to keep the compiler from spoiling an inner loop. None changes a value.

#ifndef NERODE_BASE_HINTS_H_
#define NERODE_BASE_HINTS_H_

#include <cstddef>
#include <cstdint>

namespace nerode::internal {

// Returns `value`, computed on the spot: the optimizer cannot merge it into what uses it.
template <typename T>
[[gnu::always_inline]] inline T Opaque(T value) {
  asm("" : "+r"(value));
  return value;
}

// The place of the lowest bit of `bits`, which is not zero. std::countr_zero would test for that.
[[gnu::always_inline]] inline size_t LowestBit(uint64_t bits) {
  return static_cast<unsigned>(__builtin_ctzll(bits));
}

// Assigns `value` to `target` if `bits` has `kFlag`. There is no branch, for a flag that follows
// the text cannot be predicted.
template <uint32_t kFlag, typename T>
[[gnu::always_inline]] inline void AssignIf(uint32_t bits, T& target, T value) {
#ifdef __x86_64__
  asm("test %3, %2\n\tcmovnz %1, %0" : "+r"(target) : "r"(value), "r"(bits), "i"(kFlag) : "cc");
#else
  target = (bits & kFlag) != 0 ? value : target;
#endif
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_HINTS_H_
