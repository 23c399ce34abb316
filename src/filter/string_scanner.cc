#include "filter/string_scanner.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/tuning.h"
#include "filter/pair_fit.h"

namespace nerode::internal {
namespace {

using Buckets = std::array<std::vector<const SetString*>, kBucketCount>;
using BucketRates = std::array<double, kBucketCount>;

// A short string allows anything beyond its end, so strings of like length go together, and among
// those the ones that begin alike.
Buckets SortIntoBuckets(std::span<const SetString> strings) {
  std::vector<const SetString*> sorted;
  for (const SetString& string : strings) sorted.push_back(&string);
  std::ranges::sort(sorted, [](const SetString* a, const SetString* b) {
    const auto rank = [](const SetString* s) {
      return std::min<size_t>(s->length, PairTable::kDepth);
    };
    if (rank(a) != rank(b)) return rank(a) < rank(b);
    return std::ranges::lexicographical_compare(a->view(), b->view());
  });
  Buckets buckets;
  for (size_t i = 0; i < sorted.size(); ++i) {
    buckets[i * kBucketCount / sorted.size()].push_back(sorted[i]);
  }
  return buckets;
}

struct RatedProbe {
  Fingerprint::Probe probe;
  BucketRates shares = {};  // Of the bytes that each bucket lets through.
  BucketRates log_shares = {};
};

// Of the bytes whose two nibbles each occur in some member of `bytes`.
double ShareByNibbles(const ByteSet& bytes, const Frequencies& frequencies) {
  unsigned lows = 0;
  unsigned highs = 0;
  bytes.ForEach([&](uint8_t byte) {
    lows |= 1U << byte % 16;
    highs |= 1U << byte / 16;
  });
  double share = 0;
  for (; highs != 0; highs &= highs - 1) {
    for (unsigned left = lows; left != 0; left &= left - 1)
      share += frequencies.Of(
          static_cast<uint8_t>(16 * std::countr_zero(highs) + std::countr_zero(left)));
  }
  return share;
}

double ShareBySharedBits(ByteSet::SharedBits shared, const Frequencies& frequencies) {
  const unsigned free_bits = 0xFFU & ~unsigned{shared.bits};
  double share = frequencies.Of(shared.values);
  for (unsigned bits = free_bits; bits != 0; bits = (bits - 1) & free_bits)
    share += frequencies.Of(static_cast<uint8_t>(shared.values | bits));
  return share;
}

RatedProbe ProbeAt(size_t offset, bool by_shared_bits, const Buckets& buckets,
                   const ByteSetPool& sets, const Frequencies& frequencies) {
  RatedProbe rated;
  rated.probe.offset = offset;
  ByteSet all;
  for (size_t bucket = 0; bucket < kBucketCount; ++bucket) {
    if (buckets[bucket].empty()) continue;
    ByteSet bytes;
    for (const SetString* string : buckets[bucket]) bytes |= sets.SetAt(*string, offset);
    all |= bytes;
    if (by_shared_bits) continue;
    rated.probe.Allow(bucket, bytes);
    rated.shares[bucket] = bytes.IsFull() ? 1 : ShareByNibbles(bytes, frequencies);
  }
  if (by_shared_bits) {
    rated.probe.shared = all.Shared();
    rated.shares[0] = ShareBySharedBits(rated.probe.shared, frequencies);
  }
  for (size_t i = 0; i < kBucketCount; ++i) {
    if (rated.shares[i] > 0) rated.log_shares[i] = std::log(static_cast<float>(rated.shares[i]));
  }
  return rated;
}

// Bytes of a class such as the letters come in runs, so a second test of it tells little.
bool TestsOneWideClass(const Fingerprint::Probe& a, const Fingerprint::Probe& b,
                       bool by_shared_bits) {
  if (by_shared_bits) return a.shared == b.shared && std::popcount(a.shared.bits) < 4;
  return a.by_low_nibble == b.by_low_nibble && a.by_high_nibble == b.by_high_nibble &&
         std::ranges::count(a.by_low_nibble, 0) == 0;
}

// The chance of each bucket to pass once `added` joins the fingerprint. The nearer a byte is to one
// that has passed, the less it tells.
BucketRates ChancesWith(const RatedProbe& added, const Fingerprint& fingerprint,
                        BucketRates chances) {
  double power = 1;
  for (const Fingerprint::Probe& probe :
       std::span(fingerprint.probes).first(fingerprint.probe_count)) {
    const double distance = std::abs(static_cast<double>(probe.offset) - added.probe.offset);
    power = std::min(power, distance == 0 ? 0 : 0.9 - 0.3 / distance);
    if (TestsOneWideClass(probe, added.probe, fingerprint.by_shared_bits))
      power = std::min(power, 0.4);
  }
  for (size_t i = 0; i < kBucketCount; ++i) {
    chances[i] *=
        added.shares[i] == 0 ? 0 : std::exp(static_cast<float>(power * added.log_shares[i]));
  }
  return chances;
}

struct Fit {
  double cost;
  double cautious_cost;
};

// Adds the most telling probe for as long as that pays.
Fit FitFingerprint(const Buckets& buckets, size_t longest, const ByteSetPool& sets,
                   const Frequencies& frequencies, Fingerprint& fingerprint) {
  constexpr double kHitCost = costs::kProbeCaution * costs::kLookup;
  const double probe_cost =
      fingerprint.by_shared_bits ? costs::kSharedBitsProbe : costs::kNibbleProbe;
  std::vector<RatedProbe> probes;
  probes.reserve(longest);
  for (size_t offset = 0; offset < longest; ++offset) {
    probes.push_back(ProbeAt(offset, fingerprint.by_shared_bits, buckets, sets, frequencies));
  }
  BucketRates chances;
  chances.fill(1);
  double cost = std::numeric_limits<double>::infinity();
  while (fingerprint.probe_count < Fingerprint::kMaxProbes) {
    const RatedProbe* best = nullptr;
    for (const RatedProbe& probe : probes) {
      const BucketRates with = ChancesWith(probe, fingerprint, chances);
      const double cost_with = probe_cost * static_cast<double>(fingerprint.probe_count + 1) +
                               kHitCost * std::accumulate(with.begin(), with.end(), 0.0);
      if (cost_with >= cost) continue;
      cost = cost_with;
      best = &probe;
    }
    if (best == nullptr) break;
    chances = ChancesWith(*best, fingerprint, chances);
    fingerprint.probes[fingerprint.probe_count++] = best->probe;
    fingerprint.last_offset = std::max(fingerprint.last_offset, best->probe.offset);
  }
  return {probe_cost * static_cast<double>(fingerprint.probe_count) +
              costs::kLookup * std::accumulate(chances.begin(), chances.end(), 0.0),
          cost};
}

}  // namespace

StringScanner::StringScanner(std::span<const SetString> strings, const ByteSetPool& sets,
                             const Frequencies& frequencies, const CompiledPattern& compiled) {
  const VectorTarget target = compiled.vector_target;
  const double pair_hash_cost = compiled.tuning->pair_hash_cost;
  const Buckets buckets = SortIntoBuckets(strings);
  const size_t longest = std::ranges::max(strings, {}, &SetString::length).length;
  Fingerprint simple = {.by_shared_bits = true};
  const Fit by_shared_bits = FitFingerprint(buckets, longest, sets, frequencies, simple);
  // Nibbles cost more, so they cannot win unless they tell more bytes apart.
  const auto is_described = [&](ByteSetId id) {
    return sets.sets()[id].Shared().Describe(sets.sets()[id]);
  };
  const bool is_plain = strings.size() == 1 && std::ranges::all_of(strings[0].view(), is_described);
  const Fit by_nibbles =
      is_plain ? by_shared_bits : FitFingerprint(buckets, longest, sets, frequencies, fingerprint_);
  cost_ = by_nibbles.cost;
  if (is_plain || by_shared_bits.cautious_cost < by_nibbles.cautious_cost) {
    fingerprint_ = simple;
    cost_ = by_shared_bits.cost;
  }
  fingerprint_kernels_ = ChooseFingerprintKernels(target, fingerprint_);
  if (cost_ <= pair_hash_cost) return;
  if (PairFit fit = FitPairs(strings, sets); pair_hash_cost + fit.cost < cost_) {
    cost_ = pair_hash_cost + fit.cost;
    pairs_ = std::move(fit.table);
    pair_kernel_ = ChoosePairKernel(target);
  }
}

std::string StringScanner::Describe() const {
  if (pairs_) return "hashed pairs of bytes";
  std::string text = "a fingerprint of the bytes at offsets";
  for (size_t i = 0; i < fingerprint_.probe_count; ++i) {
    absl::StrAppend(&text, i == 0 ? " " : ", ", fingerprint_.probes[i].offset);
  }
  return text;
}

}  // namespace nerode::internal
