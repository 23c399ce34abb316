// Each rule finds its own matches, and the first of them all wins. One that it overlaps is lost,
// but may have hidden another of its rule that begins after the winner's end, which is then sought.

#include "search/rule_race.h"

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "search/one_rule.h"
#include "search/rule_scan.h"

namespace nerode::internal {
namespace {

class Race final : public RuleScan {
 public:
  Race(ThreadCaches& set, SearchState& state, Window window, Detail detail)
      : RuleScan(set.rules().scratch().progress, /*is_only_scan=*/true),
        caches_(set.rules()),
        state_(state),
        window_(window),
        slot_count_(set.compiled().slot_count),
        order_{set.compiled().preference == Preference::kLongest},
        heap_(caches_.scratch().contestants),
        slots_(caches_.scratch().contestant_slots),
        at_(window.first) {
    const Text& text = state.task.text;
    const std::string_view bytes(reinterpret_cast<const char*>(text.data()), text.size());
    Begin(caches_.book(), Input(bytes).Range(window.first, state.task.end), detail);
    if (task_.end - task_.begin > book_->tuning->short_text)
      round_size_ = book_->tuning->first_round;
    terms_ = book_->tuning->race_terms;
    heap_.clear();
    slots_.clear();
  }

  Outcome Run() {
    const MatchSink& matches = state_.findings.matches;
    const RawMatch* const first_added = matches.next;
    const size_t stride_end = state_.StrideEnd(at_, *book_->tuning);
    while (!done()) {
      RunRound();
      if (!has_given_up_) TakeWinners();
      if (is_full_) return Outcome::Matched(at_);
      if (has_given_up_) return Outcome::GaveUpAt(at_);
      if (frontier_ > window_.last) break;
      frontier_ = at_ = std::max(at_, frontier_);
      scanned_to_ = std::max(scanned_to_, at_);
      if (state_.budget.IsSpent(scanned_to_)) return Outcome::GaveUpAt(at_);
      if (matches.next != first_added && at_ >= stride_end)
        return Outcome::Matched(task_.text.RoundUp(at_));
    }
    return {Outcome::Verdict::kNoMatch, std::max(at_, window_.last + 1)};
  }

 private:
  // For a heap, whose top comes first.
  struct Order {
    bool operator()(const Contestant& a, const Contestant& b) const {
      const auto rank = [&](const Contestant& match) {
        return std::tuple(match.begin, prefers_longest ? kNowhere - match.end : 0, match.rule);
      };
      return rank(a) > rank(b);
    }

    bool prefers_longest;
  };

  void RunRound() {
    const size_t from = scanned_to_;
    const size_t floor = frontier_;
    TakeRound(caches_);
    const size_t frontier = std::exchange(frontier_, floor);
    for (const RuleBook::Loner& loner : book_->loners) {
      if (frontier > floor && !has_given_up_) {
        RuleProgress& progress = ProgressOf(caches_, loner.rule);
        has_given_up_ = !TakeWindow(caches_, progress, std::min(frontier - 1, task_.end));
      }
    }
    frontier_ = frontier;
    state_.budget.Charge(at_, std::exchange(work_, 0) + (scanned_to_ - from));
  }

  void TakeWinners() {
    while (!heap_.empty() && heap_.front().begin < frontier_ && !is_full_ && !has_given_up_) {
      std::ranges::pop_heap(heap_, order_);
      const Contestant match = heap_.back();
      heap_.pop_back();
      if (match.begin > window_.last) return heap_.clear();
      if (match.begin >= at_) Declare(match);
      if (at_ < match.covers_to && !is_full_) SeekHidden(match);
    }
    if (heap_.empty()) slots_.clear();
  }

  void Declare(const Contestant& match) {
    Findings& findings = state_.findings;
    findings.matches.Add(RawMatch::Between(match.begin, match.end, match.rule));
    at_ = match.end;
    if (detail_ != Detail::kGroups) {
      is_full_ = findings.matches.full();
      return;
    }
    if (const size_t count = book_->groups->Count(match.rule); count > 1)
      std::copy_n(&slots_[match.first_slot], 2 * count, findings.slots);
    is_full_ = !findings.TakeSpareSlots(slot_count_);
  }

  void SeekHidden(const Contestant& lost) {
    FoundMatch found;
    const Outcome::Verdict verdict =
        FindNear(caches_, lost.rule, task_, {at_, task_.text.RoundDown(lost.covers_to - 1)},
                 detail_, state_.budget, found);
    if (verdict == Outcome::Verdict::kMatched) Enter(lost.rule, found, lost.covers_to);
    has_given_up_ = verdict == Outcome::Verdict::kGaveUp || state_.budget.IsSpent(lost.covers_to);
  }

  void Enter(RuleId rule, const FoundMatch& match, size_t covers_to) {
    heap_.push_back({{match.begin, match.end, rule, slots_.size()}, covers_to});
    std::ranges::push_heap(heap_, order_);
    if (const size_t count = book_->groups->Count(rule); count > 1 && detail_ == Detail::kGroups)
      slots_.insert(slots_.end(), match.slots, match.slots + 2 * count);
  }

  bool Take(RuleCaches& /*caches*/, RuleId rule, const FoundMatch& match) override {
    Enter(rule, match, match.end);
    return true;
  }

  void HandOver(RuleCaches& /*caches*/, RuleProgress& /*progress*/) override {
    has_given_up_ = true;
    wanted_end_ = {};
  }

  RuleCaches& caches_;
  SearchState& state_;
  const Window window_;
  const size_t slot_count_;
  const Order order_;
  std::vector<Contestant>& heap_;
  std::vector<ptrdiff_t>& slots_;
  size_t at_;  // Every winner that begins before it has been declared.
  bool is_full_ = false;
  bool has_given_up_ = false;
};

}  // namespace

Outcome RaceRules(ThreadCaches& caches, SearchState& state, Window window, Goal goal) {
  caches.resources().tally().Note(Event::kRace);
  return Race(caches, state, window, FindsGroups(goal) ? Detail::kGroups : Detail::kSpan).Run();
}

}  // namespace nerode::internal
