#include "scan/fingerprint.h"

#include <algorithm>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/fingerprint.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// The two ways to probe. Each folds the probes' verdicts into a vector, and reads the result off
// it.
struct ByNibbles {
  static HWY_INLINE Bytes Start() { return Splat(0xFF); }
  static HWY_INLINE Bytes Fold(Bytes buckets, const Fingerprint::Probe& probe, Bytes bytes) {
    return hn::And(buckets, hn::And(LookupNibble(probe.by_low_nibble.data(), LowNibbles(bytes)),
                                    LookupNibble(probe.by_high_nibble.data(), HighNibbles(bytes))));
  }
  static HWY_INLINE Bytes Either(Bytes a, Bytes b) { return hn::Or(a, b); }
  static HWY_INLINE uint64_t Passed(Bytes buckets) { return BitsOf(hn::Ne(buckets, Splat(0))); }
};

struct BySharedBits {
  static HWY_INLINE Bytes Start() { return Splat(0); }
  static HWY_INLINE Bytes Fold(Bytes wrong, const Fingerprint::Probe& probe, Bytes bytes) {
    return hn::OrAnd(wrong, hn::Xor(bytes, Splat(probe.shared.values)), Splat(probe.shared.bits));
  }
  static HWY_INLINE Bytes Either(Bytes a, Bytes b) { return hn::Min(a, b); }
  static HWY_INLINE uint64_t Passed(Bytes wrong) { return BitsOf(hn::Eq(wrong, Splat(0))); }
};

template <typename Way, size_t kProbes>
class Prober {
 public:
  static void Scan(const Fingerprint& fingerprint, const ScanRange& range, Hits& hits) {
    const auto [text, begin, stop, end] = range;
    HitWriter out(hits);
    size_t at = begin;
    if (const size_t reach = kGroupSize + fingerprint.last_offset; end - at >= reach) {
      at = ScanGroups(fingerprint, text, at, std::min(stop, end - reach + 1), out);
    }
    for (; at < stop && out.room() >= kGroupBlocks; at += Hits::kBlockSize) {
      uint64_t passed = 0;
      for (size_t lane = 0; lane < Hits::kBlockSize; lane += kLanes) {
        passed |= TestNearEnd(fingerprint, text, at + lane, end) << lane;
      }
      out.Add(at, passed & FirstBits(end - at));
    }
    out.Finish(std::min(at, end));
  }

  static size_t First(const Fingerprint& fingerprint, const uint8_t* text, size_t at, size_t end) {
    for (; at < end; at += kLanes) {
      const uint64_t passed = TestNearEnd(fingerprint, text, at, end);
      if (passed != 0) return std::min(at + static_cast<size_t>(std::countr_zero(passed)), end);
    }
    return end;
  }

 private:
  // Most groups have no hit, and one test dismisses them.
  static constexpr size_t kGroupBlocks = 4;
  static constexpr size_t kGroupSize = kGroupBlocks * Hits::kBlockSize;
  static constexpr size_t kLanes = hn::MaxLanes(ByteTag());

  // Takes a copy that no store can alias, so that its tables stay in registers.
  static HWY_INLINE size_t ScanGroups(const Fingerprint fingerprint, const uint8_t* text, size_t at,
                                      size_t stop, HitWriter& out) {
    for (; at < stop; at += kGroupSize) {
      Bytes verdicts[kGroupSize / kLanes];
      Bytes any = verdicts[0] = Probe(fingerprint, text + at);
      for (size_t i = 1; i < kGroupSize / kLanes; ++i) {
        any = Way::Either(any, verdicts[i] = Probe(fingerprint, text + at + i * kLanes));
      }
      if (HWY_LIKELY(Way::Passed(any) == 0)) continue;
      if (out.room() < kGroupBlocks) break;
      for (size_t block = 0; block < kGroupSize; block += Hits::kBlockSize) {
        uint64_t passed = 0;
        for (size_t lane = 0; lane < Hits::kBlockSize; lane += kLanes) {
          passed |= Way::Passed(verdicts[(block + lane) / kLanes]) << lane;
        }
        out.Add(at + block, passed);
      }
    }
    return at;
  }

  static HWY_INLINE Bytes Probe(const Fingerprint& fingerprint, const uint8_t* text) {
    Bytes verdict = Way::Start();
    for (size_t i = 0; i < kProbes; ++i) {
      const Fingerprint::Probe& probe = fingerprint.probes[i];
      verdict = Way::Fold(verdict, probe, LoadBytes(text + probe.offset));
    }
    return verdict;
  }

  // Tests one vector of positions, whose probes may reach beyond the end.
  static HWY_INLINE uint64_t TestNearEnd(const Fingerprint& fingerprint, const uint8_t* text,
                                         size_t at, size_t end) {
    if (at + kLanes + fingerprint.last_offset <= end) {
      return Way::Passed(Probe(fingerprint, text + at));
    }
    const PaddedText padded(text, end);
    Bytes verdict = Way::Start();
    for (size_t i = 0; i < kProbes; ++i) {
      const Fingerprint::Probe& probe = fingerprint.probes[i];
      verdict = Way::Fold(verdict, probe, padded.Load(at, probe.offset));
    }
    return Way::Passed(verdict);
  }
};

template <typename Way, size_t... kLess>
FingerprintKernels KernelsFor(size_t probe_count, std::index_sequence<kLess...> /*counts*/) {
  return std::array{FingerprintKernels{&Prober<Way, kLess + 1>::Scan,
                                       &Prober<Way, kLess + 1>::First}...}[probe_count - 1];
}

FingerprintKernels GetFingerprintKernels(const Fingerprint& fingerprint) {
  constexpr std::make_index_sequence<Fingerprint::kMaxProbes> kCounts;
  return fingerprint.by_shared_bits ? KernelsFor<BySharedBits>(fingerprint.probe_count, kCounts)
                                    : KernelsFor<ByNibbles>(fingerprint.probe_count, kCounts);
}

}  // namespace nerode::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nerode::internal {

FingerprintKernels ChooseFingerprintKernels(VectorTarget target, const Fingerprint& fingerprint) {
  return NERODE_DISPATCH(target, GetFingerprintKernels)(fingerprint);
}

}  // namespace nerode::internal
#endif
