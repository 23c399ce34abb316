#include "engine/direct_matcher.h"

#include <algorithm>
#include <array>

#include "base/lasting.h"

namespace nerode::internal {
namespace {

// Left unset, so that the pages which no search reaches are never touched.
struct DirectStack {
  DirectStack() {}  // NOLINT(modernize-use-equals-default)

  std::array<DirectMatcher::Frame, kMaxDirectFrames> frames;
};

}  // namespace

DirectMatcher::Cache::Cache(Resources& resources)
    : Cache(resources, resources.shared().Get<StepProgram>(resources.compiled())) {}

DirectMatcher::Cache::Cache(Resources& resources, const StepProgram& its_program)
    : compiled(resources.compiled()),
      program(its_program),
      start(&program.steps[program.start]),
      start_guard(GuardOf(program.follows[program.start_follow])),
      kernels(ChooseDirectKernels(compiled)),
      stack(ThreadWide<DirectStack>().GetOrMake().frames.data()),
      stack_end(stack + resources.tuning().direct_frames),
      slot_count(resources.compiled().slot_count) {}

bool DirectMatcher::Suits(const CompiledPattern& compiled) {
  return !compiled.roots.empty() && compiled.facts.steps <= kMaxSteps &&
         compiled.facts.depth <= kMaxStepDepth;
}

}  // namespace nerode::internal
