#include "scan/edge_scan.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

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

// Keeps the bits that end `least` set bits in a row, in one block after another.
class RunSieve {
 public:
  explicit RunSieve(size_t least) {
    for (size_t i = 0, known = 1; known < least; known += shifts_[i++])
      shifts_[i] = static_cast<uint8_t>(std::min(known, least - known));
  }

  HWY_INLINE uint64_t Next(uint64_t bits) {
    // A run that ends in the first half of the block lies within this word.
    static_assert(EdgeRule::kMaxLeast <= 32);
    uint64_t seam = std::exchange(last_, bits) >> 32 | bits << 32;
    for (const uint8_t shift : shifts_) {
      bits &= bits << shift;
      seam &= seam << shift;
    }
    return bits | seam >> 32;
  }

 private:
  std::array<uint8_t, std::countr_zero(EdgeRule::kMaxLeast)> shifts_ = {};
  uint64_t last_ = 0;
};

template <bool kIsAscii, bool kCounts>
HWY_NOINLINE EdgeList ListBlocks(const EdgeRule rule, const ScanRange& range, EdgeQuota quota,
                                 uint32_t* offsets) {
  const uint64_t of_runs = rule.lists_runs ? ~uint64_t{0} : 0;
  const uint8_t* const text = range.text;
  const size_t begin = range.at;
  size_t stop = range.stop;
  // The blocks that have edges are noted first, so that those with none take no branch.
  std::array<Hits::Block, EdgeQuota::kMaxOffsets> blocks;
  size_t block_count = 0;
  size_t count = 0;
  size_t members = 0;
  uint64_t last_bit = 0;
  RunSieve sieve(rule.least);
  size_t at = begin;
  for (; at < stop && count < quota.offsets && members < quota.members; at += Hits::kBlockSize) {
    uint64_t bits = 0;
    uint64_t high = 0;
    const auto classify = [&](auto load) HWY_ATTR {
      for (size_t lane = 0; lane < Hits::kBlockSize; lane += ByteLanes()) {
        const Bytes bytes = load(at + lane);
        bits |= (kIsAscii ? AsciiMemberBits(rule.members, bytes, RowBits(bytes))
                          : MemberBits(rule.members, bytes))
                << lane;
        if (rule.stops_beyond_ascii) high |= HighBits(bytes) << lane;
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
    if (kCounts) bits = sieve.Next(bits);
    const uint64_t before = (bits << 1 | last_bit) & of_runs;
    last_bit = bits >> 63;
    const uint64_t edges = (bits ^ before) & inside;
    blocks[block_count] = {at - begin, edges};
    block_count += edges != 0 ? 1 : 0;
    count += hwy::PopCount(edges);
    members += hwy::PopCount(bits);
  }
  for (const Hits::Block& block : std::span(blocks).first(block_count))
    offsets = WriteOffsets(block.bits, static_cast<uint32_t>(block.at), offsets);
  return {count, std::min(at, stop)};
}

EdgeList ListEdges(const EdgeRule& rule, const ScanRange& range, EdgeQuota quota,
                   uint32_t* offsets) {
  const bool is_ascii = rule.members.IsAscii();
  const auto list = rule.least > 1
                        ? (is_ascii ? ListBlocks<true, true> : ListBlocks<false, true>)
                        : (is_ascii ? ListBlocks<true, false> : ListBlocks<false, false>);
  return list(rule, range, quota, offsets);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

EdgeKernel ChooseEdgeKernel(VectorTarget target) { return NERODE_DISPATCH(target, ListEdges); }

}  // namespace nerode::internal
#endif
