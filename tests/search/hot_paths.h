// Shrinks the thresholds of the search, and reads the counters that show which paths ran.

#ifndef NERODE_TESTS_SEARCH_HOT_PATHS_H_
#define NERODE_TESTS_SEARCH_HOT_PATHS_H_

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "base/tally.h"
#include "base/tuning.h"
#include "nerode/regex.h"
#include "plan/engines.h"
#include "plan/strategy.h"
#include "search/generator.h"
#include "search/thread_caches.h"

namespace nerode::test {

using internal::Event;
using internal::FilterKind;
using internal::Tuning;

// Thresholds under which a text of a hundred bytes goes through every tier and seam.
Tuning TinyTuning(Generator& generator);

// `tuning` outlives the result.
absl::StatusOr<Regex> CompileTuned(const std::vector<std::string>& patterns, const Options& options,
                                   const Tuning& tuning);

// How many of some Regexes took each path, in this thread.
class PathCounts {
 public:
  PathCounts() = default;
  explicit PathCounts(const Regex& regex);

  PathCounts& operator+=(const PathCounts& other);

  template <typename E>
  int Ran() const {
    return counts_[kRuns + Index(internal::kIdOf<E>)];
  }
  template <typename E>
  int GaveUp() const {
    return counts_[kGiveUps + Index(internal::kIdOf<E>)];
  }
  int Used(FilterKind kind) const { return counts_[kFilters + Index(kind)]; }
  int UsedFilterAlone() const { return counts_[kFilterAlone]; }
  int UsedHashedPairs() const { return counts_[kPairs]; }
  int Saw(Event event) const { return counts_[kEvents + Index(event)]; }

 private:
  static constexpr size_t kRuns = 0;
  static constexpr size_t kGiveUps = kRuns + internal::AllEngines::kSize;
  static constexpr size_t kFilters = kGiveUps + internal::AllEngines::kSize;
  static constexpr size_t kFilterAlone = kFilters + internal::kFilterKindCount;
  static constexpr size_t kPairs = kFilterAlone + 1;
  static constexpr size_t kEvents = kPairs + 1;

  std::array<int, kEvents + Index(Event::kCount)> counts_ = {};
};

}  // namespace nerode::test

#endif  // NERODE_TESTS_SEARCH_HOT_PATHS_H_
