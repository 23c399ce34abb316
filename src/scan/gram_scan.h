// Looks for any number of short keys at once. Case is folded away first.
//
// A key passes if its first and its last four bytes are both in a table of hashes, which takes one
// lookup for each position whatever the number of keys. With some hundreds it is enough to look up
// every other position, for the first four bytes of a key and for the four after its first. A few
// keys, and those that are too short for that, are tested by nibble shuffles in eight buckets. Many
// short ones have a second table.

#ifndef NERODE_SCAN_GRAM_SCAN_H_
#define NERODE_SCAN_GRAM_SCAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "scan/dispatch.h"

namespace nerode::internal {

// Drops the bits that tell the two cases apart in ASCII, Latin-1, Greek and Cyrillic.
constexpr uint8_t FoldByte(uint8_t byte) { return byte & (byte >= 0xC0 ? 0xDE : 0xDF); }

// The lengths that a key can have. A set of lengths has a bit for each, in this order.
inline constexpr std::array<uint8_t, 7> kKeyLengths = {4, 5, 6, 8, 3, 2, 1};

// Folded bytes, the first in the lowest bits.
struct GramKey {
  size_t length() const { return kKeyLengths[kind]; }
  uint8_t At(size_t offset) const { return static_cast<uint8_t>(bytes >> (8 * offset)); }

  uint64_t bytes;
  uint8_t kind;  // A place in kKeyLengths.
};

struct GramFilter {
  static constexpr size_t kProbes = 4;
  static constexpr size_t kBuckets = 8;
  static constexpr uint32_t kMultiplier = 0x9E3779B1;
  // Five bits tell letters apart, and leave few values for a byte beyond the end of a key.
  static constexpr uint32_t kShortBits = 0x1F1F1F;
  static constexpr uint32_t kSparseBits = 0x1FFFFFFF;

  // For each value of half a byte, a set of buckets or of lengths.
  struct Nibbles {
    alignas(16) std::array<uint8_t, 16> low = {};
    alignas(16) std::array<uint8_t, 16> high = {};
  };

  struct Hashes {
    void Resize(int log_size) {
      entries.resize(size_t{1} << log_size);
      shift = 32 - log_size;
    }
    void Mark(GramKey key, size_t offset, uint32_t kept, unsigned mark);

    std::vector<uint8_t> entries;
    int shift = 0;
  };

  // The key has at least four bytes, and `grams` has its size.
  void AddHashed(GramKey key);
  void AddToBucket(GramKey key, size_t bucket);
  // Once `shorts` has a size, every key in a bucket has to be added here too. It has at most three.
  void AddShort(GramKey key);

  Hashes grams;
  Hashes shorts;
  bool is_sparse = false;  // Only every other position is looked up in `grams`.
  bool has_buckets = false;
  std::array<Nibbles, kProbes> probes;
  Nibbles lengths_of_buckets;
};

// What a kernel makes of a stretch of the text.
struct GramTile {
  static constexpr size_t kSize = 1024;
  static constexpr size_t kBlockSize = 64;

  // It has zeros in place of what lies beyond the text.
  alignas(64) std::array<uint8_t, kSize + 2 * kBlockSize> folded;
  alignas(64) std::array<uint8_t, kSize> lengths;   // Of the keys that may begin at each position.
  std::array<uint64_t, kSize / kBlockSize> passed;  // A bit for each position that has any.
};

// Tests the first `count` positions, at most GramTile::kSize, of the `size` bytes at `text`.
using GramKernel = void (*)(const GramFilter& filter, const uint8_t* text, size_t count,
                            size_t size, GramTile& tile);

GramKernel ChooseGramKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_GRAM_SCAN_H_
