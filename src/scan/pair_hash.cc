#include "scan/pair_hash.h"

#include <algorithm>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/pair_hash.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

constexpr size_t kTileSize = 1024;
// A tile's last positions look into the next block, and its pairs one byte further.
constexpr size_t kTileReach = kTileSize + Hits::kBlockSize + 1;

// Sets `places[i]` to the place of the entry for the pair at `text + 2 * i`, as PairTable::Allow
// works it out.
HWY_INLINE void HashPairs(const uint8_t* text, size_t count, uint16_t* places) {
  const hn::CappedTag<uint16_t, 32> tag;
  for (size_t i = 0; i < count; i += hn::Lanes(tag)) {
#if HWY_TARGET == HWY_SCALAR
    const auto pairs = hn::Set(tag, text[2 * i] | text[2 * i + 1] << 8);
#else
    const auto pairs = hn::BitCast(tag, LoadBytes(text + 2 * i));
#endif
    auto place = hn::And(pairs, hn::Set(tag, 0x001F));
    place = hn::OrAnd(place, hn::ShiftRight<1>(pairs), hn::Set(tag, 0x0020));
    place = hn::OrAnd(place, hn::ShiftRight<2>(pairs), hn::Set(tag, 0x07C0));
    hn::StoreU(place, tag, places + i);
  }
}

using Halves [[gnu::vector_size(16)]] = uint64_t;

// An entry, moved up by so many bytes.
template <int kBytes>
HWY_INLINE Halves Raised(const uint64_t& entry) {
#if HWY_TARGET == HWY_SCALAR
  return Halves{entry << 8 * kBytes, entry >> 8 >> 8 * (7 - kBytes)};
#else
  const hn::Full128<uint64_t> tag;
  const auto wide = hn::ZeroExtendVector(tag, hn::LoadU(hn::Full64<uint64_t>(), &entry));
  return std::bit_cast<Halves>(hn::ShiftLeftBytes<kBytes>(tag, wide).raw);
#endif
}

// Sets `forbidden[i + 7]` to the buckets that position i fails, for each i below `count`, which is
// a multiple of the block size.
template <int... kAt>
HWY_INLINE void TestTile(const PairTable& table, const uint8_t* text, size_t count,
                         uint8_t* forbidden, std::integer_sequence<int, kAt...> /*group*/) {
  std::array<std::array<uint16_t, kTileReach / 2>, 2> places;
  const size_t pair_count = count + PairTable::kDepth;
  HashPairs(text, pair_count / 2, places[0].data());
  HashPairs(text + 1, pair_count / 2, places[1].data());

  const uint64_t* entries = table.entries();
  Halves carry = {};
  const auto test_group = [&](size_t at) HWY_ATTR {
    const Halves sum = (Raised<kAt>(entries[places[kAt % 2][at / 2 + kAt / 2]]) | ...);
    const uint64_t complete = (sum | carry)[0];
    std::memcpy(forbidden + at, &complete, sizeof(complete));
    carry = Halves{sum[1], sum[1]};
  };
  for (size_t block = 0; block < count; block += Hits::kBlockSize) {
    // The text is read in bursts, which the processor does not see coming.
    Prefetch(text, block + 2 * kTileSize);
    HWY_UNROLL(8)
    for (size_t at = 0; at < Hits::kBlockSize; at += PairTable::kDepth) test_group(block + at);
  }
  test_group(count);
}

void ScanPairs(const PairTable& table, const ScanRange& range, Hits& hits) {
  const auto [text, begin, stop, end] = range;
  HitWriter out(hits);
  std::array<uint8_t, kTileReach> padded;
  std::array<uint8_t, kTileReach> forbidden;
  size_t at = begin;
  while (at < stop && out.room() >= kTileSize / Hits::kBlockSize) {
    const size_t count = hwy::RoundUpTo(std::min(stop - at, kTileSize), Hits::kBlockSize);
    const size_t reach = count + kTileReach - kTileSize;
    const uint8_t* tile = text + at;
    if (end - at < reach) {
      std::fill(std::copy(tile, text + end, padded.begin()), padded.begin() + reach, 0);
      tile = padded.data();
    }
    TestTile(table, tile, count, forbidden.data(),
             std::make_integer_sequence<int, PairTable::kDepth>());
    for (size_t block = 0; block < count; block += Hits::kBlockSize, at += Hits::kBlockSize) {
      uint64_t failed = 0;
      for (size_t lane = 0; lane < Hits::kBlockSize; lane += ByteLanes()) {
        const Bytes buckets = LoadBytes(&forbidden[PairTable::kDepth - 1 + block + lane]);
        failed |= BitsOf(hn::Eq(buckets, Splat(0xFF))) << lane;
      }
      out.Add(at, ~failed & FirstBits(end - at));
    }
  }
  out.Finish(std::min(at, end));
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {
namespace {

constexpr size_t kFirstByteHashes = 64;
constexpr size_t kSecondByteHashes = 32;

}  // namespace

PairTable::PairTable() : entries_(kFirstByteHashes * kSecondByteHashes, ~uint64_t{0}) {}

// The hash drops the bit that tells ASCII's two cases apart, so ignoring case costs nothing.
void PairTable::Allow(size_t bucket, size_t offset, const ByteSet& first, const ByteSet& second) {
  uint64_t firsts = 0;
  uint64_t seconds = 0;
  first.ForEach(
      [&](uint8_t byte) { firsts |= uint64_t{1} << ((byte & 0x1F) | (byte & 0x40) >> 1); });
  second.ForEach([&](uint8_t byte) { seconds |= uint64_t{1} << (byte & 0x1F); });
  for (; seconds != 0; seconds &= seconds - 1) {
    for (uint64_t rest = firsts; rest != 0; rest &= rest - 1) {
      const size_t hash = std::countr_zero(seconds) * kFirstByteHashes + std::countr_zero(rest);
      entries_[hash] &= ~(uint64_t{1} << (8 * (kDepth - 1 - offset) + bucket));
    }
  }
}

PairKernel ChoosePairKernel(VectorTarget target) { return NERODE_DISPATCH(target, ScanPairs); }

}  // namespace nerode::internal
#endif
