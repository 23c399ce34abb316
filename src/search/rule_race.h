// Finds the matches of an alternation of patterns by running them as independent rules. That takes
// no DFA of them all, whose states can be as large as the whole set.

#ifndef NERODE_SEARCH_RULE_RACE_H_
#define NERODE_SEARCH_RULE_RACE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/heap_bytes.h"
#include "engine/contract.h"
#include "search/rule_scan.h"
#include "search/search_state.h"

namespace nerode::internal {

// One thread's, for one set. No pattern of that can match nothing, or has \K or \G.
class RuleRace final : public RuleScan {
 public:
  // `caches` are for the patterns of `set`. Both outlive it.
  RuleRace(const CompiledPattern& set, RuleCaches& caches);

  // Runs a stage with Feed::kRules. It answers as an engine does, and gives up once the budget is
  // spent. It goes on where it stopped, unless it has served another search since.
  Outcome Run(SearchState& state, Window window, Detail detail);

  size_t ScratchBytes() const { return own_progress_.HeapBytes() + ReservedBytes(heap_, slots_); }

 private:
  // Its rule has not been tried between its beginning and `covers_to`.
  struct Contestant : RuleMatch {
    size_t covers_to;
  };

  // For a heap, whose top comes first.
  struct Order {
    bool operator()(const Contestant& a, const Contestant& b) const;

    bool prefers_longest;
  };

  bool Take(RuleCaches& caches, RuleId rule, const FoundMatch& match) override;
  void HandOver(RuleCaches& caches, RuleProgress& progress) override;

  void Start(const Task& task, size_t at, Detail detail);
  Outcome GoOn(SearchState& state, size_t last);
  void RunRound(WorkBudget& budget);
  bool TakeWinners(SearchState& state, size_t last);
  bool Declare(const Contestant& match, Findings& findings);
  void SeekHidden(const Contestant& lost, WorkBudget& budget);
  void Enter(RuleId rule, const FoundMatch& match, size_t covers_to);

  RuleCaches& caches_;
  const size_t slot_count_;
  const Order order_;
  ProgressList own_progress_;
  std::vector<Contestant> heap_;
  std::vector<ptrdiff_t> slots_;
  size_t at_ = 0;  // Every winner that begins before it has been declared.
  bool has_given_up_ = false;
  uint64_t last_ticket_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_RACE_H_
