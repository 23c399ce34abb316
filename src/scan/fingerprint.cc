#include "scan/fingerprint.h"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "scan/fingerprint.cc"
#include "hwy/foreach_target.h"  // IWYU pragma: keep
#include "scan/vector-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nerode::internal::HWY_NAMESPACE {

// The ways to probe. Each joins the probes' verdicts in a vector, which is zero where they fail.
// `First` is the way of the first probe.
struct BySharedBits {
  using First = BySharedBits;
  static HWY_INLINE Bytes Join(Bytes a, Bytes b) { return hn::And(a, b); }
  static HWY_INLINE Bytes Test(const Fingerprint::Probe& probe, Bytes bytes) {
    return hn::VecFromMask(
        ByteTag(), hn::Eq(hn::And(bytes, Splat(probe.shared.bits)), Splat(probe.shared.values)));
  }
  static HWY_INLINE uint64_t Passed(Bytes verdict) { return BitsOf(hn::MaskFromVec(verdict)); }
};

// The same where every probe allows one byte, which saves a third of the work.
struct ByBytes : BySharedBits {
  using First = ByBytes;
  static HWY_INLINE Bytes Test(const Fingerprint::Probe& probe, Bytes bytes) {
    return hn::VecFromMask(ByteTag(), hn::Eq(bytes, Splat(probe.shared.values)));
  }
};

struct ByLowNibble {
  using First = ByLowNibble;
  static HWY_INLINE Bytes Join(Bytes a, Bytes b) { return hn::And(a, b); }
  static HWY_INLINE Bytes Test(const Fingerprint::Probe& probe, Bytes bytes) {
    return LookupNibble(probe.by_low_nibble.data(), LowNibbles(bytes));
  }
  static HWY_INLINE uint64_t Passed(Bytes buckets) {
    return BitsOf(hn::Eq(buckets, Splat(0))) ^ FirstBits(ByteLanes());
  }
};

struct ByNibbles : ByLowNibble {
  using First = ByNibbles;
  static HWY_INLINE Bytes Test(const Fingerprint::Probe& probe, Bytes bytes) {
    return hn::And(ByLowNibble::Test(probe, bytes),
                   LookupNibble(probe.by_high_nibble.data(), HighNibbles(bytes)));
  }
};

struct BySets : ByNibbles {
  using First = BySharedBits;
  // The bits that two sets give have nothing to do with each other.
  static HWY_INLINE Bytes Join(Bytes a, Bytes b) { return hn::Min(a, b); }
};

template <typename Way, size_t kProbes>
class Prober {
 public:
  static void Scan(const Fingerprint& fingerprint, const ScanRange& range, Hits& hits) {
    const auto [text, begin, stop, end] = range;
    const Prober prober(fingerprint, text);
    HitWriter out(hits);
    size_t at = begin;
    if (const size_t reach = kGroupSize + fingerprint.last_offset; end - at >= reach) {
      if (stop - at >= kAlignedScan) at = prober.ScanToAlignment(at, out);
      at = prober.ScanGroups(at, std::min(stop, end - reach + 1), out);
    }
    for (; at < stop && out.room() >= kGroupBlocks; at += Hits::kBlockSize) {
      uint64_t passed = 0;
      for (size_t lane = 0; lane < Hits::kBlockSize && at + lane < end; lane += kLanes) {
        passed |= TestNearEnd(fingerprint, text, at + lane, end) << lane;
      }
      out.Add(at, passed & FirstBits(end - at));
    }
    out.Finish(std::min(at, end));
  }

  static size_t First(const Fingerprint& fingerprint, const uint8_t* text, size_t at, size_t end) {
    const size_t reach = kLanes + fingerprint.last_offset;
    if (end - at < reach) return FirstNearEnd(fingerprint, text, at, end);
    if (HWY_UNLIKELY(end - at >= kGroupSize + reach)) return FirstFarOn(fingerprint, text, at, end);
    return FirstInside(fingerprint, text, at, end);
  }

 private:
  static constexpr size_t kLanes = hn::MaxLanes(ByteTag());
  // Most groups have no hit, and one test dismisses them.
  static constexpr size_t kGroupSize = std::max(Hits::kBlockSize, 4 * kLanes);
  static constexpr size_t kGroupBlocks = kGroupSize / Hits::kBlockSize;
  static constexpr size_t kGroupVectors = kGroupSize / kLanes;
  // The processor does not fetch far enough ahead by itself, once a hit has interrupted it.
  static constexpr size_t kFetchedAhead = 1024;

  // A load that spans two lines of the cache counts as two. From this length on, it pays to align
  // those of one probe.
  static constexpr size_t kAlignedScan = 1024;

  // Takes copies that no store can alias, so that they stay in registers.
  HWY_INLINE Prober(const Fingerprint& fingerprint, const uint8_t* text) : text_(text) {
    for (size_t i = 0; i < kProbes; ++i) probes_[i] = fingerprint.probes[i];
  }

  static HWY_INLINE size_t StopOf(const Fingerprint& fingerprint, size_t end) {
    return fingerprint.overhangs ? end : end - std::min(end, fingerprint.last_offset);
  }

  static HWY_INLINE size_t Lowest(uint64_t bits) {
    return static_cast<size_t>(std::countr_zero(bits));
  }

  static HWY_NOINLINE size_t FirstNearEnd(const Fingerprint& fingerprint, const uint8_t* text,
                                          size_t at, size_t end) {
    const PaddedText padded(text, end);
    for (const size_t stop = StopOf(fingerprint, end); at < stop; at += kLanes) {
      const uint64_t passed = Way::Passed(Test(fingerprint.probes.data(), padded, at));
      if (passed != 0) return std::min(at + Lowest(passed), end);
    }
    return end;
  }

  // It takes two vectors at a time, and the last overlap, so that most lines take the same
  // branches. At least one fits between the place where the search began and the end.
  static HWY_INLINE size_t FirstInside(const Fingerprint& fingerprint, const uint8_t* text,
                                       size_t at, size_t end) {
    const size_t last = end - fingerprint.last_offset - kLanes;
    for (size_t second = 0;; at = second + kLanes) {
      const size_t first = std::min(at, last);
      second = std::min(at + kLanes, last);
      const Bytes lower = Test(fingerprint.probes.data(), Inside{text}, first);
      const Bytes upper = Test(fingerprint.probes.data(), Inside{text}, second);
      if (Way::Passed(hn::Or(lower, upper)) != 0) {
        const uint64_t passed = Way::Passed(lower);
        return passed != 0 ? first + Lowest(passed) : second + Lowest(Way::Passed(upper));
      }
      if (second == last) break;
    }
    return fingerprint.overhangs ? FirstNearEnd(fingerprint, text, last + kLanes, end) : end;
  }

  static HWY_NOINLINE size_t FirstFarOn(const Fingerprint& fingerprint, const uint8_t* text,
                                        size_t at, size_t end) {
    const Prober prober(fingerprint, text);
    const size_t last = end - fingerprint.last_offset - kGroupSize;
    Bytes verdicts[kGroupVectors];
    // The second group overlaps the first, so that the later ones are aligned.
    size_t step = kGroupSize - prober.MisalignmentAt(at);
    while (at <= last && !prober.TestGroup(at, verdicts)) at += std::exchange(step, kGroupSize);
    return FirstInside(fingerprint, text, at, end);
  }

  HWY_INLINE size_t MisalignmentAt(size_t at) const {
    return std::bit_cast<uintptr_t>(text_ + at + probes_[0].offset) % kLanes;
  }

  HWY_INLINE size_t ScanToAlignment(size_t at, HitWriter& out) const {
    const size_t count = kLanes - MisalignmentAt(at);
    out.Add(at, Way::Passed(Test(probes_.data(), Inside{text_}, at)) & FirstBits(count));
    return at + count;
  }

  HWY_INLINE size_t ScanGroups(size_t at, size_t stop, HitWriter& out) const {
    for (; at < stop; at += kGroupSize) {
      Bytes verdicts[kGroupVectors];
      if (HWY_LIKELY(!TestGroup(at, verdicts))) continue;
      if (out.room() < kGroupBlocks) break;
      for (size_t block = 0; block < kGroupSize; block += Hits::kBlockSize)
        out.Add(at + block, PassedIn(verdicts, block));
    }
    return at;
  }

  // Returns whether any position passes.
  HWY_INLINE bool TestGroup(size_t at, Bytes* verdicts) const {
    for (size_t block = 0; block < kGroupSize; block += Hits::kBlockSize)
      Prefetch(text_, at + block + kFetchedAhead);
    Bytes any = Splat(0);
    for (size_t i = 0; i < kGroupVectors; ++i) {
      verdicts[i] = Test(probes_.data(), Inside{text_}, at + i * kLanes);
      any = hn::Or(any, verdicts[i]);
    }
    return Way::Passed(any) != 0;
  }

  static HWY_INLINE uint64_t PassedIn(const Bytes* verdicts, size_t block) {
    uint64_t passed = 0;
    for (size_t lane = 0; lane < Hits::kBlockSize; lane += kLanes)
      passed |= Way::Passed(verdicts[(block + lane) / kLanes]) << lane;
    return passed;
  }

  // Tests one vector of positions, whose probes may reach beyond the end.
  static HWY_INLINE uint64_t TestNearEnd(const Fingerprint& fingerprint, const uint8_t* text,
                                         size_t at, size_t end) {
    const Fingerprint::Probe* const probes = fingerprint.probes.data();
    return Way::Passed(at + kLanes + fingerprint.last_offset <= end
                           ? Test(probes, Inside{text}, at)
                           : Test(probes, PaddedText(text, end), at));
  }

  // Reads a text as PaddedText does, but only within it.
  struct Inside {
    HWY_INLINE Bytes Load(size_t at, size_t offset) const { return LoadBytes(text + offset + at); }

    const uint8_t* text;
  };

  template <typename Source>
  static HWY_INLINE Bytes Test(const Fingerprint::Probe* probes, const Source& source, size_t at) {
    Bytes verdict = Way::First::Test(probes[0], source.Load(at, probes[0].offset));
    for (size_t i = 1; i < kProbes; ++i)
      verdict = Way::Join(verdict, Way::Test(probes[i], source.Load(at, probes[i].offset)));
    return verdict;
  }

  std::array<Fingerprint::Probe, kProbes> probes_;
  const uint8_t* text_;
};

template <typename Way, size_t... kLess>
FingerprintKernels KernelsFor(size_t probe_count, std::index_sequence<kLess...> /*counts*/) {
  return std::array{FingerprintKernels{&Prober<Way, kLess + 1>::Scan,
                                       &Prober<Way, kLess + 1>::First}...}[probe_count - 1];
}

FingerprintKernels GetFingerprintKernels(const Fingerprint& fingerprint) {
  constexpr std::make_index_sequence<Fingerprint::kMaxProbes> kCounts;
  const size_t count = fingerprint.probe_count;
  if (fingerprint.way == Fingerprint::Way::kSharedBits) {
    const bool has_bytes = std::ranges::all_of(
        std::span(fingerprint.probes).first(count),
        [](const Fingerprint::Probe& probe) { return probe.shared.bits == 0xFF; });
    return has_bytes ? KernelsFor<ByBytes>(count, kCounts)
                     : KernelsFor<BySharedBits>(count, kCounts);
  }
  if (fingerprint.way == Fingerprint::Way::kSets) return KernelsFor<BySets>(count, kCounts);
  return fingerprint.way == Fingerprint::Way::kLowNibble ? KernelsFor<ByLowNibble>(count, kCounts)
                                                         : KernelsFor<ByNibbles>(count, kCounts);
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
