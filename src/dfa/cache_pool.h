// The memory that one thread's lazy DFAs for one pattern share.

#ifndef NERODE_DFA_CACHE_POOL_H_
#define NERODE_DFA_CACHE_POOL_H_

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/tally.h"
#include "base/tuning.h"

namespace nerode::internal {

// The caches grow as they need to, first come first served. Each leaves an eighth of what it could
// have to those that come later.
class CachePool {
 public:
  CachePool(size_t max_bytes, const Tuning& tuning) : max_bytes_(max_bytes), tuning_(&tuning) {}
  CachePool(const CachePool&) = delete;
  CachePool& operator=(const CachePool&) = delete;

  // How much a cache that holds `own_bytes` may have, and how much more that is.
  size_t AllowanceOf(size_t own_bytes) const {
    const size_t most = max_bytes_ - (used_bytes_ - own_bytes);
    return most - most / 8;
  }
  size_t RoomFor(size_t own_bytes) const {
    return std::max(AllowanceOf(own_bytes), own_bytes) - own_bytes;
  }

  void Take(size_t bytes) { used_bytes_ += bytes; }
  void GiveBack(size_t bytes) { used_bytes_ -= bytes; }
  size_t used_bytes() const { return used_bytes_; }

  // A cache that holds `own_bytes` is full.
  void NoteFull(size_t own_bytes) { is_unfair_ = is_unfair_ || own_bytes < used_bytes_ / 4; }

  // Whether, since the last call, a small cache has been full while others held the memory.
  bool TakeComplaint() { return std::exchange(is_unfair_, false); }

  const Tuning& tuning() const { return *tuning_; }
  Tally& tally() { return tally_; }

 private:
  size_t max_bytes_;
  size_t used_bytes_ = 0;
  bool is_unfair_ = false;
  const Tuning* tuning_;
  Tally tally_;
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_CACHE_POOL_H_
