// The engine that runs the minimized DFA on several stretches of the text at once.

#ifndef NERODE_ENGINE_LANE_DFA_H_
#define NERODE_ENGINE_LANE_DFA_H_

#include <string_view>

#include "engine/contract.h"
#include "engine/track.h"

namespace nerode::internal {

// It gives up where the lanes keep guessing wrong, a single scan would skip, or no tile fits.
class LaneDfa {
 public:
  using Parts = EngineParts<NoCache, Track>;
  static constexpr std::string_view kName = "DFA in lanes";
  static constexpr GoalSet kGoals = {Goal::kAny, Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {};

  // There is a minimized table.
  explicit LaneDfa(const Parts& parts) : parts_(parts) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const;

 private:
  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_LANE_DFA_H_
