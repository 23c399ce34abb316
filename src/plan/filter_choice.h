// Decides how to narrow down where the automata must run.

#ifndef NERODE_PLAN_FILTER_CHOICE_H_
#define NERODE_PLAN_FILTER_CHOICE_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include "compile/compiled_pattern.h"
#include "filter/factor_filter.h"
#include "filter/frequencies.h"
#include "filter/start_filter.h"

namespace nerode::internal {

// They change how fast a search is, never what it finds.
struct Filters {
  size_t HeapBytes() const {
    return (factors ? factors->HeapBytes() : 0) + (starts ? starts->HeapBytes() : 0);
  }

  // If there are both, the start filter is the cheaper, and the factors serve short texts.
  std::optional<FactorFilter> factors;
  std::optional<StartFilter> starts;
  // Every match begins with one of the first, and ends with one of the second.
  ByteSet first_bytes = ~ByteSet();
  ByteSet last_bytes = ~ByteSet();
  double cost = 0;      // For each byte of a long text.
  ByteSample sample;    // Of the text that they suit.
  uint64_t serial = 0;  // No other filters in the process have the same.
};

// Whether a search need only read backward from the end of the text.
inline bool SearchesBackward(const CompiledPattern& compiled) {
  return compiled.facts.ends_text && !compiled.facts.begins_text && !compiled.is_beyond_dfas &&
         compiled.options.optimizations.end_anchoring;
}

// A step of the DFA takes 2 to this power times as long as usual.
inline uint8_t LogDfaCost(const CompiledPattern& compiled) {
  return compiled.alphabet.size() >= compiled.tuning->wide_row ? compiled.tuning->log_wide_row_cost
                                                               : 0;
}

// An empty match can be anywhere. Behind a filter, an engine is not told of the previous match.
inline bool CanBeFiltered(const CompiledPattern& compiled) {
  const bool needs_previous =
      compiled.has_search_start ||
      (compiled.has_keep && compiled.empty_match_rule == EmptyMatchRule::kSkipsChar);
  return !needs_previous && compiled.facts.min_bytes > 0;
}

// Takes the filters whose estimated cost is lowest on a text like `sample`, if that beats the
// DFA's.
Filters ChooseFilters(const CompiledPattern& compiled, const ByteSample& sample);

}  // namespace nerode::internal

#endif  // NERODE_PLAN_FILTER_CHOICE_H_
