#include "search/rule_scan.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "nfa/context.h"

namespace nerode::internal {
namespace {

bool HoldsAt(std::optional<Look> look, const Text& text, size_t at) {
  if (!look) return true;
  LookSet looks;
  looks.Add(*look);
  return Holds(*look,
               {ContextOf(text.Before(at).value, looks), ContextOf(text.After(at).value, looks)});
}

size_t EndOfRun(const CharSet& set, const Text& text, size_t at, size_t end) {
  for (DecodedChar next; at < end && set.Contains((next = text.After(at)).value);)
    at += next.length;
  return at;
}

size_t BeginningOfRun(const CharSet& set, const Text& text, size_t floor, size_t at) {
  for (DecodedChar last; at > floor && set.Contains((last = text.Before(at)).value);)
    at -= last.length;
  return at;
}

}  // namespace

void RuleScan::Begin(const RuleBook& book, const Input& input, Detail detail) {
  book_ = &book;
  const Text text(input.text(), book.options.encoding);
  const size_t begin = text.RoundUp(std::min(input.begin(), input.end()));
  task_ = {text, text.RoundDown(input.end()), kNowhere, begin};
  detail_ = detail;
  is_anchored_ = input.anchored();
  scanned_to_ = frontier_ = last_end_ = frontier_due_at_ = begin;
  terms_ = book.tuning->rule_terms;
  work_ = 0;
  prune_at_ = book.tuning->kept_progress;
  wanted_end_ = static_cast<RuleId>(book.rule_count());
  progress_.Clear();
  // Conditions can be tested only if the first round is the whole text.
  const bool is_one_round = !is_anchored_ && task_.end - begin <= book.tuning->long_round;
  round_size_ = is_one_round ? book.tuning->long_round : book.tuning->first_round;
  if (begin > task_.end || (is_anchored_ && begin != input.begin())) frontier_ = kNowhere;
}

void RuleScan::TakeRound(RuleCaches& caches) {
  const size_t size = round_size_;
  round_size_ = std::min(2 * size, book_->tuning->long_round);
  TakeRound(caches, scanned_to_ + std::min(size, task_.end - scanned_to_));
}

void RuleScan::TakeRound(RuleCaches& caches, size_t to) {
  RuleScratch& scratch = caches.scratch();
  if (progress_.all().size() > prune_at_ && !is_anchored_) {
    progress_.EraseIf([&](const RuleProgress& progress) {
      return !progress.ignores_hits && progress.floor <= frontier_ &&
             progress.budget.PaidOffAt() <= scanned_to_;
    });
    prune_at_ = book_->tuning->kept_progress + 2 * progress_.all().size();
    progress_.Occupy(scratch.places);
  } else if (!is_only_scan_) {
    progress_.Occupy(scratch.places);
  }
  if (!is_only_scan_ || scanned_to_ == task_.begin) scratch.retired.Clear();
  book_->dictionary.Find({task_.text.data(), scanned_to_, to, task_.end}, scratch.retired,
                         scratch.hits);
  const bool is_last = to == task_.end && !is_open_;
  const bool tests_conditions = is_last && scanned_to_ == task_.begin && !scratch.seen_in.empty();
  if (tests_conditions) NoteStrings(scratch);
  scratch.candidates.clear();
  for (uint32_t i = 0; i < scratch.hits.size(); ++i) {
    const StringHit& hit = scratch.hits[i];
    for (const RuleId rule : book_->triggered[hit.string]) {
      if (rule >= wanted_end_) break;
      if (tests_conditions && !MeetsConditions(scratch, rule)) {
        caches.Note(RuleEvent::kConditionFails);
      } else if (takes_lowest_first_) {
        scratch.candidates.push_back({rule, i});
      } else {
        Decide(caches, rule, hit);
      }
    }
    if (scratch.candidates.size() >= book_->tuning->sorted_candidates) DecideCandidates(caches);
  }
  DecideCandidates(caches);
  scanned_to_ = to;
  if (is_last) {
    frontier_ = kNowhere;
    return;
  }
  if (to >= frontier_due_at_) MoveFrontier();
  if (retires_strings_ && scratch.hits.size() > book_->dictionary.size() / kStringsPerRetiringHit)
    RetireStrings(caches);
}

void RuleScan::RetireStrings(RuleCaches& caches) {
  RuleScratch& scratch = caches.scratch();
  const auto is_done = [&](RuleId rule) {
    const RuleProgress* const progress = progress_.Find(scratch.places, rule);
    return rule >= wanted_end_ || (progress != nullptr && progress->ignores_hits);
  };
  for (const StringHit& hit : scratch.hits) {
    if (!std::ranges::all_of(book_->triggered[hit.string], is_done)) continue;
    caches.Note(RuleEvent::kRetirement);
    book_->dictionary.Retire(hit.entry, scratch.retired);
  }
}

// Each look reads back to the frontier, so while that stays put they come less and less often.
void RuleScan::MoveFrontier() {
  frontier_ = book_->EarliestStart(task_.text.data(), frontier_, scanned_to_, !is_stream_);
  const size_t lag = scanned_to_ - frontier_;
  const Tuning& tuning = *book_->tuning;
  frontier_due_at_ =
      scanned_to_ +
      (lag > tuning.prompt_stream_bytes ? lag / (is_stream_ ? tuning.stream_parts : 1) : 0);
  if (is_anchored_ && frontier_ > last_end_) frontier_ = kNowhere;
}

void RuleScan::NoteStrings(RuleScratch& scratch) const {
  ++scratch.text_number;
  for (const StringHit& hit : scratch.hits) scratch.seen_in[hit.string] = scratch.text_number;
}

inline bool RuleScan::MeetsConditions(const RuleScratch& scratch, RuleId rule) const {
  const auto is_seen = [&](StringId id) { return scratch.seen_in[id] == scratch.text_number; };
  const uint32_t end = book_->plans[RuleId{Index(rule) + 1}].first_condition;
  for (uint32_t i = book_->plans[rule].first_condition; i < end; ++i) {
    if (std::ranges::none_of(book_->conditions[ConditionId{i}], is_seen)) return false;
  }
  return true;
}

inline bool RuleScan::PassesGuards(const RulePlan& plan, size_t at) const {
  const auto end = static_cast<ptrdiff_t>(task_.end);
  for (const RuleGuardId id : plan.guards) {
    if (id == RulePlan::kNoGuard) break;
    const RuleGuard& guard = book_->guards[id];
    const ptrdiff_t from = static_cast<ptrdiff_t>(at) + guard.from;
    const ptrdiff_t to = from + guard.span;
    if (to > end && is_open_) continue;
    if (!book_->has_run(
            guard.bytes, guard.run,
            {task_.text.data(), static_cast<size_t>(std::clamp<ptrdiff_t>(from, 0, end)),
             static_cast<size_t>(std::clamp<ptrdiff_t>(to, 0, end)), task_.end})) {
      return false;
    }
  }
  return true;
}

void RuleScan::DecideCandidates(RuleCaches& caches) {
  RuleScratch& scratch = caches.scratch();
  if (scratch.candidates.size() > 1) std::ranges::sort(scratch.candidates);
  for (const auto [rule, hit] : scratch.candidates) {
    if (rule >= wanted_end_) break;
    Decide(caches, rule, scratch.hits[hit]);
  }
  scratch.candidates.clear();
}

RuleProgress& RuleScan::ProgressOf(RuleCaches& caches, RuleId rule) {
  RuleProgress* progress = progress_.Find(caches.scratch().places, rule);
  if (progress == nullptr) {
    progress = &progress_.Add(caches.scratch().places, rule);
    progress->floor = task_.begin;
    progress->budget.Open(scanned_to_, terms_);
  }
  if (!is_anchored_) progress->floor = std::max(progress->floor, frontier_);
  return *progress;
}

// Hits come in order. A match that begins before this one's window has its trigger at an earlier
// hit, whose window has been tried.
void RuleScan::Decide(RuleCaches& caches, RuleId rule, const StringHit& hit) {
  const RulePlan& plan = book_->plans[rule];
  if (RuleProgress* const known = progress_.Find(caches.scratch().places, rule);
      known != nullptr && known->ignores_hits) {
    known->last_hit = hit.at;
    return;
  }
  if (is_stream_ && plan.reaches_far) return;
  if (!PassesGuards(plan, hit.at)) return caches.Note(RuleEvent::kGuardFails);
  RuleProgress& progress = ProgressOf(caches, rule);
  progress.last_hit = hit.at;
  const bool is_in_hand =
      !is_open_ || (!plan.crosses_lines && hit.at < lines_end_) ||
      (plan.max_read != kUnbounded && hit.at + plan.max_read + kLongestChar <= task_.end);
  if (plan.is_plain && is_in_hand) return DecidePlain(caches, progress, hit);
  const RuleReach& reach = book_->reaches[plan.reach];
  if (progress.floor + reach.min_bytes() > hit.at) return;
  const size_t first =
      reach.EarliestStart(task_.text.data(), progress.floor, hit.at, book_->run_begin);
  if ((is_anchored_ && first > progress.floor) || (plan.begins_text && first > 0)) {
    progress.ignores_hits = true;
    return;
  }
  progress.floor = first;
  progress.budget.Charge(hit.at, costs::kLookup + costs::kWindow);
  if (!is_in_hand || progress.budget.IsSpent(hit.at) ||
      !TakeWindow(caches, progress, hit.at - reach.min_bytes())) {
    GiveUp(caches, progress);
  }
}

bool RuleScan::TakeWindow(RuleCaches& caches, RuleProgress& progress, size_t last) {
  while (!progress.ignores_hits) {
    const size_t first = task_.text.RoundUp(std::min(progress.floor, task_.end));
    if (progress.floor > last || first > last) break;
    const Window window = {first, is_anchored_ ? first : task_.text.RoundDown(last)};
    FoundMatch found;
    const Outcome::Verdict verdict =
        FindNear(caches, progress.rule, task_, window, detail_, progress.budget, found);
    work_ += progress.budget.TakeSpent();
    if (verdict == Outcome::Verdict::kGaveUp) return false;
    if (verdict == Outcome::Verdict::kMatched) {
      Accept(caches, progress, found);
      if (!progress.ignores_hits && progress.floor <= last && progress.budget.IsSpent(last))
        return false;
    } else {
      progress.floor = window.last + 1;
      progress.ignores_hits = is_anchored_;
    }
  }
  return true;
}

inline void RuleScan::DecidePlain(RuleCaches& caches, RuleProgress& progress,
                                  const StringHit& hit) {
  const RulePlan& plan = book_->plans[progress.rule];
  const Text& text = task_.text;
  FoundMatch match = {hit.at, hit.at + book_->dictionary.LengthOf(hit)};
  if (match.begin < progress.floor || !HoldsAt(plan.before, text, match.begin) ||
      !HoldsAt(plan.after, text, match.end)) {
    return;
  }
  caches.Note(RuleEvent::kPlain);
  if (plan.run != RulePlan::kNoRun && (detail_ != Detail::kNone || is_anchored_)) {
    const CharSet& run = book_->runs[plan.run];
    if (plan.leads) match.begin = BeginningOfRun(run, text, progress.floor, match.begin);
    match.end = EndOfRun(run, text, match.end, task_.end);
    work_ += match.end - match.begin;
  }
  if (is_anchored_ && match.begin != progress.floor) {
    progress.ignores_hits = true;
  } else {
    Accept(caches, progress, match);
  }
}

inline void RuleScan::Accept(RuleCaches& caches, RuleProgress& progress, const FoundMatch& match) {
  progress.floor = match.end;
  last_end_ = std::max(last_end_, match.end);
  progress.ignores_hits = !Take(caches, progress.rule, match);
}

void RuleScan::GiveUp(RuleCaches& caches, RuleProgress& progress) {
  caches.Note(RuleEvent::kHandOver);
  progress.floor = task_.text.RoundUp(progress.floor);
  progress.ignores_hits = true;
  HandOver(caches, progress);
}

Input RuleScan::RestFor(const RuleProgress& progress) const {
  const Input rest = Input(task_.text.bytes()).Range(progress.floor, task_.end);
  return is_anchored_ ? rest.Anchored() : rest;
}

void RuleScan::Shift(size_t count) {
  const auto shift = [&](size_t& at) { at -= std::min(at, count); };
  for (size_t* const at : {&scanned_to_, &frontier_, &frontier_due_at_, &lines_end_}) shift(*at);
  for (RuleProgress& progress : progress_.all()) {
    shift(progress.floor);
    shift(progress.last_hit);
    progress.budget.Shift(count);
  }
}

}  // namespace nerode::internal
