// What every filtering kernel reports: the positions that pass, as bit masks.

#ifndef NERODE_SCAN_HITS_H_
#define NERODE_SCAN_HITS_H_

#include <array>
#include <cstddef>
#include <cstdint>

namespace nerode::internal {

// The positions in [at, stop) are to be tested. No byte at or beyond `end` may be read.
struct ScanRange {
  const uint8_t* text;
  size_t at;
  size_t stop;
  size_t end;
};

// Kernels fill this without branching on what they find. They may report positions that should
// fail, but never miss one that should pass.
struct Hits {
  static constexpr size_t kBlockSize = 64;
  static constexpr size_t kCapacity = 64;

  struct Block {
    size_t at;
    uint64_t bits;  // Bit i stands for position `at + i`. Never zero.
  };

  size_t count = 0;
  size_t scanned_to = 0;  // Everything before it has been tested. It may fall short of `stop`.
  std::array<Block, kCapacity> blocks;
};

}  // namespace nerode::internal

#endif  // NERODE_SCAN_HITS_H_
