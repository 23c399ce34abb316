#include "filter/fingerprint_fit.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "absl/container/inlined_vector.h"
#include "base/byte_set.h"
#include "base/tuning.h"

namespace nerode::internal {
namespace {

using Nibbles = ByteSet::Nibbles;
using Way = Fingerprint::Way;
// One for each of four buckets.
using Floats [[gnu::vector_size(16)]] = float;
using Ints [[gnu::vector_size(16)]] = int32_t;
// Logarithms of chances, for all buckets.
using LogChances = std::array<Floats, kBucketCount / 4>;

// In the order of the ways.
constexpr std::array kProbeCosts = {costs::kSharedBitsProbe, costs::kLowNibbleProbe,
                                    costs::kNibbleProbe, costs::kNibbleProbe};

Way WayOfFirstProbe(Way way) { return way == Way::kSets ? Way::kSharedBits : way; }

double ScanCost(Way way, size_t probes) {
  return kProbeCosts[Index(WayOfFirstProbe(way))] +
         kProbeCosts[Index(way)] * static_cast<double>(probes - 1);
}

// A float's bits are nearly its logarithm. That is within six per cent, and needs no call.
constexpr int32_t kBitsOfOne = std::bit_cast<int32_t>(1.0F);
constexpr float kLogOfNever = -100 * (1 << 23);

float RoughLog(double share) {
  return static_cast<float>(std::bit_cast<int32_t>(static_cast<float>(share)) - kBitsOfOne);
}
Floats RoughExp(Floats log) {
  return std::bit_cast<Floats>(
      __builtin_convertvector(log > kLogOfNever ? log : kLogOfNever, Ints) + kBitsOfOne);
}

// What the strings have at one offset.
struct Slice {
  std::array<Nibbles, kBucketCount> buckets = {};
  Nibbles all;
  ByteSet bytes;
};

class Fitter {
 public:
  Fitter(std::span<const SetString> strings, const ByteSetPool& sets,
         const Frequencies& frequencies)
      : frequencies_(frequencies),
        bucket_count_(std::min(strings.size(), kBucketCount)),
        shortest_(std::ranges::min(strings, {}, &SetString::length).length),
        slices_(std::ranges::max(strings, {}, &SetString::length).length) {
    const Order order = InOrderOfBuckets(strings);
    for (size_t i = 0; i < order.size(); ++i) {
      const size_t bucket = i * bucket_count_ / order.size();
      for (size_t offset = 0; offset < slices_.size(); ++offset) {
        const ByteSet& bytes = sets.SetAt(*order[i], offset);
        const Nibbles nibbles = bytes.nibbles();
        slices_[offset].bytes |= bytes;
        slices_[offset].buckets[bucket] |= nibbles;
        slices_[offset].all |= nibbles;
      }
    }
  }

  FingerprintFit Fit() const {
    Choice best = Choose(Way::kSharedBits, std::numeric_limits<double>::infinity());
    if (bucket_count_ > 1 || !AreBitsExact()) {
      for (const Way way : {Way::kLowNibble, Way::kNibbles, Way::kSets}) {
        if (best.cautious_cost <= ScanCost(way, 1)) break;
        // Sets only stand in for nibbles. Beside a lone byte they would often cost more than the
        // few hits that a small sample has made too much of.
        if (way == Way::kSets && best.way != Way::kNibbles) break;
        const Choice other = Choose(way, best.cautious_cost);
        if (other.cautious_cost < best.cautious_cost) best = other;
      }
    }
    FingerprintFit fit = {{.probe_count = best.offsets.size(), .way = best.way}, best.cost};
    for (size_t i = 0; i < best.offsets.size(); ++i) {
      Fingerprint::Probe& probe = fit.fingerprint.probes[i];
      probe.offset = best.offsets[i];
      const Slice& slice = slices_[probe.offset];
      probe.shared = slice.all.Shared();
      for (size_t bucket = 0; bucket < bucket_count_; ++bucket)
        probe.Allow(bucket, slice.buckets[bucket]);
      if (best.way == Way::kSets) probe.AllowOnly(slice.bytes);
      fit.fingerprint.last_offset = std::max(fit.fingerprint.last_offset, probe.offset);
    }
    fit.fingerprint.overhangs = fit.fingerprint.last_offset >= shortest_;
    return fit;
  }

 private:
  using Order = absl::InlinedVector<const SetString*, kMaxHeads>;

  struct Choice {
    Way way;
    absl::InlinedVector<uint8_t, Fingerprint::kMaxProbes> offsets;
    double cost = 0;
    double cautious_cost = std::numeric_limits<double>::infinity();
  };

  struct Candidate {
    LogChances shares;  // Of the bytes that each bucket lets through.
    float power;        // How much it still tells, given the probes so far.
  };

  // A short string allows anything beyond its end, so strings of like length go together, and among
  // those the ones that begin alike.
  static Order InOrderOfBuckets(std::span<const SetString> strings) {
    Order order;
    for (const SetString& string : strings) order.push_back(&string);
    if (order.size() <= kBucketCount) return order;
    std::ranges::sort(order, [](const SetString* a, const SetString* b) {
      const auto rank = [](const SetString* s) {
        return std::min(s->length, costs::kCountedFactorBytes);
      };
      if (rank(a) != rank(b)) return rank(a) < rank(b);
      return std::ranges::lexicographical_compare(a->view(), b->view());
    });
    return order;
  }

  // Whether the shared bits tell as many bytes apart as nibbles would.
  bool AreBitsExact() const {
    return std::ranges::all_of(
        slices_, [](const Slice& slice) { return slice.all == NibblesOf(slice.all.Shared()); });
  }

  // Of the bytes that have these bits.
  static Nibbles NibblesOf(ByteSet::SharedBits shared) {
    unsigned lows = 1U << shared.values % 16;
    unsigned highs = 1U << shared.values / 16;
    for (unsigned bit = 1; bit < 16; bit *= 2) {
      if ((shared.bits & bit) == 0) lows |= lows << bit;
      if ((shared.bits / 16 & bit) == 0) highs |= highs << bit;
    }
    return {static_cast<uint16_t>(lows), static_cast<uint16_t>(highs)};
  }

  LogChances SharesOf(const Slice& slice, Way way) const {
    LogChances shares;
    shares.fill(Floats{} + kLogOfNever);
    if (way == Way::kSharedBits) {
      const ByteSet::SharedBits shared = slice.all.Shared();
      shares[0][0] =
          std::popcount(shared.bits) < 3 ? 0 : RoughLog(frequencies_.Of(NibblesOf(shared)));
      return shares;
    }
    if (way == Way::kSets) {
      shares[0][0] = RoughLog(frequencies_.Of(slice.bytes));
      return shares;
    }
    for (size_t i = 0; i < bucket_count_; ++i) {
      const Nibbles nibbles = slice.buckets[i];
      shares[i / 4][i % 4] =
          RoughLog(frequencies_.Of(way == Way::kNibbles ? nibbles : Nibbles{nibbles.lows, 0xFFFF}));
    }
    return shares;
  }

  // The nearer a byte is to one that has passed, the less it tells. Bytes of a class such as the
  // letters come in runs, so a second test of it tells little anywhere.
  float PowerAfter(size_t offset, size_t tested) const {
    if (offset == tested) return 0;
    const Slice& slice = slices_[offset];
    if (slice.all.lows == 0xFFFF && slice.buckets == slices_[tested].buckets) return 0.4F;
    return 0.9F - 0.3F / std::abs(static_cast<float>(offset) - static_cast<float>(tested));
  }

  static LogChances With(LogChances chances, const Candidate& added) {
    for (size_t i = 0; i < chances.size(); ++i) chances[i] += added.power * added.shares[i];
    return chances;
  }

  static float OfAnyBucket(const LogChances& chances) {
    const Floats sum = RoughExp(chances[0]) + RoughExp(chances[1]);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
  }

  // Adds the most telling probe for as long as that pays, and may beat `rival`.
  Choice Choose(Way way, double rival) const {
    std::array<Candidate, SetString::kMaxLength> candidates;
    for (size_t i = 0; i < slices_.size(); ++i)
      candidates[i] = {SharesOf(slices_[i], WayOfFirstProbe(way)), 1};
    Choice choice = {way};
    LogChances chances = {};
    for (size_t count = 1; count <= Fingerprint::kMaxProbes; ++count) {
      const double scan_cost = ScanCost(way, count);
      if (scan_cost >= std::min(choice.cautious_cost, rival)) break;
      if (count == 2 && way != WayOfFirstProbe(way)) {
        for (size_t i = 0; i < slices_.size(); ++i)
          candidates[i].shares = SharesOf(slices_[i], way);
      }
      size_t best = 0;
      float least = std::numeric_limits<float>::infinity();
      for (size_t i = 0; i < slices_.size(); ++i) {
        const float chance = OfAnyBucket(With(chances, candidates[i]));
        if (chance >= least) continue;
        least = chance;
        best = i;
      }
      const double cautious_cost = scan_cost + costs::kProbeCaution * costs::kLookup * least;
      if (cautious_cost >= choice.cautious_cost) break;
      choice.offsets.push_back(static_cast<uint8_t>(best));
      choice.cost = scan_cost + costs::kLookup * least;
      choice.cautious_cost = cautious_cost;
      chances = With(chances, candidates[best]);
      for (size_t i = 0; i < slices_.size(); ++i)
        candidates[i].power = std::min(candidates[i].power, PowerAfter(i, best));
    }
    return choice;
  }

  const Frequencies& frequencies_;
  size_t bucket_count_;
  size_t shortest_;
  absl::InlinedVector<Slice, SetString::kMaxLength> slices_;
};

}  // namespace

FingerprintFit FitFingerprint(std::span<const SetString> strings, const ByteSetPool& sets,
                              const Frequencies& frequencies) {
  return Fitter(strings, sets, frequencies).Fit();
}

}  // namespace nerode::internal
