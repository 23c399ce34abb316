// Runs a strategy over a text. Nothing else moves a search.

#ifndef NERODE_SEARCH_DRIVER_H_
#define NERODE_SEARCH_DRIVER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>

#include "base/assert.h"
#include "engine/contract.h"
#include "nerode/match.h"
#include "plan/strategy.h"
#include "search/opening.h"
#include "search/route.h"
#include "search/search_state.h"
#include "search/stage_runners.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// Narrows a new search to the one place where a match that ends the text can begin.
void NarrowToLastMatch(ThreadCaches& caches, SearchState& state);

// Readies `state` for Advance.
[[gnu::always_inline]] inline void BeginSearch(ThreadCaches& caches, Opening opening,
                                               const Input& input, SearchState& state) {
  const Strategy& strategy = opening.route->strategy;
  const Question question = QuestionOf(caches, strategy, input);
  state.task = question.task;
  const size_t begin = state.begin = state.at = question.window.first;
  state.last_start = question.window.last;
  state.operation = strategy.operation;
  state.shape = strategy.shape;
  state.wants_all = false;
  state.evidence = caches.evidence_id();
  state.work = state.rescans_to = state.findings.read_to = 0;
  state.race_ticket = {};
  state.findings.undecided_from = kNowhere;
  state.relay.Begin(strategy, begin, state.budget);
  opening.first_hit != kNowhere ? state.hits.ResetTo(opening.first_hit) : state.hits.Reset(begin);
  std::apply([](auto&... resume) { (resume.Reset(), ...); }, state.resumes);
  if (strategy.scope == Scope::kTextEnd) NarrowToLastMatch(caches, state);
}

// Gives a stage its next window, which may be less than all that is left.
Outcome RunOnLongText(const Stage& stage, ThreadCaches& caches, SearchState& state);

// Readies a search that has not stopped at a match, or whose stage gives up, for its next turn.
void PassOn(ThreadCaches& caches, SearchState& state, bool gives_up);

// Runs the present stage once, and moves the search past what it has decided.
[[gnu::always_inline]] inline void TakeTurn(const Stage& stage, ThreadCaches& caches,
                                            SearchState& state) {
  const MatchSink& matches = state.findings.matches;
  const RawMatch* const first = matches.next;
  const Outcome outcome = state.shape == InputShape::kShort
                              ? RunStage(stage, caches, state, {state.at, state.last_start})
                              : RunOnLongText(stage, caches, state);
  NERODE_ASSERT(outcome.at >= state.at || stage.goal == Goal::kAny);
  state.work += state.budget.spent();
  caches.NoteWork(stage, state.budget.TakeSpent(), outcome.at - state.at);
  state.has_groups = FindsGroups(stage.goal);
  state.at = outcome.at;
  if (matches.next != first) {
    state.task.last_match_end = matches.next[-1].end;
    state.task.last_match_was_empty = matches.next[-1].origin == matches.next[-1].end;
    const bool may_match_at_end =
        !state.task.last_match_was_empty &&
        caches.compiled().empty_match_rule != EmptyMatchRule::kNotAfterMatch;
    if (state.task.last_match_end == state.task.end && !may_match_at_end) return state.Finish();
    if (state.shape == InputShape::kAnchored && state.at == state.task.last_match_end)
      state.last_start = state.at;
  }
  if (state.done()) return;
  // A filter judges its budget at each hit, which may lie far beyond where the search stands.
  const bool gives_up =
      outcome.gave_up() || (state.budget.IsSpent(state.at) && stage.feed < Feed::kFiltered);
  if (gives_up || !outcome.matched()) PassOn(caches, state, gives_up);
}

// Puts the next few matches in `out`, and returns how many. It returns 0 only if there are no more.
size_t Advance(ThreadCaches& caches, SearchState& state, std::span<RawMatch> out);

// The same right after BeginSearch. On a short text, the first turn is mostly the only one.
[[gnu::always_inline]] inline size_t AdvanceFirst(ThreadCaches& caches, Opening opening,
                                                  SearchState& state, std::span<RawMatch> out) {
  if (state.done()) return 0;
  state.findings.matches = {out.data(), out.data() + out.size()};
  TakeTurn(opening.route->strategy.stages[0], caches, state);
  const auto count = static_cast<size_t>(state.findings.matches.next - out.data());
  return count > 0 || state.done() ? count : Advance(caches, state, out);
}

// These seek a first match with the thread's own SearchState. The second is for a strategy whose
// first stage has given up already.
Found SeekWithState(ThreadCaches& caches, Opening opening, const Input& input, Reply& reply);
Found SeekAfterFirstStage(ThreadCaches& caches, const Route& route, const Input& input,
                          Reply& reply);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_DRIVER_H_
