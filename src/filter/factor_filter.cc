#include "filter/factor_filter.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "base/hash_map.h"
#include "base/heap_bytes.h"

namespace nerode::internal {

FactorFilter::FactorFilter(const Cut& cut, const ByteSetPool& sets, StringScanner scanner,
                           bool exact, const CompiledPattern& compiled)
    : scanner_(std::move(scanner)),
      index_(sets.sets(), cut.Strings(), exact),
      run_begin_(ChooseRunBeginKernel(compiled.vector_target)),
      exact_(exact),
      prefers_longest_(compiled.preference == Preference::kLongest) {
  HashMap<Reach, ReachId> ids;
  for (const Factor& factor : cut.factors) {
    if (ids.try_emplace(factor.reach).second) reaches_.Add(factor.reach);
  }
  std::ranges::stable_sort(reaches_, std::greater(), &Reach::max_bytes);
  for (uint32_t i = 0; i < reaches_.size(); ++i) ids[reaches_[ReachId{i}]] = ReachId{i};
  uses_.reserve(cut.factors.size());
  for (const Factor& factor : cut.factors) {
    uses_.Add({factor.head.string.length, factor.pattern, ids[factor.reach]});
    longest_factor_ = std::max<size_t>(longest_factor_, factor.head.string.length);
  }
  least_reach_ = std::ranges::min(reaches_, {}, &Reach::min_bytes).min_bytes();
  marks_starts_ = !exact && reaches_.front().max_bytes() == 0 && scanner_.has_fingerprint();
}

size_t FactorFilter::HeapBytes() const {
  return scanner_.HeapBytes() + index_.HeapBytes() + ReservedBytes(uses_, reaches_);
}

}  // namespace nerode::internal
