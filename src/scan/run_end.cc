#include "scan/run_end.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "base/assert.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/run_end.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

constexpr size_t kGroupSize = 4 * hn::MaxLanes(ByteTag());

HWY_INLINE std::optional<uint8_t> OnlyAsciiMember(const ByteSet& set) {
  const uint64_t low = WordAt<uint64_t>(set.lower_table());
  const uint64_t high = WordAt<uint64_t>(set.lower_table() + 8);
  if (hwy::PopCount(low) + hwy::PopCount(high) != 1) return std::nullopt;
  const int bit = std::countr_zero(low | high);
  return static_cast<uint8_t>(bit % 8 * 16 + bit / 8 + (low == 0 ? 8 : 0));
}

// The next two pass over groups of vectors that are plainly within a run, with one test for each.
// A byte that has a bit of `doubtful` may end it.

HWY_INLINE size_t CrossGroupsWithout(uint8_t stop, Bytes doubtful, const uint8_t* text, size_t at,
                                     size_t end) {
  for (const Bytes stops = Splat(stop); end - at >= kGroupSize; at += kGroupSize) {
    Bytes found = Splat(0);
    Bytes any = Splat(0);
    for (size_t lane = 0; lane < kGroupSize; lane += ByteLanes()) {
      const Bytes bytes = LoadBytes(text + at + lane);
      found = hn::Or(found, hn::VecFromMask(ByteTag(), hn::Eq(bytes, stops)));
      any = hn::Or(any, bytes);
    }
    if (HighBits(hn::OrAnd(found, any, doubtful)) != 0) break;
  }
  return at;
}

HWY_NOINLINE size_t CrossGroups(const ByteSet& set, const uint8_t* text, size_t at, size_t end) {
  const ByteSet stops = ~set;
  const Bytes doubtful = Splat(set.HasAllBeyondAscii() ? 0 : 0x80);
  // Most long runs are like those of `.` and `[^"]`.
  if (const std::optional<uint8_t> stop = OnlyAsciiMember(stops))
    return CrossGroupsWithout(*stop, doubtful, text, at, end);
  for (; end - at >= kGroupSize; at += kGroupSize) {
    Bytes found = Splat(0);
    Bytes any = Splat(0);
    for (size_t lane = 0; lane < kGroupSize; lane += ByteLanes()) {
      const Bytes bytes = LoadBytes(text + at + lane);
      found = hn::OrAnd(found, LookupAscii(stops.lower_table(), bytes), RowBits(bytes));
      any = hn::Or(any, bytes);
    }
    if (!hn::AllTrue(ByteTag(), hn::Eq(hn::OrAnd(found, any, doubtful), Splat(0)))) break;
  }
  return at;
}

size_t RunEnd(const ByteSet& set, const uint8_t* text, size_t at, size_t end) {
  NERODE_ASSERT(at <= end);
  const size_t lanes = ByteLanes();
  // Most runs end within a few vectors.
  for (size_t left = 4; end - at >= lanes;) {
    const uint64_t members = MemberBits(set, LoadBytes(text + at));
    if (members != FirstBits(lanes)) return at + static_cast<size_t>(std::countr_one(members));
    at += lanes;
    if (--left == 0) at = CrossGroups(set, text, at, end);
  }
  if (at == end) return end;
  const uint64_t members = MemberBits(set, PaddedText(text, end).Load(at)) & FirstBits(end - at);
  return at + static_cast<size_t>(std::countr_one(members));
}

size_t RunBegin(const ByteSet& set, const uint8_t* text, size_t floor, size_t at) {
  const size_t lanes = ByteLanes();
  for (; at - floor >= lanes; at -= lanes) {
    const uint64_t stops = MemberBits(set, LoadBytes(text + at - lanes)) ^ FirstBits(lanes);
    if (stops != 0) return at - lanes + std::bit_width(stops);
  }
  const uint64_t stops = ~MemberBits(set, PaddedText(text, at).Load(floor)) & FirstBits(at - floor);
  return floor + std::bit_width(stops);
}

bool HasRun(const ByteSet& set, size_t length, const ScanRange& range) {
  const auto [text, begin, stop, end] = range;
  for (size_t at = begin; at + length <= stop; at += Hits::kBlockSize + 1 - length) {
    const size_t count = std::min(stop - at, Hits::kBlockSize);
    uint64_t runs = 0;
    for (size_t lane = 0; lane < count; lane += ByteLanes()) {
      const Bytes bytes = end - (at + lane) >= ByteLanes() ? LoadBytes(text + at + lane)
                                                           : PaddedText(text, end).Load(at + lane);
      runs |= MemberBits(set, bytes) << lane;
    }
    runs &= FirstBits(count);
    for (size_t known = 1; known < length; known *= 2)
      runs &= runs >> std::min(known, length - known);
    if (runs != 0) return true;
  }
  return false;
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

RunEndKernel ChooseRunEndKernel(VectorTarget target) { return NERODE_DISPATCH(target, RunEnd); }

RunBeginKernel ChooseRunBeginKernel(VectorTarget target) {
  return NERODE_DISPATCH(target, RunBegin);
}

HasRunKernel ChooseHasRunKernel(VectorTarget target) { return NERODE_DISPATCH(target, HasRun); }

}  // namespace nerode::internal
#endif
