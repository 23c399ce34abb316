#include "search/one_rule.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "engine/direct_matcher.h"
#include "search/driver.h"
#include "search/one_match.h"
#include "search/opening.h"
#include "search/operations.h"

namespace nerode::internal {
namespace {

Detail DetailFor(const ThreadCaches& caches, Detail wanted) {
  return caches.compiled().groups->max_count() > 1 ? wanted : std::min(wanted, Detail::kSpan);
}

// `slots` has its groups already, if `has_groups`.
FoundMatch Completed(ThreadCaches& caches, const Text& text, const RawMatch& match, Detail detail,
                     bool has_groups, ptrdiff_t* slots) {
  const size_t begin = has_groups ? match.origin : BeginOf(caches, text, match);
  if (detail == Detail::kGroups && !has_groups) DescribeMatch(caches, text, begin, match, slots);
  return {begin, match.end, slots};
}

// It makes no states and needs no filter, so a rule that is seldom met stays small.
Outcome RunDirect(PreparedUnit& unit, const Task& task, Window window, WorkBudget& budget,
                  RawMatch& match, ptrdiff_t* slots) {
  const Tuning& tuning = unit.caches.resources().tuning();
  Findings findings = {.matches = {&match, &match + 1}, .slots = slots};
  WorkBudget own;
  own.Open(window.first,
           unit.compiled->is_beyond_dfas ? tuning.late_direct_terms : tuning.near_terms);
  NoResume none;
  const Outcome outcome =
      unit.caches.MakeEngine<DirectMatcher>(task, none).Run<Goal::kGroups>(window, findings, own);
  budget.Charge(window.first, own.spent());
  if (!outcome.gave_up()) {
    if (unit.direct_losses > 0) --unit.direct_losses;
  } else if (!unit.compiled->is_beyond_dfas) {
    unit.direct_losses += costs::kDirectLoss;
    unit.goes_direct = unit.direct_losses < costs::kMaxDirectLosses;
  }
  return outcome;
}

// The strategy for an anchored search has no filter, which would read on beyond the window.
bool RunDfas(ThreadCaches& caches, const Input& rest, Window window, SearchState& state,
             WorkBudget& budget, RawMatch& match) {
  const Route& route = caches.RouteFor(Operation::kFind, InputShape::kAnchored);
  BeginSearch(caches, {&route}, rest.Anchored(), state);
  if (route.strategy.scope == Scope::kAnywhere) state.last_start = window.last;
  const bool matched = Advance(caches, state, {&match, 1}) > 0;
  budget.Charge(window.first, state.work);
  return matched;
}

bool BeginWith(ThreadCaches& caches, Opening opening, const Input& input, SearchState& state) {
  BeginSearch(caches, opening, input, state);
  state.wants_all = true;
  return true;
}

}  // namespace

Outcome::Verdict FindNear(RuleCaches& caches, RuleId rule, const Task& task, Window window,
                          Detail detail, WorkBudget& budget, FoundMatch& found) {
  using enum Outcome::Verdict;
  return caches.With(RuleBook::UnitOf(rule), [&](PreparedUnit& unit) {
    const std::string_view bytes = task.text.bytes();
    const Task own = {Text(bytes, unit.compiled->text_encoding), task.end, kNowhere, window.first};
    ptrdiff_t* const slots = caches.scratch().slots.data();
    RawMatch match;
    if (unit.goes_direct) {
      caches.Note(RuleEvent::kDirectNear);
      const Outcome outcome = RunDirect(unit, own, window, budget, match, slots);
      if (outcome.matched()) found = {match.origin, match.end, slots};
      if (!outcome.gave_up()) return outcome.verdict;
    }
    if (unit.compiled->is_beyond_dfas) return kGaveUp;
    caches.Note(RuleEvent::kDfaNear);
    const Input rest = Input(bytes).Range(window.first, task.end);
    if (!RunDfas(unit.caches, rest, window, caches.scratch().state, budget, match)) return kNoMatch;
    if (detail != Detail::kNone)
      found = Completed(unit.caches, own.text, match, DetailFor(unit.caches, detail), false, slots);
    return kMatched;
  });
}

std::optional<FoundMatch> FindAlone(RuleCaches& caches, RuleId rule, const Input& input,
                                    Detail detail) {
  return caches.With(RuleBook::UnitOf(rule), [&](PreparedUnit& unit) -> std::optional<FoundMatch> {
    ThreadCaches& own = unit.caches;
    if (detail == Detail::kNone)
      return HasMatch(own, input) ? std::optional(FoundMatch()) : std::nullopt;
    Reply reply(caches.scratch().slots.data());
    const Detail wanted = DetailFor(own, detail);
    const Found found =
        wanted == Detail::kGroups
            ? SearchOpener<Operation::kCapture, SeekFirst, Reply&>::Run(own, input, reply)
            : SearchOpener<Operation::kFind, SeekFirst, Reply&>::Run(own, input, reply);
    if (found == Found::kNothing) return std::nullopt;
    return Completed(own, TextOf(own, input), reply.match, wanted, found == Found::kGroups,
                     reply.slots);
  });
}

// On a long text, a few rules are quicker behind their own filters.
void TeamScreen::Ask(TeamId team) {
  const RuleBook& book = caches_.book();
  team_ = team;
  matching_.reset();
  const bool is_short =
      input_.anchored() || input_.end() - input_.begin() <= book.tuning->short_text;
  if (caches_.IsDisbanded(team) || (!is_short && book.teams[team].size() < book.tuning->long_team))
    return;
  caches_.Note(RuleEvent::kTeam);
  const bool is_large = caches_.With(book.UnitOf(team), [&](PreparedUnit& unit) {
    matching_ = ListPatterns(unit.caches, input_).FirstWord();
    Resources& resources = unit.caches.resources();
    return resources.pool().used_bytes() > book.tuning->team_bytes ||
           resources.tally().Of(Event::kCacheClear) > 0;
  });
  if (is_large) caches_.Disband(team);
}

bool LoneSearch::Start(RuleCaches& caches, RuleId rule, const Input& input, Detail detail,
                       size_t until, Sink sink) {
  rule_ = rule;
  return caches.With(RuleBook::UnitOf(rule), [&](PreparedUnit& unit) {
    ThreadCaches& own = unit.caches;
    detail_ = DetailFor(own, detail);
    const bool is_open =
        detail_ == Detail::kGroups
            ? SearchOpener<Operation::kCapture, BeginWith, SearchState&>::Run(own, input, state_)
            : SearchOpener<Operation::kFind, BeginWith, SearchState&>::Run(own, input, state_);
    return is_open && Pull(unit, until, caches.scratch().slots.data(), sink);
  });
}

bool LoneSearch::GoOn(RuleCaches& caches, size_t until, Sink sink) {
  return last_begin_ >= until || caches.With(RuleBook::UnitOf(rule_), [&](PreparedUnit& unit) {
    return Pull(unit, until, caches.scratch().slots.data(), sink);
  });
}

bool LoneSearch::Pull(PreparedUnit& unit, size_t until, ptrdiff_t* slots, Sink sink) {
  const bool held_pattern = state_.holds_pattern();
  std::array<RawMatch, kMaxBatch> room;
  const std::span<RawMatch> batch(room.data(), unit.caches.resources().tuning().batch);
  last_begin_ = 0;
  do {
    state_.findings.slots = slots;
    for (const RawMatch& match : batch.first(Advance(unit.caches, state_, batch))) {
      const FoundMatch found =
          Completed(unit.caches, state_.task.text, match, detail_, state_.has_groups, slots);
      last_begin_ = found.begin;
      sink(rule_, found);
    }
  } while (last_begin_ < until && !state_.done());
  if (state_.done()) {
    Stop();
  } else if (!held_pattern && state_.holds_pattern()) {
    compiled_ = unit.compiled;
  }
  return !state_.done();
}

}  // namespace nerode::internal
