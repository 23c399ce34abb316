// The engine that runs lookaround and atomic groups in linear time, whatever the text.
//
// It sweeps a stretch of the text for the fate of every node at every position. A match then needs
// no backing up: at each choice, the column says which way to go.

#ifndef NERODE_ENGINE_SWEEP_MACHINE_H_
#define NERODE_ENGINE_SWEEP_MACHINE_H_

#include <cstddef>
#include <optional>
#include <string_view>

#include "engine/contract.h"
#include "engine/fate_table.h"
#include "engine/start_rules.h"

namespace nerode::internal {

// Seeks matches from left to right, in a whole text or in one that is still arriving.
class Sweeper {
 public:
  void Begin(const CompiledPattern& compiled, bool with_groups);

  // Sets `match` and, if it is with groups, `slots`. It answers kUndecided where the text in hand
  // is not enough.
  Outcome Find(const KnownText& known, Window window, StartRules rules, RawMatch& match,
               ptrdiff_t* slots);

  // Adds every pattern that has a match that begins in the window.
  void List(const KnownText& known, Window window, StartRules rules, PatternSet& patterns);

  // To be called when the text in hand is used up, with the first attempt that is still open.
  void Pause(const KnownText& known, size_t at) {
    while (table_.Extend(known, at)) continue;
  }

  const FateTable& table() const { return table_; }

 private:
  std::optional<FateColumn> Decide(const KnownText& known, size_t at, StartRules rules,
                                   NfaStateId start);
  RawMatch Walk(const KnownText& known, size_t at, FateColumn column, ptrdiff_t* slots);

  const CompiledPattern* compiled_ = nullptr;
  bool with_groups_ = false;
  FateTable table_;
};

// It never gives up, and takes time in proportion to the NFA for each character that it reads.
class SweepMachine {
 public:
  struct Resume {
    Resume();  // Leaves the room for a sweeper unset.

    void Reset() { is_begun = false; }

    bool is_begun = false;
    std::optional<Sweeper> sweeper;  // Kept for its memory.
  };

  using Parts = EngineParts<NoCache, Resume>;
  static constexpr std::string_view kName = "sweeps";
  static constexpr GoalSet kGoals = {Goal::kEnd, Goal::kWhole, Goal::kGroups, Goal::kPatterns};
  static constexpr GoalSet kFilteredGoals = {};

  explicit SweepMachine(const Parts& parts)
      : compiled_(parts.resources.compiled()), resume_(parts.resume), task_(parts.task) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& /*budget*/) {
    return Run(kGoal, window, findings);
  }

 private:
  Outcome Run(Goal goal, Window window, Findings& findings);

  const CompiledPattern& compiled_;
  Resume& resume_;
  const Task& task_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_SWEEP_MACHINE_H_
