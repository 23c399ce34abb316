// Measures the memory behind vectors, for limits and reports.

#ifndef NERODE_BASE_HEAP_BYTES_H_
#define NERODE_BASE_HEAP_BYTES_H_

#include <cstddef>

namespace nerode::internal {

// The bytes that `vectors` have reserved, not counting what their elements point to.
template <typename... Vectors>
size_t ReservedBytes(const Vectors&... vectors) {
  return ((vectors.capacity() * sizeof(typename Vectors::value_type)) + ...);
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_HEAP_BYTES_H_
