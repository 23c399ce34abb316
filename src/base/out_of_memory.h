// Lets work that a search can do without fail for want of memory.

#ifndef NERODE_BASE_OUT_OF_MEMORY_H_
#define NERODE_BASE_OUT_OF_MEMORY_H_

#include <new>

namespace nerode::internal {

// Calls `work()`, and returns false if it ran out of memory.
template <typename Work>
bool IfMemoryAllows(Work work) {
#ifdef __cpp_exceptions
  try {
    work();
  } catch (const std::bad_alloc&) {
    return false;
  }
#else
  work();
#endif
  return true;
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_OUT_OF_MEMORY_H_
