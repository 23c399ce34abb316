// Many short lists that are made one after another.

#ifndef NERODE_BASE_LIST_TABLE_H_
#define NERODE_BASE_LIST_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"

namespace nerode::internal {

// Lists of values, one for each id, in one block of memory.
template <typename Id, typename T>
struct ListTable {
  std::span<const T> operator[](Id id) const {
    return {values.data() + starts[Index(id)], values.data() + starts[Index(id) + 1]};
  }
  size_t size() const { return starts.size() - 1; }
  void EndList() { starts.push_back(static_cast<uint32_t>(values.size())); }
  size_t HeapBytes() const { return ReservedBytes(starts, values); }

  std::vector<uint32_t> starts = {0};
  std::vector<T> values;
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_LIST_TABLE_H_
