// The stream of a set of rules.
//
// One buffer holds the text from the first place where a match may still begin. Most hits are
// decided there as in a whole text. For one that is not, its rule gets a stream of its own until
// that is past the hit. A rule with no trigger always has one.

#ifndef NERODE_SEARCH_RULE_STREAM_H_
#define NERODE_SEARCH_RULE_STREAM_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "search/match_queue.h"
#include "search/pattern_stream.h"
#include "search/rule_scan.h"
#include "search/shared_rules.h"
#include "search/stream_search.h"

namespace nerode::internal {

// Positions count from the beginning of the buffer, but for those of the rules' own streams.
class RuleStream final : public StreamSearch, private RuleScan {
 public:
  explicit RuleStream(std::shared_ptr<const SharedRules> rules);

  size_t undecided_from() const override { return base_ + FirstUndecided(); }
  size_t Bytes() override;

 private:
  struct OwnStream {
    RuleId rule;
    bool is_lasting;
    size_t fed_to;
    std::unique_ptr<PatternStream> stream;
    bool has_failed = false;
  };

  absl::Status Take(std::string_view chunk, Reporter reporter) override;
  void End(Reporter reporter) override;
  bool Take(RuleCaches& caches, RuleId rule, const FoundMatch& match) override;
  void HandOver(RuleCaches& caches, RuleProgress& progress) override;

  void CatchUp(bool is_open, Reporter reporter);
  void HandOverEndlessRules();
  void SetText(bool is_open);
  OwnStream OpenOwn(RuleCaches& caches, RuleId rule, size_t at, bool is_lasting);
  bool Serve(RuleCaches& caches, OwnStream& own);
  void FeedOwn(RuleCaches& caches, OwnStream& own, std::string_view bytes, bool ends);
  size_t FirstUndecided() const;
  void Report(const RuleMatch& match, Reporter reporter);
  void Trim();

  std::shared_ptr<const SharedRules> rules_;
  std::string buffer_;
  size_t base_ = 0;     // Where that begins in the stream.
  size_t trim_at_ = 0;  // A size of the buffer.
  bool has_begun_ = false;
  std::optional<size_t> longest_reach_;  // Once no rule with an endless one is left to the scan.
  ProgressList own_progress_;
  std::vector<OwnStream> own_streams_;
  absl::Status own_status_;
  MatchQueue queue_;
  Captures captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_RULE_STREAM_H_
