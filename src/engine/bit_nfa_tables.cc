#include "engine/bit_nfa_tables.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/assert.h"

namespace nerode::internal {

BitNfaTables::BitNfaTables(const CompiledPattern& compiled)
    : program_(compiled, StepProgram::Purpose::kPositions), by_class_(compiled.alphabet.size()) {
  IdVector<StepId, PositionSet> bits;
  PositionSet last = kAccepting;
  for (const Step& step : program_.steps)
    bits.Add(step.op == Step::Op::kChar || step.IsRun() ? last <<= 1 : 0);
  NERODE_ASSERT(last != 0);
  for (uint8_t before = 0; before < kContextCount; ++before) {
    for (uint8_t after = 0; after < kContextCount; ++after) {
      const bool is_first = before == 0 && after == 0;
      if (is_first || !compiled.nfa.looks.empty())
        views_[before][after] = AddView({Context{before}, Context{after}}, bits);
    }
  }
  for (uint32_t i = 0; i < bits.size(); ++i) {
    if (bits[StepId{i}] != 0) AddPosition(program_.steps[StepId{i}], bits[StepId{i}]);
  }
}

// Returns an earlier view if that is the same.
BitNfaTables::ViewId BitNfaTables::AddView(Surroundings at,
                                           const IdVector<StepId, PositionSet>& bits) {
  IdVector<StepId, PositionSet> reach = bits;
  // Only the head of a loop leads to a later step, so this soon settles.
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (uint32_t i = 0; i < reach.size(); ++i) {
      const Step& step = program_.steps[StepId{i}];
      const bool passes = step.op == Step::Op::kLook ? Holds(step.look, at)
                          : step.IsRun()             ? step.counts.min == 0
                                                     : step.op == Step::Op::kSplit;
      PositionSet more = reach[StepId{i}] | (passes ? reach[step.next] : 0);
      if (step.op == Step::Op::kSplit) more |= reach[step.other];
      if (step.op == Step::Op::kMatch) more = kAccepting;
      has_grown = std::exchange(reach[StepId{i}], more) != more || has_grown;
    }
  }
  for (size_t first = 0;; first += reach.size()) {
    if (first == reach_.size()) reach_.insert(reach_.end(), reach.begin(), reach.end());
    if (std::equal(reach.begin(), reach.end(), &reach_[first]))
      return static_cast<ViewId>(first / reach.size());
  }
}

void BitNfaTables::AddPosition(const Step& step, PositionSet bit) {
  for (uint32_t i = 0; i < by_class_.size(); ++i) {
    if (program_.Has(step, ClassId{i})) by_class_[ClassId{i}] |= bit;
  }
  if (step.IsRun()) {
    runs_.push_back({bit, step.next, {std::max(step.counts.min, 1U), step.counts.max}});
    return;
  }
  bool is_shifted = true;
  for (size_t i = Index(step.next); i < reach_.size(); i += program_.steps.size()) {
    is_shifted = is_shifted && reach_[i] == bit >> 1;
  }
  if (is_shifted) {
    shifted_ |= bit;
  } else {
    exceptions_.push_back({bit, step.next, {1, 1}});
  }
}

}  // namespace nerode::internal
