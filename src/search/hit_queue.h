// The hits of a filter that a search has yet to look at.

#ifndef NERODE_SEARCH_HIT_QUEUE_H_
#define NERODE_SEARCH_HIT_QUEUE_H_

#include <cstddef>
#include <cstdint>

#include "base/hints.h"
#include "engine/contract.h"
#include "scan/hits.h"

namespace nerode::internal {

class HitQueue {
 public:
  // Nothing before `at` need be scanned.
  void Reset(size_t at) {
    next_ = hits_.count = 0;
    hits_.scanned_to = at;
  }

  // Holds one hit, which is the first.
  void ResetTo(size_t hit) {
    next_ = 0;
    hits_.count = 1;
    hits_.scanned_to = hit + 1;
    hits_.blocks[0] = {hit, 1};
  }

  // For a kernel to fill.
  Hits& Refill() {
    next_ = 0;
    return hits_;
  }

  size_t scanned_to() const { return hits_.scanned_to; }

  // Drops the hits before `at`, and returns the first of the rest, or kNowhere.
  [[gnu::always_inline]] size_t FirstFrom(size_t at) {
    for (; next_ < hits_.count; ++next_) {
      Hits::Block& block = hits_.blocks[next_];
      if (First() >= at) [[likely]]
        return First();
      block.bits =
          at - block.at < Hits::kBlockSize ? block.bits & ~uint64_t{0} << (at - block.at) : 0;
      if (block.bits != 0) return First();
    }
    return kNowhere;
  }

  // It takes no branch, as where blocks end cannot be foreseen.
  void DropFirst() {
    uint64_t& bits = hits_.blocks[next_].bits;
    bits &= bits - 1;
    next_ += bits == 0 ? 1 : 0;
  }

 private:
  size_t First() const {
    const Hits::Block& block = hits_.blocks[next_];
    return block.at + LowestBit(block.bits);
  }

  size_t next_ = 0;  // The first block that has hits left.
  Hits hits_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_HIT_QUEUE_H_
