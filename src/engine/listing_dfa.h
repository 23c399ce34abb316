// The engine that finds every pattern of a small set, with one lazy DFA for them all.

#ifndef NERODE_ENGINE_LISTING_DFA_H_
#define NERODE_ENGINE_LISTING_DFA_H_

#include <cstddef>
#include <string_view>

#include "dfa/lazy_dfa.h"
#include "engine/contract.h"
#include "engine/listing_scan.h"

namespace nerode::internal {

// It never gives up.
class ListingDfa {
 public:
  struct Cache : LazyDfa {
    explicit Cache(Resources& resources)
        : LazyDfa(resources.compiled().nfa, resources.compiled().alphabet, Preference::kNone,
                  resources.pool()) {
      EnableLists();
    }
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "DFA that lists patterns";
  static constexpr GoalSet kGoals = {Goal::kPatterns};
  static constexpr GoalSet kFilteredGoals = {};

  explicit ListingDfa(const Parts& parts) : parts_(parts) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    PatternSet& found = *findings.patterns;
    const auto add = [&](size_t /*end*/, PatternId id) {
      found.Add(id);
      return !found.is_complete();
    };
    const size_t read_to =
        ListingScan(parts_.resources, parts_.cache, parts_.task, add).Run(window);
    budget.Charge(window.first, read_to - window.first);
    return Outcome::NoMatchUpTo(found.is_complete() ? parts_.task.end : window.last);
  }

 private:
  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_LISTING_DFA_H_
