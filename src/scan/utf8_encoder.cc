// Each character is spelt at its longest in a lane, and a shuffle that is looked up by the lengths
// then closes the gaps (Lemire and Muła).

#include "scan/utf8_encoder.h"

#include <array>
#include <cstddef>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/utf8_encoder.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

#ifndef NERODE_SCAN_UTF8_PACKINGS
#define NERODE_SCAN_UTF8_PACKINGS
namespace nerode::internal {
namespace {

struct Packings {
  alignas(16) std::array<std::array<uint8_t, 16>, 256> shuffles;
  std::array<uint8_t, 256> sizes;
};

// A lane has a character's last `kLongest` bytes first. Its bits in the key say whether it is
// shorter than two bytes and, `kLanes` bits further on, than three.
template <size_t kLanes, size_t kLongest>
constexpr Packings MakePackings() {
  Packings packings = {};
  for (size_t key = 0; key < packings.sizes.size(); ++key) {
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const size_t unused = (key >> lane & 1) + (key >> (kLanes + lane) & 1);
      for (size_t byte = unused; byte < kLongest; ++byte)
        packings.shuffles[key][packings.sizes[key]++] =
            static_cast<uint8_t>(lane * 16 / kLanes + byte);
    }
  }
  return packings;
}

constexpr Packings kPackingsOfTwo = MakePackings<8, 2>();
constexpr Packings kPackingsOfThree = MakePackings<4, 3>();

}  // namespace
}  // namespace nerode::internal
#endif

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

HWY_INLINE uint8_t* EncodeOne(uint32_t c, uint8_t* out) {
  const int more = (c >= 0x80 ? 1 : 0) + (c >= 0x800 ? 1 : 0) + (c >= 0x10000 ? 1 : 0);
  const uint32_t aligned = c << (18 - 6 * more);
  out[0] = static_cast<uint8_t>((0xF0E0C000 >> 8 * more) | c >> 6 * more);
  out[1] = 0x80 | (aligned >> 12 & 0x3F);
  out[2] = 0x80 | (aligned >> 6 & 0x3F);
  out[3] = 0x80 | (aligned & 0x3F);
  return out + 1 + more;
}

#if HWY_TARGET != HWY_SCALAR
using Chars = hn::Vec128<uint16_t>;
constexpr hn::Full128<uint16_t> kCharTag;

HWY_INLINE Chars Each(uint16_t value) { return hn::Set(kCharTag, value); }

HWY_INLINE uint8_t KeyOf(hn::Mask128<uint16_t> mask) {
  std::array<uint8_t, 8> bits;
  hn::StoreMaskBits(kCharTag, mask, bits.data());
  return bits[0];
}

HWY_INLINE uint8_t* Pack(Chars lanes, const Packings& packings, size_t key, uint8_t* out) {
  const hn::Full128<uint8_t> tag;
  hn::StoreU(
      hn::TableLookupBytes(hn::BitCast(tag, lanes), hn::Load(tag, packings.shuffles[key].data())),
      tag, out);
  return out + packings.sizes[key];
}

HWY_INLINE uint8_t* EncodeEight(Chars c, uint8_t* out) {
  const auto is_one = hn::Eq(hn::And(c, Each(0xFF80)), Each(0));
  const auto is_short = hn::Eq(hn::And(c, Each(0xF800)), Each(0));
  const size_t ones = KeyOf(is_one);
  const size_t shorts = KeyOf(is_short);
  const Chars last = hn::IfThenElse(is_one, c, hn::Or(hn::And(c, Each(0x3F)), Each(0x80)));
  if (shorts == 0xFF) {
    const Chars both = hn::Or(hn::Or(hn::ShiftRight<6>(c), Each(0xC0)), hn::ShiftLeft<8>(last));
    return Pack(both, kPackingsOfTwo, ones, out);
  }
  const Chars markers = hn::IfThenElse(is_short, Each(0xC000), Each(0x80E0));
  const Chars first_two =
      hn::Or(hn::Or(hn::ShiftRight<12>(c), hn::And(hn::ShiftLeft<2>(c), Each(0x3F00))), markers);
  out = Pack(hn::InterleaveLower(kCharTag, first_two, last), kPackingsOfThree,
             (ones & 0xF) | (shorts & 0xF) << 4, out);
  return Pack(hn::InterleaveUpper(kCharTag, first_two, last), kPackingsOfThree,
              ones >> 4 | (shorts & 0xF0), out);
}

HWY_INLINE uint8_t* EncodeEight(const uint8_t* units, uint8_t* out) {
  return EncodeEight(hn::PromoteTo(kCharTag, hn::LoadU(hn::Full64<uint8_t>(), units)), out);
}

HWY_INLINE uint8_t* EncodeEight(const uint16_t* units, uint8_t* out) {
  return EncodeEight(hn::LoadU(kCharTag, units), out);
}

HWY_INLINE uint8_t* EncodeEight(const uint32_t* units, uint8_t* out) {
  const hn::Full128<uint32_t> tag;
  const auto first = hn::LoadU(tag, units);
  const auto second = hn::LoadU(tag, units + 4);
  if (hn::AllTrue(tag, hn::Eq(hn::ShiftRight<16>(hn::Or(first, second)), hn::Zero(tag))))
    return EncodeEight(
        hn::ConcatEven(kCharTag, hn::BitCast(kCharTag, second), hn::BitCast(kCharTag, first)), out);
  for (size_t i = 0; i < 8; ++i) out = EncodeOne(units[i], out);
  return out;
}
#endif

template <typename Unit>
size_t EncodeAll(const Unit* units, size_t count, uint8_t* out) {
  uint8_t* next = out;
  size_t at = 0;
#if HWY_TARGET != HWY_SCALAR
  for (; at + 8 <= count; at += 8) next = EncodeEight(units + at, next);
#endif
  for (; at < count; ++at) next = EncodeOne(units[at], next);
  return static_cast<size_t>(next - out);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

template <typename Unit>
Utf8Encoder<Unit> ChooseUtf8Encoder(VectorTarget target) {
  return NERODE_DISPATCH(target, EncodeAll<Unit>);
}

template Utf8Encoder<uint8_t> ChooseUtf8Encoder<uint8_t>(VectorTarget target);
template Utf8Encoder<uint16_t> ChooseUtf8Encoder<uint16_t>(VectorTarget target);
template Utf8Encoder<uint32_t> ChooseUtf8Encoder<uint32_t>(VectorTarget target);

}  // namespace nerode::internal
#endif
