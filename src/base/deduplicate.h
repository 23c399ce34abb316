// Makes a vector a sorted set.

#ifndef NERODE_BASE_DEDUPLICATE_H_
#define NERODE_BASE_DEDUPLICATE_H_

#include <algorithm>
#include <vector>

namespace nerode::internal {

template <typename T>
void SortAndDeduplicate(std::vector<T>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace nerode::internal

#endif  // NERODE_BASE_DEDUPLICATE_H_
