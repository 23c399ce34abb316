// Replaces operator new, to count allocations and to make them fail.

#ifndef NERODE_TESTS_SEARCH_FAILING_MEMORY_H_
#define NERODE_TESTS_SEARCH_FAILING_MEMORY_H_

#include <cstddef>

namespace nerode::test {

size_t AllocationCount();
ptrdiff_t LiveBlockCount();

// While it lives, every allocation of at least `min_bytes` fails once `spared` of them have passed.
class MemoryShortage {
 public:
  explicit MemoryShortage(size_t spared, size_t min_bytes = 0);
  MemoryShortage(const MemoryShortage&) = delete;
  MemoryShortage& operator=(const MemoryShortage&) = delete;
  ~MemoryShortage();

  // Whether an allocation has failed.
  static bool was_felt();
};

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_FAILING_MEMORY_H_
