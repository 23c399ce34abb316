// Building blocks for the kernels. Highway compiles this file once for each instruction set.

#if defined(NERODE_SCAN_VECTOR_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NERODE_SCAN_VECTOR_INL_H_
#undef NERODE_SCAN_VECTOR_INL_H_
#else
#define NERODE_SCAN_VECTOR_INL_H_
#endif

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/assert.h"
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

// The place may lie beyond the text, so no pointer is formed to it by arithmetic.
HWY_INLINE const void* PlaceOf(const uint8_t* text, size_t at) {
  return std::bit_cast<const void*>(std::bit_cast<uintptr_t>(text) + at);
}

HWY_INLINE void Prefetch(const uint8_t* text, size_t at) { __builtin_prefetch(PlaceOf(text, at)); }

// The lowest `count` bits.
HWY_INLINE uint64_t FirstBits(size_t count) {
  return count >= 64 ? ~uint64_t{0} : (uint64_t{1} << count) - 1;
}

#if HWY_MAX_BYTES == 64
// Reads the bytes whose bits are set, and takes the others to be zero.
HWY_INLINE Bytes LoadWhere(uint64_t bits, const uint8_t* at) {
  return hn::MaskedLoad(hn::LoadMaskBits(ByteTag(), reinterpret_cast<const uint8_t*>(&bits)),
                        ByteTag(), at);
}
#endif

// The little-endian number at `at`.
template <typename Word>
HWY_INLINE uint64_t WordAt(const uint8_t* at) {
  static_assert(std::endian::native == std::endian::little);
  Word word = 0;
  std::memcpy(&word, at, sizeof(word));
  return word;
}

// A PaddedText reads a text as if zeros followed it, and touches no memory beyond it. `Load` reads
// from `at + offset`, where `at` is no more than the size and `offset` is at most 64. Loads that
// differ only in `offset` share most of their work.
#if HWY_TARGET == HWY_SCALAR || HWY_MAX_BYTES == 64
class PaddedText {
 public:
  HWY_INLINE PaddedText(const uint8_t* text, size_t size) : text_(text), size_(size) {}

  HWY_INLINE Bytes Load(size_t at, size_t offset = 0) const {
    NERODE_ASSERT(at <= size_);
#if HWY_TARGET == HWY_SCALAR
    return Splat(at + offset < size_ ? text_[at + offset] : 0);
#else
    const size_t left = size_ - at;
    const size_t skipped = std::min(offset, left);
    if (HWY_LIKELY(left < 64)) return LoadWhere(FirstBits(left) >> skipped, text_ + at + skipped);
    return LoadWhere(FirstBits(left - skipped), text_ + at + skipped);
#endif
  }

 private:
  const uint8_t* text_;
  size_t size_;
};
#elif HWY_TARGET == HWY_AVX2
// AVX2 can mask a load by words of four bytes. The word that the end cuts comes from a register, so
// nothing branches on the size. Highway's own masked load may read every lane.
class PaddedText {
 public:
  HWY_INLINE PaddedText(const uint8_t* text, size_t size) : text_(text), size_(size) {
    uint64_t last = 0;
    if (HWY_LIKELY(size >= 4)) {
      last = WordAt<uint32_t>(text + size - 4);
    } else {
      for (size_t i = 0; i < size; ++i) last = last >> 8 | uint64_t{text[i]} << 24;
    }
    last_word_ = _mm256_set1_epi32(static_cast<int>(last));
  }

  HWY_INLINE Bytes Load(size_t at, size_t offset = 0) const {
    NERODE_ASSERT(at <= size_ && offset <= 64);
    const int left = static_cast<int>(std::min<size_t>(size_ - at, 128)) - static_cast<int>(offset);
    // The bits by which each word overhangs the end. It is loaded if that is negative, and a shift
    // by a negative count, or by 32 and more, gives zero.
    const __m256i overhang = _mm256_sub_epi32(
        _mm256_setr_epi32(32, 64, 96, 128, 160, 192, 224, 256), _mm256_set1_epi32(8 * left));
    const auto* const words = static_cast<const int*>(PlaceOf(text_, at + offset));
    return Bytes{_mm256_or_si256(_mm256_maskload_epi32(words, overhang),
                                 _mm256_srlv_epi32(last_word_, overhang))};
  }

 private:
  const uint8_t* text_;
  size_t size_;
  __m256i last_word_;
};
#else
// With no masked loads, a vector is read from further back and slid into place. Reading a padded
// copy instead would stall on the stores that made it.
class PaddedText {
 public:
  HWY_INLINE PaddedText(const uint8_t* text, size_t size) : text_(text), size_(size) {
    if (size < kPiece) {
      copy_ = Gathered(text, size);
      text_ = reinterpret_cast<const uint8_t*>(&copy_);
      size_ = kPiece;
    }
  }
  PaddedText(const PaddedText&) = delete;
  PaddedText& operator=(const PaddedText&) = delete;

  HWY_INLINE Bytes Load(size_t at, size_t offset = 0) const {
    static constexpr std::array<uint8_t, 2 * kPiece> kSlide = [] {
      std::array<uint8_t, 2 * kPiece> lanes = {};
      for (size_t i = 0; i < lanes.size(); ++i) lanes[i] = i < kPiece ? i : 0x80;
      return lanes;
    }();
    const size_t from = std::min(at + offset, size_ - kPiece);
    return hn::TableLookupBytesOr0(LoadBytes(text_ + from),
                                   LoadBytes(&kSlide[std::min(at + offset - from, kPiece)]));
  }

 private:
  static constexpr size_t kPiece = 16;

  using Piece [[gnu::vector_size(kPiece)]] = uint64_t;

  // Less than a piece is put together in registers, from loads that overlap.
  static HWY_INLINE Piece Gathered(const uint8_t* text, size_t size) {
    if (size >= 8)
      return Piece{WordAt<uint64_t>(text),
                   WordAt<uint64_t>(text + size - 8) >> 8 >> 8 * (15 - size)};
    if (size >= 4)
      return Piece{WordAt<uint32_t>(text) | WordAt<uint32_t>(text + size - 4) << 8 * (size - 4)};
    uint64_t word = 0;
    while (size > 0) word = word << 8 | text[--size];
    return Piece{word};
  }

  const uint8_t* text_;
  size_t size_;
  Piece copy_;
};
#endif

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

// The same by the low nibbles of ASCII bytes. Other bytes give zero. That is what the shuffles of
// x86 do by themselves.
HWY_INLINE Bytes LookupAscii(const uint8_t* table, Bytes bytes) {
  constexpr bool kIsX86 = (HWY_TARGET & (HWY_SSSE3 | HWY_AVX2 | HWY_AVX3)) != 0;
  return Lookup(table, kIsX86 ? bytes : hn::And(bytes, Splat(0x8F)));
}

HWY_INLINE Bytes LowNibbles(Bytes bytes) { return hn::And(bytes, Splat(0x0F)); }
HWY_INLINE Bytes HighNibbles(Bytes bytes) { return hn::ShiftRight<4>(bytes); }

// Bit i is set if lane i is.
HWY_INLINE uint64_t BitsOf(hn::Mask<ByteTag> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(ByteTag(), mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

// For each byte, its bit in an entry of a ByteSet's table.
HWY_INLINE Bytes RowBits(Bytes bytes) {
  alignas(16) static constexpr std::array<uint8_t, 16> kBitOfRow = {1, 2, 4, 8, 16, 32, 64, 128,
                                                                    1, 2, 4, 8, 16, 32, 64, 128};
  return LookupNibble(kBitOfRow.data(), HighNibbles(bytes));
}

// Bit i is set if lane i is in `set` and is ASCII. `rows` are the RowBits of the bytes.
HWY_INLINE uint64_t AsciiMemberBits(const ByteSet& set, Bytes bytes, Bytes rows) {
  return BitsOf(hn::TestBit(LookupAscii(set.lower_table(), bytes), rows));
}

// The same for any byte.
HWY_INLINE uint64_t MemberBits(const ByteSet& set, Bytes bytes, Bytes rows) {
  const Bytes upper = LookupAscii(set.upper_table(), hn::Xor(bytes, Splat(0x80)));
  return BitsOf(hn::TestBit(hn::Or(LookupAscii(set.lower_table(), bytes), upper), rows));
}
HWY_INLINE uint64_t MemberBits(const ByteSet& set, Bytes bytes) {
  return MemberBits(set, bytes, RowBits(bytes));
}

// Bit i is set if lane i is not ASCII.
HWY_INLINE uint64_t HighBits(Bytes bytes) {
  const hn::RebindToSigned<ByteTag> tag;
  return BitsOf(hn::RebindMask(ByteTag(), hn::Lt(hn::BitCast(tag, bytes), hn::Zero(tag))));
}

// Appends blocks to Hits, keeping those that are not empty.
class HitWriter {
 public:
  explicit HitWriter(Hits& hits) : hits_(hits), next_(hits.blocks.data()) {}

  size_t room() const { return static_cast<size_t>(hits_.blocks.data() + Hits::kCapacity - next_); }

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
