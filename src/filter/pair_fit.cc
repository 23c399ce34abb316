#include "filter/pair_fit.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "base/tuning.h"
#include "filter/frequencies.h"
#include "scan/fingerprint.h"

namespace nerode::internal {
namespace {

// How likely the text is to have, at each offset, a pair that some string of a group allows.
class PairShares {
 public:
  PairShares() = default;
  PairShares(const SetString& string, const ByteSetPool& sets) {
    for (size_t i = 0; i < shares_.size(); ++i) {
      shares_[i] = (i < string.length ? sets.Share(string.sets[i]) : 1) *
                   (i + 1 < string.length ? sets.Chance(string.sets[i + 1]) : 1);
    }
    Rate();
  }

  PairShares With(PairShares other) const {
    for (size_t i = 0; i < shares_.size(); ++i)
      other.shares_[i] += shares_[i] * (1 - other.shares_[i]);
    other.Rate();
    return other;
  }

  // That a position passes at every offset.
  double chance() const { return chance_; }

 private:
  void Rate() {
    double share = 1;
    for (const double at_offset : shares_) share *= at_offset;
    chance_ = ChanceInContext(share);
  }

  std::array<double, PairTable::kDepth> shares_ = {};
  double chance_ = 0;
};

}  // namespace

// A short or vague string weakens the test for all that share its bucket. So the vaguest are placed
// first, and each goes where it adds the fewest hits.
PairFit FitPairs(std::span<const SetString> strings, const ByteSetPool& sets) {
  struct Rated {
    const SetString* string;
    PairShares shares;
  };
  std::vector<Rated> rated;
  rated.reserve(strings.size());
  for (const SetString& string : strings) rated.push_back({&string, PairShares(string, sets)});
  std::ranges::stable_sort(rated, std::greater(), [](const Rated& r) { return r.shares.chance(); });

  PairFit fit;
  std::array<PairShares, kBucketCount> buckets;
  std::array<size_t, kBucketCount> tested;  // From this offset on, a bucket allows every pair.
  tested.fill(PairTable::kDepth);
  for (const auto& [string, shares] : rated) {
    std::array<double, kBucketCount> added;
    for (size_t i = 0; i < kBucketCount; ++i) {
      added[i] = buckets[i].With(shares).chance() - buckets[i].chance();
    }
    const auto best = static_cast<size_t>(std::ranges::min_element(added) - added.begin());
    buckets[best] = buckets[best].With(shares);
    fit.cost += costs::kLookup * added[best];
    for (size_t offset = 0; offset < tested[best]; ++offset) {
      fit.table.Allow(best, offset, sets.SetAt(*string, offset), sets.SetAt(*string, offset + 1));
    }
    tested[best] = std::min<size_t>(tested[best], string->length);
  }
  return fit;
}

}  // namespace nerode::internal
