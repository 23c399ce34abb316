// The direct matcher on steps that have to end with the task, for full matches where a DFA
// explodes.

#ifndef NERODE_ENGINE_WHOLE_MATCHER_H_
#define NERODE_ENGINE_WHOLE_MATCHER_H_

#include <string_view>

#include "engine/contract.h"
#include "engine/direct_matcher.h"
#include "engine/step_program.h"

namespace nerode::internal {

class WholeMatcher : public DirectMatcher {
 public:
  struct Program : StepProgram {
    explicit Program(const CompiledPattern& compiled) : StepProgram(compiled, Purpose::kWhole) {}
  };

  struct Cache : DirectMatcher::Cache {
    explicit Cache(Resources& resources)
        : DirectMatcher::Cache(resources, resources.shared().Get<Program>(resources.compiled())) {}
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "direct matcher to the end";
  static constexpr GoalSet kGoals = {Goal::kWhole};
  static constexpr GoalSet kFilteredGoals = {};

  explicit WholeMatcher(const Parts& parts)
      : DirectMatcher({parts.resources, parts.cache, parts.resume, parts.task}) {}
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_WHOLE_MATCHER_H_
