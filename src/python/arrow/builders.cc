#include "python/arrow/builders.h"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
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
}

}  // namespace nerode::python
