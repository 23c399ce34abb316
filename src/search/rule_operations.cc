#include "search/rule_operations.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "search/capture_builder.h"
#include "search/one_rule.h"
#include "search/rule_scan.h"

namespace nerode::internal {
namespace {

// Calls `take(RuleId, const FoundMatch&)` on the first match of rules, in no useful order. That
// returns the rule from which on none is wanted any more.
template <typename Taker>
class FirstMatches final : public RuleScan {
 public:
  FirstMatches(RuleCaches& caches, Taker take)
      : RuleScan(caches.scratch().progress, /*is_only_scan=*/true), take_(take) {}

  void Run(RuleCaches& caches, const Input& input, Detail detail, bool takes_lowest_first) {
    const RuleBook& book = caches.book();
    detail_ = detail;
    wanted_end_ = static_cast<RuleId>(book.rule_count());
    TeamScreen screen(caches, input);
    // A match of a rule that comes before all those with triggers may spare the pass.
    auto loner = book.loners.begin();
    for (; loner != book.loners.end() && loner->rule < book.first_triggered; ++loner)
      TryLoner(caches, input, screen, *loner);
    if (wanted_end_ > book.first_triggered) {
      Begin(book, input, detail);
      takes_lowest_first_ = takes_lowest_first;
      retires_strings_ = true;
      while (!done() && wanted_end_ > book.first_triggered) TakeRound(caches);
    }
    for (; loner != book.loners.end() && loner->rule < wanted_end_; ++loner)
      TryLoner(caches, input, screen, *loner);
  }

 private:
  [[gnu::always_inline]] void TryLoner(RuleCaches& caches, const Input& input, TeamScreen& screen,
                                       const RuleBook::Loner& loner) {
    if (loner.rule >= wanted_end_) return;
    const std::optional<bool> matches = screen.Matches(loner);
    if (matches == false) return;
    const std::optional<FoundMatch> match = matches && detail_ == Detail::kNone
                                                ? FoundMatch()
                                                : FindAlone(caches, loner.rule, input, detail_);
    if (match) Take(caches, loner.rule, *match);
  }

  bool Take(RuleCaches& /*caches*/, RuleId rule, const FoundMatch& match) override {
    wanted_end_ = std::min(wanted_end_, take_(rule, match));
    return false;
  }

  void HandOver(RuleCaches& caches, RuleProgress& progress) override {
    if (const auto match = FindAlone(caches, progress.rule, RestFor(progress), detail_))
      Take(caches, progress.rule, *match);
  }

  Taker take_;
};

constexpr RuleId kBeyondAllRules{kUnbounded};

}  // namespace

bool HasMatchingRule(RuleCaches& caches, const Input& input) {
  bool matched = false;
  FirstMatches(caches, [&](RuleId /*rule*/, const FoundMatch& /*match*/) {
    matched = true;
    return RuleId{0};
  }).Run(caches, input, Detail::kNone, /*takes_lowest_first=*/false);
  return matched;
}

std::vector<int> FindMatchingRules(RuleCaches& caches, const Input& input) {
  std::vector<int> numbers;
  FirstMatches(caches, [&](RuleId rule, const FoundMatch& /*match*/) {
    constexpr size_t kUsualCount = 6;
    if (numbers.empty()) numbers.reserve(kUsualCount);
    numbers.push_back(static_cast<int>(Index(rule)));
    return kBeyondAllRules;
  }).Run(caches, input, Detail::kNone, /*takes_lowest_first=*/false);
  std::ranges::sort(numbers);
  return numbers;
}

bool CaptureLowestRule(RuleCaches& caches, const Input& input, Captures& captures) {
  CaptureBuilder builder(captures);
  builder.Clear();
  FirstMatches(caches, [&](RuleId rule, const FoundMatch& match) {
    builder.TakeRule(caches.group_names(), rule, input.text(), match);
    return rule;
  }).Run(caches, input, Detail::kGroups, /*takes_lowest_first=*/true);
  return captures.size() > 0;
}

std::vector<Captures> CaptureEachRule(RuleCaches& caches, const Input& input) {
  std::vector<Captures> each;
  FirstMatches(caches, [&](RuleId rule, const FoundMatch& match) {
    CaptureBuilder(each.emplace_back()).TakeRule(caches.group_names(), rule, input.text(), match);
    return kBeyondAllRules;
  }).Run(caches, input, Detail::kGroups, /*takes_lowest_first=*/false);
  std::ranges::sort(each, {}, [](const Captures& captures) { return captures[0]->pattern; });
  return each;
}

}  // namespace nerode::internal
