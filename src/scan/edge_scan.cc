#include "scan/edge_scan.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/edge_scan.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// Writes a few offsets whether they are there or not, so that most blocks take the same branches.
HWY_INLINE uint32_t* WriteOffsets(uint64_t bits, uint32_t base, uint32_t* out) {
  uint32_t* const end = out + hwy::PopCount(bits);
  const auto write = [&](size_t count) {
    for (size_t i = 0; i < count; ++i, bits &= bits - 1)
      *out++ = base + static_cast<uint32_t>(std::countr_zero(bits));
  };
  for (write(4); out < end;) write(8);
  return end;
}

template <bool kStopsBeyondAscii>
HWY_INLINE EdgeList ListBlocks(const ByteSet members, uint64_t of_runs, const ScanRange& range,
                               size_t wanted, uint32_t* offsets) {
  const uint8_t* const text = range.text;
  const size_t begin = range.at;
  size_t stop = range.stop;
  uint32_t* out = offsets;
  uint64_t last_bit = 0;
  size_t at = begin;
  for (; at < stop && out < offsets + wanted; at += Hits::kBlockSize) {
    uint64_t bits = 0;
    uint64_t high = 0;
    const auto classify = [&](auto load) HWY_ATTR {
      for (size_t lane = 0; lane < Hits::kBlockSize; lane += ByteLanes()) {
        const Bytes bytes = load(at + lane);
        bits |= MemberBits(members, bytes) << lane;
        if (kStopsBeyondAscii) high |= BitsOf(hn::TestBit(bytes, Splat(0x80))) << lane;
      }
    };
    uint64_t inside = ~uint64_t{0};
    if (HWY_LIKELY(stop - at >= Hits::kBlockSize)) {
      classify([&](size_t from) HWY_ATTR { return LoadBytes(text + from); });
    } else {
      const PaddedText padded(text, range.end);
      classify([&](size_t from) HWY_ATTR { return padded.Load(at, from - at); });
      inside = FirstBits(stop - at);
    }
    if (HWY_UNLIKELY((high & inside) != 0)) {
      stop = at + static_cast<size_t>(std::countr_zero(high));
      inside = FirstBits(stop - at);
    }
    const uint64_t before = (bits << 1 | last_bit) & of_runs;
    last_bit = bits >> 63;
    out = WriteOffsets((bits ^ before) & inside, static_cast<uint32_t>(at - begin), out);
  }
  return {static_cast<size_t>(out - offsets), std::min(at, stop)};
}

EdgeList ListEdges(const EdgeRule& rule, const ScanRange& range, size_t wanted, uint32_t* offsets) {
  const uint64_t of_runs = rule.lists_runs ? ~uint64_t{0} : 0;
  return rule.stops_beyond_ascii ? ListBlocks<true>(rule.members, of_runs, range, wanted, offsets)
                                 : ListBlocks<false>(rule.members, of_runs, range, wanted, offsets);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

EdgeKernel ChooseEdgeKernel(VectorTarget target) { return NERODE_DISPATCH(target, ListEdges); }

}  // namespace nerode::internal
#endif
