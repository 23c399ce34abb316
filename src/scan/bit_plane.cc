#include "scan/bit_plane.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/bit_plane.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

void BitPlane(const uint8_t* bytes, uint8_t flags, std::span<uint64_t> plane) {
  for (uint64_t& word : plane) {
    uint64_t bits = 0;
    for (size_t lane = 0; lane < 64; lane += ByteLanes(), bytes += ByteLanes()) {
      bits |= BitsOf(hn::Ne(hn::And(LoadBytes(bytes), Splat(flags)), Splat(0))) << lane;
    }
    word = bits;
  }
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

BitPlaneKernel ChooseBitPlaneKernel(VectorTarget target) {
  return NERODE_DISPATCH(target, BitPlane);
}

}  // namespace nerode::internal
#endif
