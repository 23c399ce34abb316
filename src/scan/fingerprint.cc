#include "scan/fingerprint.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/fingerprint.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

HWY_INLINE Bytes BucketsOf(const Fingerprint::Probe& probe, Bytes bytes) {
  return hn::And(LookupNibble(probe.by_low_nibble.data(), LowNibbles(bytes)),
                 LookupNibble(probe.by_high_nibble.data(), HighNibbles(bytes)));
}

// Tests the block at `text`, all of whose probed bytes can be read.
template <size_t kProbes>
HWY_INLINE uint64_t TestBlock(const Fingerprint& fingerprint, const uint8_t* text) {
  uint64_t failed = 0;
  for (size_t lane = 0; lane < Hits::kBlockSize; lane += ByteLanes()) {
    Bytes buckets = Splat(0xFF);
    for (size_t i = 0; i < kProbes; ++i) {
      const Fingerprint::Probe& probe = fingerprint.probes[i];
      buckets = hn::And(buckets, BucketsOf(probe, LoadBytes(text + lane + probe.offset)));
    }
    failed |= BitsOf(hn::Eq(buckets, Splat(0))) << lane;
  }
  return ~failed;
}

// Tests a block of which only `left` bytes can be read.
template <size_t kProbes>
HWY_INLINE uint64_t TestLastBlock(const Fingerprint& fingerprint, const uint8_t* text,
                                  size_t left) {
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<uint8_t, 2 * Hits::kBlockSize> padded = {};
  std::memcpy(padded.data(), text, std::min(left, padded.size()));
  return TestBlock<kProbes>(fingerprint, padded.data());
#else
  uint64_t failed = 0;
  for (size_t lane = 0; lane < Hits::kBlockSize; lane += ByteLanes()) {
    Bytes buckets = Splat(0xFF);
    for (size_t i = 0; i < kProbes; ++i) {
      const Fingerprint::Probe& probe = fingerprint.probes[i];
      const size_t skipped = std::min(lane + probe.offset, left);
      buckets = hn::And(buckets, BucketsOf(probe, LoadFew(text + skipped, left - skipped)));
    }
    failed |= BitsOf(hn::Eq(buckets, Splat(0))) << lane;
  }
  return ~failed;
#endif
}

template <size_t kProbes>
void ScanFingerprint(const Fingerprint& fingerprint, const ScanRange& range, Hits& hits) {
  const auto [text, begin, stop, end] = range;
  const size_t reach = Hits::kBlockSize + fingerprint.last_offset;
  HitWriter out(hits);
  size_t at = begin;
  if (end - at >= reach) {
    // A copy that no store can alias, so that its tables stay in registers.
    const Fingerprint local = fingerprint;
    const size_t whole_stop = std::min(stop, end - reach + 1);
    for (; at < whole_stop && !out.full(); at += Hits::kBlockSize) {
      out.Add(at, TestBlock<kProbes>(local, text + at));
    }
  }
  for (; at < stop && !out.full(); at += Hits::kBlockSize) {
    out.Add(at, TestLastBlock<kProbes>(fingerprint, text + at, end - at) & FirstBits(end - at));
  }
  out.Finish(std::min(at, end));
}

template <size_t kProbes>
bool AnyPasses(const Fingerprint& fingerprint, const uint8_t* text, size_t size) {
  for (; size > Hits::kBlockSize; text += Hits::kBlockSize, size -= Hits::kBlockSize) {
    if (TestLastBlock<kProbes>(fingerprint, text, size) != 0) return true;
  }
  return (TestLastBlock<kProbes>(fingerprint, text, size) & FirstBits(size)) != 0;
}

template <size_t kProbes>
constexpr FingerprintKernels kKernels = {&ScanFingerprint<kProbes>, &AnyPasses<kProbes>};

FingerprintKernels GetFingerprintKernels(size_t probe_count) {
  return std::array{kKernels<1>, kKernels<2>, kKernels<3>, kKernels<4>}[probe_count - 1];
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

FingerprintKernels ChooseFingerprintKernels(VectorTarget target, size_t probe_count) {
  return NERODE_DISPATCH(target, GetFingerprintKernels)(probe_count);
}

}  // namespace nerode::internal
#endif
