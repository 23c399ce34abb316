#include "scan/run_end.h"

#include <bit>

#include "base/assert.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/run_end.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

size_t RunEnd(const ByteSet& set, const uint8_t* text, size_t at, size_t end) {
  NERODE_ASSERT(at <= end);
  const size_t lanes = ByteLanes();
  for (; end - at >= lanes; at += lanes) {
    const uint64_t members = MemberBits(set, LoadBytes(text + at));
    if (members != FirstBits(lanes)) return at + static_cast<size_t>(std::countr_one(members));
  }
  if (at == end) return end;
  const uint64_t members = MemberBits(set, PaddedText(text, end).Load(at)) & FirstBits(end - at);
  return at + static_cast<size_t>(std::countr_one(members));
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

RunEndKernel ChooseRunEndKernel(VectorTarget target) { return NERODE_DISPATCH(target, RunEnd); }

}  // namespace nerode::internal
#endif
