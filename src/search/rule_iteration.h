// The state behind an iterator over the matches of all rules.

#ifndef NERODE_SEARCH_RULE_ITERATION_H_
#define NERODE_SEARCH_RULE_ITERATION_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "nerode/match.h"
#include "search/match_queue.h"
#include "search/one_rule.h"
#include "search/rule_scan.h"
#include "search/shared_rules.h"

namespace nerode::internal {

class RuleIteration final : public RuleScan {
 public:
  RuleIteration() : RuleScan(own_progress_, /*is_only_scan=*/false) {}

  // The result has one owner. Each thread keeps an idle one, so that its memory is used again.
  static RuleIteration* Acquire(const std::shared_ptr<const SharedRules>& rules, const Input& input,
                                Detail detail);
  void AddOwner() { ++owners_; }
  static void Release(RuleIteration* iteration) noexcept;

  // These return the next few values, which last until the next call. At the end there are none.
  // After an exception, the next call takes up the search where the last values ended.
  std::span<const Match> NextMatches();
  std::span<const Captures> NextCaptures();

 private:
  bool Take(RuleCaches& caches, RuleId rule, const FoundMatch& match) override;
  void HandOver(RuleCaches& caches, RuleProgress& progress) override;

  void Refill();
  void Restart(RuleCaches& caches);
  void StartAlone(RuleCaches& caches, RuleId rule, const Input& input, size_t until);
  void StopLoneSearches();
  void TakeNextRound(RuleCaches& caches);

  std::shared_ptr<const SharedRules> rules_;
  Input input_ = std::string_view();
  size_t owners_ = 0;
  size_t delivered_ = 0;
  bool is_adrift_ = false;  // The search has not begun, or an exception has left it nowhere.
  bool has_loners_to_start_ = false;
  bool is_over_ = false;
  ProgressList own_progress_;
  // Only the first `lone_count_` are under way. The rest are kept for their memory.
  std::vector<std::unique_ptr<LoneSearch>> lone_searches_;
  size_t lone_count_ = 0;
  MatchQueue queue_;
  std::span<const RuleMatch> ready_;
  std::vector<Match> matches_;
  Captures captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_ITERATION_H_
