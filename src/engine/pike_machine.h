// Plain simulation of the NFA, as in Pike's machine: the reference for every faster engine.

#ifndef NERODE_ENGINE_PIKE_MACHINE_H_
#define NERODE_ENGINE_PIKE_MACHINE_H_

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "dfa/subset.h"
#include "engine/contract.h"
#include "nfa/closure.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// It never gives up, and takes time in proportion to the NFA for each character that it reads.
class PikeMachine {
 public:
  struct Runner {
    NfaStateId state;
    size_t begin;
  };

  struct Runners {
    std::vector<Runner> list;      // The most preferred first.
    std::vector<ptrdiff_t> slots;  // Those being tracked, for each runner in turn.
  };

  struct Cache {
    explicit Cache(Resources& resources) : nfa(resources.NfaWithGroups()), closure(nfa) {}
    size_t ScratchBytes() const;

    const ThompsonNfa& nfa;
    Closure closure;
    Runners now;
    Runners next;
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "NFA simulation";
  static constexpr GoalSet kGoals = {Goal::kEnd, Goal::kWhole, Goal::kGroups, Goal::kPatterns};
  static constexpr GoalSet kFilteredGoals = {};

  explicit PikeMachine(const Parts& parts)
      : compiled_(parts.resources.compiled()),
        cache_(parts.cache),
        task_(parts.task),
        charged_work_(cache_.closure.work()) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) {
    const Outcome outcome = Run(kGoal, window, findings);
    budget.Charge(window.first,
                  costs::kNfaState * (cache_.closure.work() -
                                      std::exchange(charged_work_, cache_.closure.work())));
    findings.read_to = std::max(findings.read_to, read_to_);
    return outcome;
  }

 private:
  Outcome Run(Goal goal, Window window, Findings& findings);
  void FindGroups(Window window, ptrdiff_t* slots);
  void Find(Window window);
  bool Advance(size_t index, size_t at, char32_t c);
  void WriteSlots(size_t index, size_t at, ptrdiff_t* to) const;

  const CompiledPattern& compiled_;
  Cache& cache_;
  const Task& task_;
  size_t charged_work_;
  size_t read_to_ = 0;
  bool must_reach_end_ = false;
  PatternSet* patterns_ = nullptr;  // If set, no match is the best.
  std::optional<RawMatch> best_;
  std::span<ptrdiff_t> tracked_;  // Where the tracked slots of the best match go.
  size_t first_tracked_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_PIKE_MACHINE_H_
