// Two ways to keep the compiler from spoiling an inner loop. Neither changes a value.

#ifndef NERODE_BASE_HINTS_H_
#define NERODE_BASE_HINTS_H_

namespace nerode::internal {

// Returns `value`, computed on the spot: the optimizer cannot merge it into what uses it.
template <typename T>
[[gnu::always_inline]] inline T Opaque(T value) {
  asm("" : "+r"(value));
  return value;
}

// `bits != 0 ? a : b` without a branch, for a condition that follows the text and so cannot be
// predicted.
template <typename T>
[[gnu::always_inline]] inline T Select(unsigned bits, T a, T b) {
#ifdef __x86_64__
  asm("test %2, %2\n\tcmovnz %1, %0" : "+r"(b) : "r"(a), "r"(bits) : "cc");
  return b;
#else
  return bits != 0 ? a : b;
#endif
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_HINTS_H_
