// The direct matcher on steps that are written for less than the groups of a match.

#ifndef NERODE_ENGINE_DIRECT_VARIANTS_H_
#define NERODE_ENGINE_DIRECT_VARIANTS_H_

#include <string_view>

#include "engine/contract.h"
#include "engine/direct_matcher.h"
#include "engine/step_program.h"

namespace nerode::internal {

template <StepProgram::Purpose kPurpose>
class DirectVariant : public DirectMatcher {
 public:
  struct Program : StepProgram {
    explicit Program(const CompiledPattern& compiled) : StepProgram(compiled, kPurpose) {}
  };

  struct Cache : DirectMatcher::Cache {
    explicit Cache(Resources& resources)
        : DirectMatcher::Cache(resources, resources.shared().Get<Program>(resources.compiled())) {}
  };

  using Parts = EngineParts<Cache>;

  explicit DirectVariant(const Parts& parts)
      : DirectMatcher({parts.resources, parts.cache, parts.resume, parts.task}) {}
};

// Finds matches, and does not stop to save their groups. Goal::kWhole is only for a pattern that is
// beyond the DFAs, as the steps of any other stop at its preferred match.
class SpanMatcher : public DirectVariant<StepProgram::Purpose::kSpans> {
 public:
  using DirectVariant::DirectVariant;
  static constexpr GoalSet kGoals = {Goal::kEnd, Goal::kEnds, Goal::kWhole};
  static constexpr GoalSet kFilteredGoals = {Goal::kEnd};
};

// Finds full matches where a DFA explodes.
class WholeMatcher : public DirectVariant<StepProgram::Purpose::kWhole> {
 public:
  using DirectVariant::DirectVariant;
  static constexpr std::string_view kName = "direct matcher to the end";
  static constexpr GoalSet kGoals = {Goal::kWhole};
  static constexpr GoalSet kFilteredGoals = {};
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_DIRECT_VARIANTS_H_
