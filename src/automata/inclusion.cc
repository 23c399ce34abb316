// Decides inclusion and equivalence with antichains (De Wulf, Doyen, Henzinger and Raskin).
//
// To refute A ⊆ B is to find a word that leads to a state p of A and a set S of B, where p accepts
// and S does not. If (p, S) can go on to such a pair, so can (p, S') for any S' ⊆ S, by the same
// symbols. So a pair is dropped when one with a smaller set is known, from a word no longer.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "automata/budget.h"
#include "automata/graph.h"
#include "automata/pair.h"
#include "automata/set_table.h"
#include "automata/subset_space.h"
#include "automata/word_tree.h"
#include "base/hash_map.h"
#include "nerode/automata.h"

namespace nerode {
namespace internal {
namespace {

// The pairs of a state and a set that the search has taken up.
class Antichain {
 public:
  // Adds the pair, unless a known one makes it needless. Returns whether it did.
  bool Admit(State state, State set, const SetTable& sets) {
    if (pairs_.contains({state, set})) return false;
    const std::span<const State> members = sets[set];
    const auto has_subset_ending_in = [&](State last) {
      const auto bucket = by_last_member_.find({state, last});
      return bucket != by_last_member_.end() &&
             std::ranges::any_of(bucket->second, [&](State known) {
               return sets[known].size() < members.size() &&
                      std::ranges::includes(members, sets[known]);
             });
    };
    if (has_subset_ending_in(kNoState) || std::ranges::any_of(members, has_subset_ending_in)) {
      return false;
    }
    pairs_.insert({state, set});
    StateSet& bucket = by_last_member_[{state, members.empty() ? kNoState : members.back()}];
    if (bucket.size() < kBucketSize) bucket.push_back(set);
    return true;
  }

  size_t size() const { return pairs_.size(); }

 private:
  // Missing a subset only costs work, so a look-up is kept short.
  static constexpr size_t kBucketSize = 32;

  HashSet<std::pair<State, State>> pairs_;
  HashMap<std::pair<State, State>, StateSet> by_last_member_;
};

// Looks for a word of one automaton that another lacks, a length at a time.
class InclusionSearch {
 public:
  InclusionSearch(SubsetSpace& space, State inner, State outer) : space_(&space) {
    Offer(kEmptyWord, space.From(inner), space.From(outer));
  }

  // The first word of the current length that refutes the inclusion.
  const std::optional<std::string>& witness() const { return witness_; }
  bool exhausted() const { return level_.empty(); }

  // Goes on to the words one symbol longer.
  absl::Status Advance(const Budget& budget) {
    std::vector<Node> level = std::exchange(level_, {});
    // The order of the words gives the first witness. Small sets first drops more pairs, which
    // matters once the search is wide.
    constexpr size_t kWide = 256;
    is_wide_ = is_wide_ || level.size() > kWide;
    if (is_wide_) {
      std::ranges::stable_sort(level, {},
                               [&](const Node& node) { return outer_sets_[node.outer].size(); });
    }
    for (const Node& node : level) {
      Expand(node);
      if (witness_) break;
      const Cost cost = {std::max(outer_sets_.size(), level_.size()),
                         kEdgesPerPair * (known_.size() + offered_.size()),
                         outer_sets_.member_count() + inner_sets_.member_count()};
      if (!Fits(cost, budget)) return OverBudget(cost, budget, "the comparison");
    }
    return absl::OkStatus();
  }

 private:
  static constexpr size_t kEdgesPerPair = 4;  // In memory.

  // Where a word leads.
  struct Node {
    WordId word;
    State inner;  // In `inner_sets_`.
    State outer;  // In `outer_sets_`.
  };

  void Expand(const Node& node) {
    StateSet admitted;
    for (const State state : inner_sets_[node.inner]) {
      if (known_.Admit(state, node.outer, outer_sets_)) admitted.push_back(state);
    }
    StateSet inner;
    StateSet outer;
    for (const LabelId id : space_->ClassesFrom(admitted)) {
      space_->Step(admitted, id, inner);
      space_->Step(outer_sets_[node.outer], id, outer);
      Offer(words_.Extend(node.word, space_->symbols().Smallest(id)), inner, outer);
    }
  }

  void Offer(WordId word, const StateSet& inner, const StateSet& outer) {
    if (!witness_ && space_->Accepts(inner) && !space_->Accepts(outer)) {
      witness_ = words_.Spell(word, space_->symbols());
    }
    const Node node = {word, inner_sets_.Insert(inner), outer_sets_.Insert(outer)};
    if (offered_.insert({node.inner, node.outer}).second) level_.push_back(node);
  }

  SubsetSpace* space_;
  SetTable inner_sets_;
  SetTable outer_sets_;
  WordTree words_;
  Antichain known_;
  HashSet<std::pair<State, State>> offered_;
  std::vector<Node> level_;  // The words of the current length.
  bool is_wide_ = false;
  std::optional<std::string> witness_;
};

// Runs the searches in step, so that the first witness is a shortest one for them all.
absl::StatusOr<Verdict> Decide(std::span<InclusionSearch> searches, const Budget& budget) {
  while (true) {
    std::optional<std::string> first;
    for (const InclusionSearch& search : searches) {
      if (search.witness() && (!first || search.witness() < first)) first = search.witness();
    }
    if (first) return Verdict{.holds = false, .witness = first};
    if (std::ranges::all_of(searches, &InclusionSearch::exhausted)) return Verdict{.holds = true};
    for (InclusionSearch& search : searches) {
      if (absl::Status status = search.Advance(budget); !status.ok()) return status;
    }
  }
}

absl::StatusOr<Verdict> Compare(const Nfa& a, const Nfa& b, bool both_ways, const Budget& budget) {
  auto [graph, second] = SideBySide(a, b);
  const State first = graph.start();
  SubsetSpace space(std::move(graph), SubsetStyle::kLean);
  std::vector<InclusionSearch> searches;
  searches.emplace_back(space, first, second);
  if (both_ways) searches.emplace_back(space, second, first);
  return Decide(searches, budget);
}

}  // namespace
}  // namespace internal

absl::StatusOr<Verdict> IsSubset(const Nfa& a, const Nfa& b, const Budget& budget) {
  return internal::Compare(a, b, /*both_ways=*/false, budget);
}

absl::StatusOr<Verdict> Equivalent(const Nfa& a, const Nfa& b, const Budget& budget) {
  return internal::Compare(a, b, /*both_ways=*/true, budget);
}

}  // namespace nerode
