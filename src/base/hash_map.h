// Hash tables that can be destroyed after an allocation has failed in them. Abseil's cannot.

#ifndef NERODE_BASE_HASH_MAP_H_
#define NERODE_BASE_HASH_MAP_H_

#include <cstddef>
#include <unordered_map>
#include <unordered_set>

#include "absl/hash/hash.h"

namespace nerode::internal {

template <typename Key, typename Value>
using HashMap = std::unordered_map<Key, Value, absl::Hash<Key>>;

template <typename Key>
using HashSet = std::unordered_set<Key, absl::Hash<Key>>;

// The bytes of a table's buckets and nodes, not counting what its elements point to.
template <typename Table>
size_t TableBytes(const Table& table) {
  return table.bucket_count() * sizeof(void*) +
         table.size() * (sizeof(typename Table::value_type) + 2 * sizeof(void*));
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_HASH_MAP_H_
