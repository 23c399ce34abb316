// The engine that finds every pattern of a large set by its prefix, and then by its tail.

#ifndef NERODE_ENGINE_SPLIT_DFA_H_
#define NERODE_ENGINE_SPLIT_DFA_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "dfa/lazy_dfa.h"
#include "engine/contract.h"
#include "engine/split_patterns.h"

namespace nerode::internal {

// It gives up if no pattern can be split, or if the tails read too much.
class SplitDfa {
 public:
  // The lazy DFA of all the tails, with a way in for each.
  class Tails {
   public:
    Tails(Resources& resources, const SplitPatterns& split);

    DfaStateId Enter(TailId tail, Context behind);
    LazyDfa& dfa() { return dfa_; }
    size_t ScratchBytes() const;

   private:
    struct KnownEntry {
      size_t epoch = kNowhere;  // In which `state` has its meaning.
      DfaStateId state = {};
    };

    const SplitPatterns& split_;
    LazyDfa dfa_;
    size_t contexts_;  // That need entries of their own.
    std::vector<KnownEntry> entries_;
    Subset start_;
  };

  struct Cache {
    explicit Cache(Resources& resources);
    size_t ScratchBytes() const { return prefixes.ScratchBytes() + tails.ScratchBytes(); }

    const SplitPatterns& split;
    LazyDfa prefixes;
    Tails tails;
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "DFAs of prefixes and tails";
  static constexpr GoalSet kGoals = {Goal::kPatterns};
  static constexpr GoalSet kFilteredGoals = {};

  explicit SplitDfa(const Parts& parts) : parts_(parts) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) const {
    return FindPatterns(window, *findings.patterns, budget);
  }

 private:
  Outcome FindPatterns(Window window, PatternSet& found, WorkBudget& budget) const;

  Parts parts_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_SPLIT_DFA_H_
