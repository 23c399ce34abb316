// The engine that follows a pattern's steps straight through the text, and backs up when they fail.
//
// On a short line it is the quickest way to groups: it has no table to wait for, and crosses each
// run of a class with vectors. It needs no states, so it also serves where a DFA would explode.

#ifndef NERODE_ENGINE_DIRECT_MATCHER_H_
#define NERODE_ENGINE_DIRECT_MATCHER_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "engine/contract.h"
#include "engine/step_program.h"

namespace nerode::internal {

// It gives up when backing up has spent the budget, or its stack is full.
class DirectMatcher {
 public:
  // A way back: a step with choices left, or a save to undo.
  struct Frame {
    const Step* step;
    size_t at;
    size_t bound;  // For a greedy run, its shortest end. For a lazy one, the characters left.
  };

  struct Cache;
  struct Request {
    const Cache& cache;
    const Task& task;
    WorkBudget& budget;
    Findings& findings;
    ptrdiff_t* slots;
    Goal goal;
  };

  using Kernel = Outcome (*)(const Request& request, Window window);
  struct Kernels {
    Kernel for_many_starts;
    Kernel for_one_start;
  };

  struct Cache {
    explicit Cache(Resources& resources);
    Cache(Resources& resources, const StepProgram& its_program);
    size_t ScratchBytes() const { return ReservedBytes(spare_slots); }

    const CompiledPattern& compiled;
    const StepProgram& program;
    const Step* start;
    BranchGuard start_guard;  // Most attempts fail there, and need not set up the kernel.
    Kernels kernels;
    Frame* stack;  // The thread's.
    Frame* stack_end;
    size_t slot_count;
    std::vector<ptrdiff_t> spare_slots;  // For a goal that wants no groups.
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "direct matcher";
  static constexpr GoalSet kGoals = {Goal::kGroups, Goal::kEachGroups};
  static constexpr GoalSet kFilteredGoals = {Goal::kGroups};

  // Whether it can run a pattern, which it does by the leftmost-first rule.
  static bool Suits(const CompiledPattern& compiled);

  explicit DirectMatcher(const Parts& parts) : cache_(parts.cache), task_(parts.task) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    const size_t last = window.last;
    if (cache_.program.begins_text) window.last = 0;
    if (window.first > window.last) return Outcome::NoMatchUpTo(last);
    if (window.first == window.last && window.first < task_.end &&
        !cache_.start_guard[task_.text.data()[window.first]]) {
      return Outcome::NoMatchUpTo(last);
    }
    if (!FindsGroups(kGoal)) cache_.spare_slots.resize(cache_.slot_count);
    ptrdiff_t* const slots = FindsGroups(kGoal) ? findings.slots : cache_.spare_slots.data();
    const Kernel kernel =
        window.first == window.last ? cache_.kernels.for_one_start : cache_.kernels.for_many_starts;
    return kernel({cache_, task_, budget, findings, slots, kGoal}, window);
  }

 private:
  Cache& cache_;
  const Task& task_;
};

DirectMatcher::Kernels ChooseDirectKernels(const CompiledPattern& compiled);

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_DIRECT_MATCHER_H_
