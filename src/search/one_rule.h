// Searches for one rule of a set: near a hit, or alone by its own strategies.

#ifndef NERODE_SEARCH_ONE_RULE_H_
#define NERODE_SEARCH_ONE_RULE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "absl/functional/function_ref.h"
#include "engine/budget.h"
#include "engine/contract.h"
#include "engine/raw_match.h"
#include "nerode/match.h"
#include "plan/rule_book.h"
#include "search/rule_caches.h"
#include "search/search_state.h"

namespace nerode::internal {

// How much is wanted of a match. Slots last until the next search.
enum class Detail : uint8_t { kNone, kSpan, kGroups };

// Seeks the leftmost match that begins in `window`, of a rule that cannot match nothing. It charges
// `budget`, and gives up only if the rule is beyond the DFAs.
Outcome::Verdict FindNear(RuleCaches& caches, RuleId rule, const Task& task, Window window,
                          Detail detail, WorkBudget& budget, FoundMatch& found);

std::optional<FoundMatch> FindAlone(RuleCaches& caches, RuleId rule, const Input& input,
                                    Detail detail);

// Tells which rules with no trigger have a match, where a team knows. They are asked in order.
class TeamScreen {
 public:
  TeamScreen(RuleCaches& caches, const Input& input) : caches_(caches), input_(input) {}

  std::optional<bool> Matches(const RuleBook::Loner& loner) {
    if (!loner.team) return std::nullopt;
    if (loner.team != team_) Ask(*loner.team);
    if (!matching_) return std::nullopt;
    return (*matching_ >> loner.place & 1) != 0;
  }

 private:
  void Ask(TeamId team);

  RuleCaches& caches_;
  const Input& input_;
  std::optional<TeamId> team_;
  std::optional<uint64_t> matching_;
};

// All the matches of a rule, a few at a time.
class LoneSearch {
 public:
  using Sink = absl::FunctionRef<void(RuleId rule, const FoundMatch& match)>;

  // These give `sink` at least the matches that begin before `until`, and return whether there may
  // be more.
  bool Start(RuleCaches& caches, RuleId rule, const Input& input, Detail detail, size_t until,
             Sink sink);
  bool GoOn(RuleCaches& caches, size_t until, Sink sink);

  // Lets go of the rule.
  void Stop() { compiled_.reset(); }

 private:
  bool Pull(PreparedUnit& unit, size_t until, ptrdiff_t* slots, Sink sink);

  RuleId rule_ = {};
  Detail detail_ = {};
  size_t last_begin_ = 0;
  // The state may point into this, which the thread may drop.
  std::shared_ptr<const CompiledPattern> compiled_;
  SearchState state_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_ONE_RULE_H_
