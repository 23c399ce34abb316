// Looks for eight buckets of many byte strings at once: shift-or over hashed pairs of neighbouring
// bytes, the idea behind Hyperscan's FDR. Its speed does not depend on the number of strings.

#ifndef NERODE_SCAN_PAIR_HASH_H_
#define NERODE_SCAN_PAIR_HASH_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/byte_set.h"
#include "scan/dispatch.h"
#include "scan/hits.h"

namespace nerode::internal {

// A position passes if some bucket allows the pair at each of the offsets below kDepth. Bytes
// beyond the end read as zero.
class PairTable {
 public:
  static constexpr size_t kDepth = 8;

  // Allows nothing.
  PairTable();

  void Allow(size_t bucket, size_t offset, const ByteSet& first, const ByteSet& second);

  // A hash's entry has a byte for each offset, the last offset first, with a bit set for each
  // bucket that forbids the pair.
  const uint64_t* entries() const { return entries_.data(); }

  size_t HeapBytes() const { return entries_.capacity() * sizeof(uint64_t); }

 private:
  std::vector<uint64_t> entries_;
};

using PairKernel = void (*)(const PairTable& table, const ScanRange& range, Hits& hits);

PairKernel ChoosePairKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_PAIR_HASH_H_
