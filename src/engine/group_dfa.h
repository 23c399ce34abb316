// The engine that finds groups with the tagged DFA, from one start after another.

#ifndef NERODE_ENGINE_GROUP_DFA_H_
#define NERODE_ENGINE_GROUP_DFA_H_

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "engine/contract.h"
#include "engine/group_scan.h"

namespace nerode::internal {

// Only the work that leads to no match is charged: a match found here needs no other pass. It gives
// up when that has cost too much, or when a state does not fit its cache.
class GroupDfa {
 public:
  using Parts = EngineParts<GroupScan>;
  static constexpr std::string_view kName = "tagged DFA";
  static constexpr GoalSet kGoals = {Goal::kGroups, Goal::kEachGroups};
  static constexpr GoalSet kFilteredGoals = {Goal::kGroups};

  explicit GroupDfa(const Parts& parts)
      : scan_(parts.cache), task_(parts.task), slot_count_(parts.resources.compiled().slot_count) {}

  template <Goal kGoal>
  [[gnu::always_inline]] Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    size_t last_match_end = task_.last_match_end;
    for (size_t at = window.first;;) {
      size_t begin = at;
      const size_t last_begin = std::min(window.last, at + kMaxStartGap);
      const GroupScan::Result result =
          scan_.Run(task_.text, begin, last_begin, task_.end, findings.slots);
      if (result.kind == GroupScan::Result::Kind::kOutOfMemory) return Outcome::GaveUpAt(at);
      const bool matched = result.matched() && result.end != last_match_end;
      const size_t wasted = result.read_to - at - (matched ? result.end - begin : 0);
      budget.Charge(at, costs::kWastedByte * (wasted + (matched ? 0 : costs::kWindow)));
      if (matched) {
        findings.matches.Add(RawMatch::Between(begin, result.end, result.pattern));
        if (kGoal != Goal::kEachGroups || result.end > window.last || budget.IsSpent(result.end) ||
            !findings.TakeSpareSlots(slot_count_)) {
          return Outcome::Matched(result.end);
        }
        at = last_match_end = result.end;
        continue;
      }
      if (begin >= window.last) return Outcome::NoMatchUpTo(window.last);
      at = task_.text.RoundUp(begin + 1);
      if (budget.IsSpent(at)) return Outcome::GaveUpAt(at);
    }
  }

 private:
  GroupScan& scan_;
  const Task& task_;
  size_t slot_count_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_GROUP_DFA_H_
