// Looks for up to eight buckets of byte strings at once, by testing a few of their positions. With
// shuffles of both nibbles, this is the algorithm known as Teddy.

#ifndef NERODE_SCAN_FINGERPRINT_H_
#define NERODE_SCAN_FINGERPRINT_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/byte_set.h"
#include "scan/dispatch.h"
#include "scan/hits.h"

namespace nerode::internal {

inline constexpr size_t kBucketCount = 8;

// A position passes if some bucket passes every probe. Bytes beyond the end read as zero.
struct Fingerprint {
  static constexpr size_t kMaxProbes = 5;
  static constexpr size_t kMaxReach = 32;  // Offsets are below it.

  // What a probe looks at.
  enum class Way : uint8_t {
    kSharedBits,  // The bits on which all that it allows agree. It knows no buckets.
    kLowNibble,   // As quick, and it is the half of a letter that tells most.
    kNibbles,     // More than twice the work.
    kSets,  // The first as under kSharedBits. Each other tests a whole set, and knows no buckets.
  };

  // Tests the byte at `offset`. Each nibble gives a bit for every bucket that allows it.
  struct Probe {
    void Allow(size_t bucket, ByteSet::Nibbles nibbles) {
      for (unsigned left = nibbles.lows; left != 0; left &= left - 1)
        by_low_nibble[std::countr_zero(left)] |= 1U << bucket;
      for (unsigned left = nibbles.highs; left != 0; left &= left - 1)
        by_high_nibble[std::countr_zero(left)] |= 1U << bucket;
    }
    // For kSets. It is exact unless the set has bytes both within ASCII and beyond it.
    void AllowOnly(const ByteSet& set) {
      const uint16_t highs = set.nibbles().highs;
      for (size_t i = 0; i < 16; ++i) {
        by_low_nibble[i] = set.lower_table()[i] | set.upper_table()[i];
        by_high_nibble[i] = static_cast<uint8_t>((highs >> i & 1) << i % 8);
      }
    }
    unsigned BucketsOf(uint8_t byte) const {
      return by_low_nibble[byte % 16] & by_high_nibble[byte / 16];
    }

    alignas(16) std::array<uint8_t, 16> by_low_nibble = {};
    alignas(16) std::array<uint8_t, 16> by_high_nibble = {};
    ByteSet::SharedBits shared;  // Of all that it allows.
    size_t offset = 0;
  };

  std::array<Probe, kMaxProbes> probes = {};
  size_t probe_count = 0;
  size_t last_offset = 0;  // The greatest among the probes.
  Way way = Way::kNibbles;
  // Whether a string may end before that. If none does, a kernel need not test the positions whose
  // probes reach beyond the end.
  bool overhangs = true;
};

struct FingerprintKernels {
  void (*scan)(const Fingerprint& fingerprint, const ScanRange& range, Hits& hits);
  // The first position from `at` on that passes, of those that it has to test, or `end`. It is
  // quicker to start, and meant for short texts.
  size_t (*first)(const Fingerprint& fingerprint, const uint8_t* text, size_t at, size_t end);
};

FingerprintKernels ChooseFingerprintKernels(VectorTarget target, const Fingerprint& fingerprint);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_FINGERPRINT_H_
