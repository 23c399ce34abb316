#include "scan/gram_scan.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/hints.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/gram_scan.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

// An entry of the table says of which keys its hash is a part. Bits 0 to 3: the first four bytes of
// one of 4, 5, 6 or 8. Bits 5 to 7: the last four bytes of one of 5, 6 or 8. In a sparse
// table, bits 4 to 7 are for the four bytes after the first of one of 4, 5, 6 or 8.

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

constexpr size_t kBlockSize = GramTile::kBlockSize;
using Entries = std::array<uint8_t, GramTile::kSize + 2 * kBlockSize>;

HWY_INLINE Bytes Folded(Bytes bytes) {
  alignas(16) static constexpr std::array<uint8_t, 16> kKeptBits = {
      0xDF, 0xDF, 0xDF, 0xDF, 0xDF, 0xDF, 0xDF, 0xDF,
      0xDF, 0xDF, 0xDF, 0xDF, 0xDE, 0xDE, 0xDE, 0xDE};
  return hn::And(bytes, LookupNibble(kKeptBits.data(), HighNibbles(bytes)));
}

// Fills `count` bytes, a multiple of the block size.
HWY_INLINE void Fold(const uint8_t* text, size_t size, size_t count, uint8_t* folded) {
  const size_t lanes = ByteLanes();
  size_t at = 0;
  for (const size_t whole = std::min(size, count); at + lanes <= whole; at += lanes)
    hn::Store(Folded(LoadBytes(text + at)), ByteTag(), folded + at);
  if (at == count) return;
  hn::Store(Folded(PaddedText(text, size).Load(at)), ByteTag(), folded + at);
  for (at += lanes; at < count; at += lanes) hn::Store(Splat(0), ByteTag(), folded + at);
}

// Looks up the bits `kept` of the four bytes at each of the first `count` positions. With a stride
// of two, the odd positions get zero.
template <size_t kStride>
HWY_INLINE void LookUpGrams(const GramFilter::Hashes& table, const uint8_t* folded, size_t count,
                            uint32_t kept, Entries& entries) {
  const hn::CappedTag<uint32_t, 16> tag;
  // A vector hashes every fourth position, so each remainder has a row.
  alignas(64) std::array<std::array<uint32_t, sizeof(Entries) / 4>, 4> places;
  const size_t columns = (count + 3) / 4;
  for (size_t column = 0; column < columns; column += hn::Lanes(tag)) {
    for (size_t row = 0; row < 4; row += kStride) {
      const uint8_t* const first = folded + 4 * column + row;
#if HWY_TARGET == HWY_SCALAR
      uint32_t word = 0;
      std::memcpy(&word, first, sizeof(word));
      const auto grams = hn::Set(tag, word);
#else
      const auto grams = hn::BitCast(tag, LoadBytes(first));
#endif
      const auto hashes =
          hn::Mul(hn::And(grams, hn::Set(tag, kept)), hn::Set(tag, GramFilter::kMultiplier));
      hn::Store(hn::ShiftRightSame(hashes, table.shift), tag, &places[row][column]);
    }
  }
  const uint8_t* const known = table.entries.data();
  // A gather is no faster than this on Zen 5, and is slow on many older processors.
#pragma GCC unroll 2
  for (size_t column = 0; column < columns; ++column) {
    for (size_t row = 0; row < 4; row += kStride) {
      const uint16_t entry = known[Opaque<size_t>(places[row][column])];
      std::memcpy(&entries[4 * column + row], &entry, kStride);
    }
  }
}

HWY_INLINE Bytes LengthsByHashes(const uint8_t* entries) {
  Bytes last = hn::And(LoadBytes(entries + 1), Splat(0x20));
  last = hn::OrAnd(last, LoadBytes(entries + 2), Splat(0x40));
  last = hn::OrAnd(last, LoadBytes(entries + 4), Splat(0x80));
  return hn::And(LoadBytes(entries), hn::Or(HighNibbles(last), Splat(0x01)));
}

HWY_INLINE Bytes LengthsBySparseHashes(const uint8_t* entries) {
  return hn::Or(LowNibbles(LoadBytes(entries)), HighNibbles(LoadBytes(entries + 1)));
}

HWY_INLINE Bytes LengthsByBuckets(const GramFilter& filter, const uint8_t* folded) {
  Bytes buckets = Splat(0xFF);
  for (const GramFilter::Nibbles& probe : filter.probes) {
    const Bytes bytes = LoadBytes(folded++);
    buckets = hn::And(buckets, hn::And(LookupNibble(probe.low.data(), LowNibbles(bytes)),
                                       LookupNibble(probe.high.data(), HighNibbles(bytes))));
  }
  return hn::Or(LookupNibble(filter.lengths_of_buckets.low.data(), LowNibbles(buckets)),
                LookupNibble(filter.lengths_of_buckets.high.data(), HighNibbles(buckets)));
}

void ScanGrams(const GramFilter& filter, const uint8_t* text, size_t count, size_t size,
               GramTile& tile) {
  // So far beyond a position lie the last four bytes of the longest key.
  constexpr size_t kLastGram = 4;
  const size_t whole_blocks = hwy::RoundUpTo(count, kBlockSize);
  Fold(text, size, whole_blocks + kBlockSize, tile.folded.data());
  const bool is_sparse = filter.is_sparse;
  const bool has_grams = !filter.grams.entries.empty() && !is_sparse;
  const bool has_shorts = !filter.shorts.entries.empty();
  const bool has_buckets = filter.has_buckets;
  const uint8_t* const folded = tile.folded.data();
  alignas(64) Entries grams;
  alignas(64) Entries shorts;
  if (is_sparse) LookUpGrams<2>(filter.grams, folded, count + 1, GramFilter::kSparseBits, grams);
  if (has_grams) LookUpGrams<1>(filter.grams, folded, count + kLastGram, ~0U, grams);
  if (has_shorts) LookUpGrams<1>(filter.shorts, folded, count, GramFilter::kShortBits, shorts);
  for (size_t block = 0; block < count; block += kBlockSize) {
    // The text is read in bursts, which the processor does not see coming.
    __builtin_prefetch(text + std::min(block + 2 * GramTile::kSize, size));
    uint64_t failed = 0;
    for (size_t lane = 0; lane < kBlockSize; lane += ByteLanes()) {
      const size_t at = block + lane;
      Bytes lengths = has_buckets ? LengthsByBuckets(filter, &tile.folded[at]) : Splat(0);
      if (has_shorts) lengths = hn::And(lengths, LoadBytes(&shorts[at]));
      if (is_sparse) lengths = hn::Or(lengths, LengthsBySparseHashes(&grams[at]));
      if (has_grams) lengths = hn::Or(lengths, LengthsByHashes(&grams[at]));
      hn::Store(lengths, ByteTag(), &tile.lengths[at]);
      failed |= BitsOf(hn::Eq(lengths, Splat(0))) << lane;
    }
    tile.passed[block / kBlockSize] = ~failed & FirstBits(count - block);
  }
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

// Marks every hash that the bits `kept` can have at `offset` in the key.
void GramFilter::Hashes::Mark(GramKey key, size_t offset, uint32_t kept, unsigned mark) {
  const size_t known_bits = 8 * (key.length() - offset);
  const uint32_t free_bits = known_bits >= 32 ? 0 : kept >> known_bits << known_bits;
  const uint32_t bytes = static_cast<uint32_t>(key.bytes >> (8 * offset)) & kept;
  uint32_t rest = 0;
  do {
    entries[(bytes | rest) * kMultiplier >> shift] |= mark;
    rest = (rest - free_bits) & free_bits;
  } while (rest != 0);
}

void GramFilter::AddHashed(GramKey key) {
  const uint32_t kept = is_sparse ? kSparseBits : ~0U;
  grams.Mark(key, 0, kept, 1U << key.kind);
  if (is_sparse || key.length() > 4)
    grams.Mark(key, is_sparse ? 1 : key.length() - 4, kept, 0x10U << key.kind);
}

void GramFilter::AddShort(GramKey key) { shorts.Mark(key, 0, kShortBits, 1U << key.kind); }

void GramFilter::AddToBucket(GramKey key, size_t bucket) {
  has_buckets = true;
  for (size_t nibble = 0; nibble < 16; ++nibble) {
    for (size_t offset = 0; offset < kProbes; ++offset) {
      const bool is_any = offset >= key.length();
      if (is_any || key.At(offset) % 16 == nibble) probes[offset].low[nibble] |= 1U << bucket;
      if (is_any || key.At(offset) / 16 == nibble) probes[offset].high[nibble] |= 1U << bucket;
    }
    if ((nibble >> (bucket % 4) & 1) != 0)
      (bucket < 4 ? lengths_of_buckets.low : lengths_of_buckets.high)[nibble] |= 1U << key.kind;
  }
}

GramKernel ChooseGramKernel(VectorTarget target) { return NERODE_DISPATCH(target, ScanGrams); }

}  // namespace nerode::internal
#endif
