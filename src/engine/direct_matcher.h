// The engine that follows a pattern's steps straight through the text, and backs up when they fail.
//
// On a short line it is the quickest way to groups: it has no table to wait for, and crosses each
// run of a class with vectors. It needs no states, so it also serves where a DFA would explode.

#ifndef NERODE_ENGINE_DIRECT_MATCHER_H_
#define NERODE_ENGINE_DIRECT_MATCHER_H_

#include <cstddef>
#include <span>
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
    ptrdiff_t* slots;
    size_t last_match_end;
  };

  // Sets `match` to the leftmost that begins in the window, if it answers kMatched.
  using Kernel = Outcome (*)(const Request& request, Window window, RawMatch& match);

  struct Cache {
    explicit Cache(Resources& resources);
    size_t ScratchBytes() const { return ReservedBytes(spare_slots); }

    const StepProgram& program;
    ByteSet first_bytes;  // Most attempts fail there, and need not set up the kernel.
    const Alphabet& alphabet;
    Kernel kernel;
    std::span<Frame> stack;  // The thread's.
    size_t slot_count;
    std::vector<ptrdiff_t> spare_slots;  // For a goal that wants no groups.
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "direct matcher";
  static constexpr GoalSet kGoals = {Goal::kEnd, Goal::kEnds, Goal::kGroups};
  static constexpr GoalSet kFilteredGoals = {Goal::kEnd, Goal::kGroups};

  // Whether it can run a pattern, and means the same by it as the automata do.
  static bool Suits(const CompiledPattern& compiled);

  explicit DirectMatcher(const Parts& parts) : cache_(parts.cache), task_(parts.task) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    if (window.first == window.last && window.first < task_.end &&
        !cache_.first_bytes.Contains(task_.text.data()[window.first])) {
      return Outcome::NoMatchUpTo(window.last);
    }
    if (kGoal != Goal::kGroups) cache_.spare_slots.resize(cache_.slot_count);
    Request request = {cache_, task_, budget,
                       kGoal == Goal::kGroups ? findings.slots : cache_.spare_slots.data(),
                       task_.last_match_end};
    for (;;) {
      const Outcome outcome = cache_.kernel(request, window, *findings.matches.next);
      if (!outcome.matched()) return outcome;
      ++findings.matches.next;
      if (kGoal != Goal::kEnds || findings.matches.full() || outcome.at > window.last ||
          budget.IsSpent(outcome.at)) {
        return outcome;
      }
      window.first = request.last_match_end = outcome.at;
    }
  }

 private:
  Cache& cache_;
  const Task& task_;
};

DirectMatcher::Kernel ChooseDirectKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_DIRECT_MATCHER_H_
