// Decides how to narrow down where the automata must run.

#ifndef NERODE_SEARCH_PLAN_PLAN_H_
#define NERODE_SEARCH_PLAN_PLAN_H_

#include <cstddef>
#include <optional>

#include "search/plan/factor_filter.h"
#include "search/plan/frequencies.h"
#include "search/plan/start_filter.h"
#include "search/program.h"

namespace nerode::internal {

// A plan changes how fast a search is, never what it finds.
struct Plan {
  // The start filter takes a while to get going.
  static constexpr size_t kMinBytesForStartFilter = 256;

  size_t HeapBytes() const {
    return (factors ? factors->HeapBytes() : 0) + (starts ? starts->HeapBytes() : 0);
  }

  // If there are both, the start filter is the cheaper, and the factors serve short texts.
  std::optional<FactorFilter> factors;
  std::optional<StartFilter> starts;
};

// Whether a search need only read backward from the end of the text.
inline bool SearchesBackward(const Program& program) {
  return program.facts.ends_text && !program.facts.begins_text &&
         program.options.optimizations.end_anchoring;
}

Plan MakePlan(const Program& program, const Frequencies& frequencies);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PLAN_PLAN_H_
