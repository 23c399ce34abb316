#include "python/arrow/builders.h"

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <tuple>

namespace nerode::python {

void Buffer::Grow(size_t more) {
  constexpr size_t kFirstCapacity = 256;
  const size_t capacity = std::max({size_ + more, 2 * capacity_, kFirstCapacity});
  auto* const data = static_cast<char*>(std::realloc(data_.get(), capacity));
  if (data == nullptr) throw std::bad_alloc();
  std::ignore = data_.release();
  data_.reset(data);
  capacity_ = capacity;
#ifdef MADV_HUGEPAGE
  // Otherwise the first touch of each small page takes longer than filling it does. A block this
  // large is a mapping of its own, which must be advised whole, or realloc could no longer move it.
  constexpr size_t kLargeBlock = size_t{4} << 20;
  if (capacity < kLargeBlock) return;
  const size_t lead = reinterpret_cast<uintptr_t>(data) % static_cast<size_t>(getpagesize());
  madvise(data - lead, capacity + lead, MADV_HUGEPAGE);
#endif
}

void RowEnds::RefuseOffset() {
  throw std::overflow_error(
      "the result is too large for 32-bit offsets; cast the column to large_string or "
      "large_binary");
}

}  // namespace nerode::python
