#include "search/rule_iteration.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "base/lasting.h"
#include "search/capture_builder.h"

namespace nerode::internal {
namespace {

struct IdleRuleIteration {
  std::unique_ptr<RuleIteration> iteration;
};

}  // namespace

RuleIteration* RuleIteration::Acquire(const std::shared_ptr<const SharedRules>& rules,
                                      const Input& input, Detail detail) {
  std::unique_ptr<RuleIteration>& idle = ThreadWide<IdleRuleIteration>().GetOrMake().iteration;
  RuleIteration* const self = idle != nullptr ? idle.release() : new RuleIteration;
  self->rules_ = rules;
  self->input_ = input;
  self->detail_ = detail;
  self->owners_ = 1;
  self->delivered_ = 0;
  self->is_adrift_ = true;
  self->ready_ = {};
  return self;
}

void RuleIteration::Release(RuleIteration* iteration) noexcept {
  if (--iteration->owners_ > 0) return;
  std::unique_ptr<RuleIteration> owned(iteration);
  owned->StopLoneSearches();
  owned->lone_searches_.resize(std::min(owned->lone_searches_.size(), kMaxIdleLoneSearches));
  owned->rules_.reset();
  IdleRuleIteration* const idle = ThreadWide<IdleRuleIteration>().get();
  if (idle != nullptr && owned->queue_.HeapBytes() <= kMaxIdleQueueBytes)
    idle->iteration = std::move(owned);
}

std::span<const Match> RuleIteration::NextMatches() {
  if (ready_.empty()) Refill();
  matches_.resize(std::min(ready_.size(), kMaxBatch));
  const char* const text = input_.text().data();
  for (size_t i = 0; i < matches_.size(); ++i) {
    const auto [begin, end, rule, first_slot] = ready_[i];
    matches_[i] = {begin, end, static_cast<int>(Index(rule)), {text + begin, end - begin}};
  }
  ready_ = ready_.subspan(matches_.size());
  delivered_ += matches_.size();
  return matches_;
}

std::span<const Captures> RuleIteration::NextCaptures() {
  if (ready_.empty()) Refill();
  if (ready_.empty()) return {};
  CaptureBuilder(captures_).TakeRule(rules_->caches().group_names(), ready_.front().rule,
                                     input_.text(), queue_.Found(ready_.front()));
  ready_ = ready_.subspan(1);
  ++delivered_;
  return {&captures_, 1};
}

void RuleIteration::Refill() {
  if (is_over_ && !is_adrift_) return;
  RuleCaches& caches = rules_->caches();
  size_t to_skip = 0;
  if (std::exchange(is_adrift_, true)) {
    Restart(caches);
    to_skip = delivered_;
  }
  while (ready_.empty() && !is_over_) {
    TakeNextRound(caches);
    ready_ = queue_.Release(frontier_);
    const size_t skipped = std::min(to_skip, ready_.size());
    ready_ = ready_.subspan(skipped);
    to_skip -= skipped;
    is_over_ = done();
  }
  is_adrift_ = false;
}

void RuleIteration::Restart(RuleCaches& caches) {
  Begin(caches.book(), input_, detail_);
  StopLoneSearches();
  queue_.Clear();
  has_loners_to_start_ = true;
  is_over_ = false;
}

void RuleIteration::TakeNextRound(RuleCaches& caches) {
  if (!done()) TakeRound(caches);
  if (std::exchange(has_loners_to_start_, false)) {
    TeamScreen screen(caches, input_);
    for (const RuleBook::Loner& loner : book_->loners) {
      if (screen.Matches(loner) != false) StartAlone(caches, loner.rule, input_, frontier_);
    }
  }
  const auto take = [&](RuleId rule, const FoundMatch& match) { Take(caches, rule, match); };
  for (size_t i = lone_count_; i-- > 0;) {
    if (!lone_searches_[i]->GoOn(caches, frontier_, take))
      std::swap(lone_searches_[i], lone_searches_[--lone_count_]);
  }
}

void RuleIteration::StartAlone(RuleCaches& caches, RuleId rule, const Input& input, size_t until) {
  const auto take = [&](RuleId own, const FoundMatch& match) { Take(caches, own, match); };
  if (lone_count_ == lone_searches_.size())
    lone_searches_.push_back(std::make_unique<LoneSearch>());
  if (lone_searches_[lone_count_]->Start(caches, rule, input, detail_, until, take)) ++lone_count_;
}

void RuleIteration::StopLoneSearches() {
  while (lone_count_ > 0) lone_searches_[--lone_count_]->Stop();
}

bool RuleIteration::Take(RuleCaches& /*caches*/, RuleId rule, const FoundMatch& match) {
  queue_.Add(rule, match, detail_ == Detail::kGroups ? 2 * book_->groups->Count(rule) : 0);
  return true;
}

void RuleIteration::HandOver(RuleCaches& caches, RuleProgress& progress) {
  StartAlone(caches, progress.rule, RestFor(progress), scanned_to_ + round_size_);
}

}  // namespace nerode::internal
