// Each rule finds its own matches, and the first of them all wins. One that it overlaps is lost,
// but may have hidden another of its rule that begins after the winner's end, which is then sought.

#include "search/rule_race.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

namespace nerode::internal {
namespace {

// Each race has a range of tickets to itself.
uint64_t FirstTicket() {
  static constinit std::atomic<uint64_t> races = 0;
  return ++races << 36;
}

}  // namespace

bool RuleRace::Order::operator()(const Contestant& a, const Contestant& b) const {
  const auto rank = [&](const Contestant& match) {
    return std::tuple(match.begin, prefers_longest ? kNowhere - match.end : 0, match.rule);
  };
  return rank(a) > rank(b);
}

RuleRace::RuleRace(const CompiledPattern& set, RuleCaches& caches)
    : RuleScan(own_progress_, /*is_only_scan=*/false),
      caches_(caches),
      slot_count_(set.slot_count),
      order_{set.preference == Preference::kLongest},
      last_ticket_(FirstTicket()) {}

Outcome RuleRace::Run(SearchState& state, Window window, Detail detail) {
  const bool goes_on = state.race_ticket == RaceTicket{last_ticket_++} && window.first == at_;
  if (!goes_on || has_given_up_) Start(state.task, window.first, detail);
  const Outcome outcome = GoOn(state, window.last);
  // What it has read in vain is left to the next stage, or it might be read many times.
  if (outcome.gave_up()) state.budget.Forfeit(scanned_to_);
  state.race_ticket = RaceTicket{last_ticket_};
  return outcome;
}

void RuleRace::Start(const Task& task, size_t at, Detail detail) {
  Begin(caches_.book(), Input(task.text.bytes()).Range(at, task.end), detail);
  // The caller may want only the first match.
  if (task.end - at > book_->tuning->short_text) round_size_ = book_->tuning->first_round;
  terms_ = book_->tuning->race_terms;
  heap_.clear();
  slots_.clear();
  at_ = at;
  has_given_up_ = false;
}

Outcome RuleRace::GoOn(SearchState& state, size_t last) {
  const MatchSink& matches = state.findings.matches;
  const RawMatch* const first_added = matches.next;
  const size_t stride_end = state.StrideEnd(at_, *book_->tuning);
  for (;;) {
    if (!TakeWinners(state, last)) return Outcome::Matched(at_);
    if (has_given_up_) return Outcome::GaveUpAt(at_);
    if (frontier_ > last) return {Outcome::Verdict::kNoMatch, std::max(at_, last + 1)};
    // What lies within a winner need not be read.
    frontier_ = at_ = task_.text.RoundUp(std::max(at_, frontier_));
    scanned_to_ = std::max(scanned_to_, at_);
    if (matches.next != first_added && at_ >= stride_end) return Outcome::Matched(at_);
    has_given_up_ = state.budget.IsSpent(scanned_to_);
    if (!has_given_up_) RunRound(state.budget);
  }
}

// The rules with no trigger keep step with the frontier, so that a search which stops early has not
// paid for them to read on.
void RuleRace::RunRound(WorkBudget& budget) {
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
  budget.Charge(at_, std::exchange(work_, 0) + (scanned_to_ - from));
}

// Returns whether there is room for more.
bool RuleRace::TakeWinners(SearchState& state, size_t last) {
  while (!has_given_up_ && !heap_.empty() && heap_.front().begin < std::min(frontier_, last + 1)) {
    std::ranges::pop_heap(heap_, order_);
    const Contestant match = heap_.back();
    heap_.pop_back();
    const bool has_room = match.begin < at_ || Declare(match, state.findings);
    if (at_ < match.covers_to) SeekHidden(match, state.budget);
    if (!has_room) return false;
  }
  if (heap_.empty()) slots_.clear();
  return true;
}

// Returns whether there is room for another.
bool RuleRace::Declare(const Contestant& match, Findings& findings) {
  findings.matches.Add(RawMatch::Between(match.begin, match.end, match.rule));
  at_ = match.end;
  if (detail_ != Detail::kGroups) return !findings.matches.full();
  if (const size_t count = book_->groups->Count(match.rule); count > 1)
    std::copy_n(&slots_[match.first_slot], 2 * count, findings.slots);
  return findings.TakeSpareSlots(slot_count_);
}

void RuleRace::SeekHidden(const Contestant& lost, WorkBudget& budget) {
  const Window window = {at_, task_.text.RoundDown(lost.covers_to - 1)};
  FoundMatch found;
  const Outcome::Verdict verdict =
      FindNear(caches_, lost.rule, task_, window, detail_, budget, found);
  if (verdict == Outcome::Verdict::kMatched) Enter(lost.rule, found, lost.covers_to);
  has_given_up_ =
      verdict == Outcome::Verdict::kGaveUp || budget.IsSpent(std::max(scanned_to_, lost.covers_to));
}

void RuleRace::Enter(RuleId rule, const FoundMatch& match, size_t covers_to) {
  heap_.push_back({{match.begin, match.end, rule, slots_.size()}, covers_to});
  std::ranges::push_heap(heap_, order_);
  if (const size_t count = book_->groups->Count(rule); count > 1 && detail_ == Detail::kGroups)
    slots_.insert(slots_.end(), match.slots, match.slots + 2 * count);
}

bool RuleRace::Take(RuleCaches& /*caches*/, RuleId rule, const FoundMatch& match) {
  Enter(rule, match, match.end);
  return true;
}

void RuleRace::HandOver(RuleCaches& /*caches*/, RuleProgress& /*progress*/) {
  has_given_up_ = true;
  wanted_end_ = {};
}

}  // namespace nerode::internal
