// The models of independent rules, for any engine that proposes rules and any that runs one.

#ifndef NERODE_BENCH_ENGINES_RULES_H_
#define NERODE_BENCH_ENGINES_RULES_H_

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engines/engines.h"

namespace nerode::bench {

// Sets `rules` to the numbers of all rules that match the text, and perhaps of others, in any
// order. Returns false if it gave up.
using ProposeRules = std::function<bool(std::string_view text, std::vector<int>& rules)>;

// The sum of `count(piece)` over the pieces of Model::kAllRules.
template <typename Count>
size_t SumOverPieces(std::string_view text, Count count) {
  constexpr size_t kPieceBytes = 16'384;
  size_t sum = 0;
  for (size_t at = 0; at < text.size(); at += kPieceBytes)
    sum += count(text.substr(at, kPieceBytes));
  return sum;
}

class RuleSearcher final : public Searcher {
 public:
  // Compiles each of the workload's patterns by itself, with `compile`.
  static SearcherOr Make(const Workload& workload, ProposeRules propose, const Compiler& compile) {
    auto searcher = std::make_unique<RuleSearcher>(workload.model, std::move(propose));
    Workload rule = workload;
    rule.model = workload.model == Model::kFirstRule ? Model::kFirstCaptures : Model::kCountSpans;
    for (const std::string& pattern : workload.patterns) {
      rule.patterns = {pattern};
      SearcherOr compiled = compile(rule);
      if (!compiled.ok()) return compiled.status();
      searcher->rules_.push_back(*std::move(compiled));
    }
    return searcher;
  }

  RuleSearcher(Model model, ProposeRules propose) : model_(model), propose_(std::move(propose)) {}

  size_t Run(std::string_view text) override {
    const size_t sum =
        model_ == Model::kFirstRule
            ? SumOverLines(text, [&](std::string_view line) { return FirstRule(line); })
            : SumOverPieces(text, [&](std::string_view piece) { return AllRules(piece); });
    return gave_up_ ? kGaveUp : sum;
  }

 private:
  size_t FirstRule(std::string_view line) {
    gave_up_ |= !propose_(line, proposed_);
    if (!std::ranges::is_sorted(proposed_)) std::ranges::sort(proposed_);
    for (const int rule : proposed_) {
      if (const size_t groups = RunRule(rule, line); groups > 0) return rule + groups;
    }
    return 0;
  }

  size_t AllRules(std::string_view piece) {
    gave_up_ |= !propose_(piece, proposed_);
    size_t sum = 0;
    for (const int rule : proposed_) sum += RunRule(rule, piece);
    return sum;
  }

  size_t RunRule(int rule, std::string_view text) {
    const size_t count = rules_[rule]->Run(text);
    gave_up_ |= count == kGaveUp;
    return count;
  }

  Model model_;
  ProposeRules propose_;
  std::vector<std::unique_ptr<Searcher>> rules_;
  std::vector<int> proposed_;
  bool gave_up_ = false;
};

}  // namespace nerode::bench

#endif  // NERODE_BENCH_ENGINES_RULES_H_
