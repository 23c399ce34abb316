// Building blocks for the kernels. Highway compiles this file once for each instruction set.

#if defined(NERODE_SCAN_VECTOR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NERODE_SCAN_VECTOR_INL_H_
#undef NERODE_SCAN_VECTOR_INL_H_
#else
#define NERODE_SCAN_VECTOR_INL_H_
#endif

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/byte_set.h"
#include "hwy/highway.h"
#include "scan/hits.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using ByteTag = hn::CappedTag<uint8_t, 64>;
using Bytes = hn::Vec<ByteTag>;

HWY_INLINE size_t ByteLanes() { return hn::Lanes(ByteTag()); }
HWY_INLINE Bytes Splat(uint8_t byte) { return hn::Set(ByteTag(), byte); }
HWY_INLINE Bytes LoadBytes(const uint8_t* at) { return hn::LoadU(ByteTag(), at); }

// Loads up to `count` bytes, and touches no memory beyond them. The other lanes are zero.
HWY_INLINE Bytes LoadFew(const uint8_t* at, size_t count) {
  count = std::min(count, ByteLanes());
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<uint8_t, 64> padded = {};
  std::memcpy(padded.data(), at, count);
  return LoadBytes(padded.data());
#else
  return hn::MaskedLoad(hn::FirstN(ByteTag(), count), ByteTag(), at);
#endif
}

// Looks each lane up in a table of sixteen bytes. A lane is below 16, or has its top bit set and
// gives zero.
HWY_INLINE Bytes Lookup(const uint8_t* table, Bytes index) {
#if HWY_TARGET == HWY_SCALAR
  return Splat(hn::GetLane(index) < 16 ? table[hn::GetLane(index)] : 0);
#else
  return hn::TableLookupBytesOr0(hn::LoadDup128(ByteTag(), table), index);
#endif
}

// The same, where every lane is below 16.
HWY_INLINE Bytes LookupNibble(const uint8_t* table, Bytes index) {
#if HWY_TARGET == HWY_SCALAR
  return Lookup(table, index);
#else
  return hn::TableLookupBytes(hn::LoadDup128(ByteTag(), table), index);
#endif
}

HWY_INLINE Bytes LowNibbles(Bytes bytes) { return hn::And(bytes, Splat(0x0F)); }
HWY_INLINE Bytes HighNibbles(Bytes bytes) { return hn::ShiftRight<4>(bytes); }

// Bit i is set if lane i is.
HWY_INLINE uint64_t BitsOf(hn::Mask<ByteTag> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(ByteTag(), mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

// The lowest `count` bits.
HWY_INLINE uint64_t FirstBits(size_t count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

// Bit i is set if lane i is in `set`.
HWY_INLINE uint64_t MemberBits(const ByteSet& set, Bytes bytes) {
  alignas(16) static constexpr std::array<uint8_t, 16> kBitOfRow = {1, 2, 4, 8, 16, 32, 64, 128,
                                                                    1, 2, 4, 8, 16, 32, 64, 128};
  const Bytes index = hn::And(bytes, Splat(0x8F));
  const Bytes rows = hn::Or(Lookup(set.lower_table(), index),
                            Lookup(set.upper_table(), hn::Xor(index, Splat(0x80))));
  return BitsOf(hn::TestBit(rows, Lookup(kBitOfRow.data(), HighNibbles(bytes))));
}

// Appends blocks to Hits, keeping those that are not empty.
class HitWriter {
 public:
  explicit HitWriter(Hits& hits) : hits_(hits), next_(hits.blocks.data()) {}

  size_t room() const { return static_cast<size_t>(hits_.blocks.data() + Hits::kCapacity - next_); }
  bool full() const { return next_ == hits_.blocks.data() + Hits::kCapacity; }

  void Add(size_t at, uint64_t bits) {
    *next_ = {at, bits};
    next_ += bits != 0 ? 1 : 0;
  }
  void Finish(size_t scanned_to) {
    hits_.count = Hits::kCapacity - room();
    hits_.scanned_to = scanned_to;
  }

 private:
  Hits& hits_;
  Hits::Block* next_;
};

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NERODE_SCAN_VECTOR_INL_H_
