#include "search/rule_stream.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "search/capture_builder.h"
#include "syntax/dialect.h"
#include "syntax/error.h"

namespace nerode::internal {

RuleStream::RuleStream(std::shared_ptr<const SharedRules> rules)
    : RuleScan(own_progress_, /*is_only_scan=*/false), rules_(std::move(rules)) {
  // The caller may ask for groups by the time that a match comes out.
  Begin(rules_->book(), std::string_view(), Detail::kGroups);
  is_stream_ = true;
}

size_t RuleStream::Bytes() {
  size_t bytes = sizeof(*this) + buffer_.capacity() + own_progress_.HeapBytes() +
                 queue_.HeapBytes() + ReservedBytes(own_streams_) +
                 CaptureBuilder(captures_).HeapBytes();
  for (const OwnStream& own : own_streams_) bytes += own.stream->Bytes();
  return bytes;
}

absl::Status RuleStream::Take(std::string_view chunk, Reporter reporter) {
  const size_t limit = std::max(book_->options.max_stream_bytes, 2 * MaskedString::kMaxLength);
  const size_t piece = book_->tuning->long_round;
  for (size_t taken = 0; taken < chunk.size(); taken += piece) {
    buffer_ += chunk.substr(taken, piece);
    CatchUp(/*is_open=*/true, reporter);
    if (!own_status_.ok()) return own_status_;
    if (buffer_.size() - FirstUndecided() > limit) {
      MoveFrontier();
      if (buffer_.size() - frontier_ > limit) HandOverEndlessRules();
      if (own_status_.ok()) CatchUp(/*is_open=*/true, reporter);
      if (!own_status_.ok()) return own_status_;
      if (buffer_.size() - FirstUndecided() > limit)
        return TooLongFrom(base_ + FirstUndecided(), book_->options);
    }
    if (buffer_.size() >= trim_at_) Trim();
  }
  ShrinkToSuit(buffer_);
  return absl::OkStatus();
}

void RuleStream::End(Reporter reporter) {
  CatchUp(/*is_open=*/false, reporter);
  own_streams_.clear();
  std::string().swap(buffer_);
}

void RuleStream::CatchUp(bool is_open, Reporter reporter) {
  RuleCaches& caches = rules_->caches();
  if (!std::exchange(has_begun_, true)) {
    for (const RuleBook::Loner& loner : book_->loners)
      own_streams_.push_back(OpenOwn(caches, loner.rule, 0, /*is_lasting=*/true));
    for (const RuleId rule : book_->far_rules)
      own_streams_.push_back(OpenOwn(caches, rule, 0, /*is_lasting=*/true));
  }
  SetText(is_open);
  const std::string_view text(buffer_.data(), task_.end);
  TakeRound(caches,
            std::max(scanned_to_, is_open ? book_->dictionary.FirstDoubt(text) : text.size()));
  if (longest_reach_)
    frontier_ = std::max(frontier_, scanned_to_ - std::min(scanned_to_, *longest_reach_));
  std::erase_if(own_streams_, [&](OwnStream& own) { return !Serve(caches, own); });
  for (const RuleMatch& match : queue_.Release(is_open ? FirstUndecided() : kNowhere))
    Report(match, reporter);
}

// A reach knows only which bytes a match can hold. A rule's own stream knows whether one has begun.
void RuleStream::HandOverEndlessRules() {
  if (longest_reach_) return;
  RuleCaches& caches = rules_->caches();
  own_progress_.Occupy(caches.scratch().places);
  for (OwnStream& own : own_streams_) own.is_lasting = true;
  size_t longest = 0;
  for (const RuleId rule : book_->triggered.values) {
    const RulePlan& plan = book_->plans[rule];
    const uint32_t reach = book_->reaches[plan.reach].max_bytes();
    if (reach != kUnbounded) longest = std::max<size_t>(longest, reach);
    if (reach != kUnbounded || plan.reaches_far) continue;
    RuleProgress& progress = ProgressOf(caches, rule);
    if (std::exchange(progress.ignores_hits, true)) continue;
    const size_t at = task_.text.RoundUp(std::min(progress.floor, task_.end));
    Serve(caches, own_streams_.emplace_back(OpenOwn(caches, rule, at, /*is_lasting=*/true)));
    if (!own_status_.ok()) return;
  }
  longest_reach_ = longest;
}

void RuleStream::SetText(bool is_open) {
  const Encoding encoding = book_->options.encoding;
  const std::string_view text = is_open ? WholeChars(buffer_, encoding) : buffer_;
  task_.text = Text(text, encoding);
  task_.end = text.size();
  is_open_ = is_open;
  // Perl's `$` sees whether anything comes after a line feed.
  const size_t unseen = FindDialect(book_->options.syntax) != nullptr && !text.empty() ? 1 : 0;
  const size_t from = std::min(scanned_to_, text.size() - unseen);
  const size_t last = text.substr(from, text.size() - unseen - from).rfind('\n');
  if (last != std::string_view::npos) lines_end_ = from + last + 1;
}

RuleStream::OwnStream RuleStream::OpenOwn(RuleCaches& caches, RuleId rule, size_t at,
                                          bool is_lasting) {
  std::unique_ptr<PatternStream> stream = PatternStream::Make(
      caches.With(RuleBook::UnitOf(rule), [](PreparedUnit& unit) { return unit.compiled; }));
  const size_t context = std::min(at, book_->look_back);
  stream->StartAt(base_ + at, std::string_view(buffer_).substr(at - context, context));
  return {rule, is_lasting, base_ + at, std::move(stream)};
}

// Feeds a rule's own stream for as long as it is needed. Returns whether it still is. To drop one
// is to read some text again, so that is paid for out of the rule's budget.
bool RuleStream::Serve(RuleCaches& caches, OwnStream& own) {
  const std::string_view text(buffer_.data(), task_.end);
  for (size_t step = book_->tuning->first_round; !own.has_failed; step *= 2) {
    const size_t fed_to = own.fed_to - base_;
    if (!own.is_lasting) {
      const size_t at = own.stream->undecided_from() - base_;
      RuleProgress& progress = ProgressOf(caches, own.rule);
      if (at > progress.last_hit && !progress.budget.IsSpent(at)) {
        progress.budget.Charge(at, fed_to - at + costs::kOwnStream);
        progress.floor = at;
        progress.ignores_hits = false;
        return false;
      }
    }
    if (fed_to == text.size()) break;
    FeedOwn(caches, own, text.substr(fed_to, own.is_lasting ? text.size() : step), /*ends=*/false);
  }
  if (!is_open_ && !own.has_failed) FeedOwn(caches, own, {}, /*ends=*/true);
  return is_open_;
}

void RuleStream::FeedOwn(RuleCaches& caches, OwnStream& own, std::string_view bytes, bool ends) {
  const size_t group_count = book_->groups->Count(own.rule);
  ptrdiff_t* const slots = caches.scratch().slots.data();
  const auto on_match = [&](const Match& match) {
    Take(caches, own.rule, {match.begin - base_, match.end - base_, slots});
  };
  const auto on_groups = [&](const Captures& groups) {
    for (size_t i = 1; i < group_count; ++i) {
      const std::optional<Match> group = groups[i];
      slots[2 * i] = group ? static_cast<ptrdiff_t>(group->begin - base_) : -1;
      slots[2 * i + 1] = group ? static_cast<ptrdiff_t>(group->end - base_) : -1;
    }
    on_match(*groups[0]);
  };
  const absl::FunctionRef<void(const Match&)> match_ref = on_match;
  const absl::FunctionRef<void(const Captures&)> groups_ref = on_groups;
  const Reporter reporter =
      group_count > 1 ? Reporter{.captures = &groups_ref} : Reporter{.match = &match_ref};
  own.fed_to += bytes.size();
  const absl::Status status = caches.With(RuleBook::UnitOf(own.rule), [&](PreparedUnit& unit) {
    own.stream->Borrow(unit.caches);
    return ends ? own.stream->Finish(reporter) : own.stream->Feed(bytes, reporter);
  });
  own.has_failed = !status.ok();
  if (own.has_failed && own_status_.ok()) {
    own_status_ = ToStatus({PatternError::Kind::kTooLarge, {}, static_cast<int>(Index(own.rule))},
                           absl::StrCat("rule ", Index(own.rule), ": ", status.message()));
  }
}

bool RuleStream::Take(RuleCaches& /*caches*/, RuleId rule, const FoundMatch& match) {
  queue_.Add(rule, match, 2 * book_->groups->Count(rule));
  return true;
}

void RuleStream::HandOver(RuleCaches& caches, RuleProgress& progress) {
  OwnStream own = OpenOwn(caches, progress.rule, progress.floor, /*is_lasting=*/false);
  if (Serve(caches, own)) own_streams_.push_back(std::move(own));
}

size_t RuleStream::FirstUndecided() const {
  size_t first = frontier_;
  for (const OwnStream& own : own_streams_) {
    // One that has failed will report no more, so nothing need wait for it.
    if (!own.has_failed) first = std::min(first, own.stream->undecided_from() - base_);
  }
  return first;
}

void RuleStream::Report(const RuleMatch& match, Reporter reporter) {
  if (reporter.captures == nullptr) {
    return (*reporter.match)(
        {base_ + match.begin, base_ + match.end, static_cast<int>(Index(match.rule)),
         std::string_view(buffer_).substr(match.begin, match.end - match.begin)});
  }
  CaptureBuilder(captures_).TakeRule(rules_->caches().group_names(), match.rule, buffer_,
                                     queue_.Found(match), base_);
  (*reporter.captures)(captures_);
}

// It takes time in proportion to what stays, so the next waits until the buffer has doubled.
void RuleStream::Trim() {
  size_t needed = std::min(frontier_, queue_.FirstNeeded());
  for (const OwnStream& own : own_streams_)
    needed = std::min(needed, std::max(own.stream->kept_from(), base_) - base_);
  const size_t count = needed - std::min(needed, book_->look_back);
  buffer_.erase(0, count);
  base_ += count;
  Shift(count);
  queue_.Shift(count);
  trim_at_ = std::max(kSmallBuffer, 2 * buffer_.size());
}

}  // namespace nerode::internal
