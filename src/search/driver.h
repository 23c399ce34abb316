// Runs a strategy over a text. Nothing else moves a search.

#ifndef NERODE_SEARCH_DRIVER_H_
#define NERODE_SEARCH_DRIVER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>

#include "base/assert.h"
#include "engine/contract.h"
#include "nerode/match.h"
#include "plan/strategy.h"
#include "search/search_state.h"
#include "search/stage_runners.h"
#include "search/thread_caches.h"

namespace nerode::internal {

// What is known of a search before anything is set up for it.
struct Opening {
  bool may_match() const { return strategy != nullptr; }

  const Strategy* strategy = nullptr;
  Operation operation = {};
  InputShape shape = {};
  size_t first_hit = kNowhere;  // Of the factor filter, if the text was screened.
};

// Picks the strategy. Most short texts with no match end here.
[[gnu::always_inline]] inline Opening OpenSearch(ThreadCaches& caches, Operation operation,
                                                 const Input& input) {
  const size_t size = input.end() - input.begin();
  if (!caches.AllowsSize(size) || input.begin() > input.end()) return {};
  const auto* const text = reinterpret_cast<const uint8_t*>(input.text().data());
  if (caches.planner().IsReviewDue()) [[unlikely]] {
    caches.Review({text + input.begin(), size});
  }
  // Branches, so that what follows does not wait for these tests.
  if (input.anchored())
    return {&caches.StrategyFor(operation, InputShape::kAnchored), operation,
            InputShape::kAnchored};
  if (!caches.IsShort(size))
    return {&caches.StrategyFor(operation, InputShape::kLong), operation, InputShape::kLong};
  constexpr InputShape kShape = InputShape::kShort;
  const Strategy& strategy = caches.StrategyFor(operation, kShape);
  if (!strategy.screens) return {&strategy, operation, kShape};
  const size_t hit =
      caches.planner().filters()->factors->scanner().FirstHit(text, input.begin(), input.end());
  if (hit == input.end()) {
    caches.resources().tally().Note(Event::kScreenedOut);
    return {};
  }
  caches.resources().tally().Note(Event::kScreenedIn);
  return {&strategy, operation, kShape, hit};
}

// Narrows a new search to the one place where a match that ends the text can begin.
void NarrowToLastMatch(ThreadCaches& caches, SearchState& state);

// Sets the task of `state`, and the places where its matches may begin.
[[gnu::always_inline]] inline void SetTask(ThreadCaches& caches, const Opening& opening,
                                           const Input& input, SearchState& state) {
  const Text text(input.text(), caches.compiled().text_encoding);
  size_t begin = input.begin();
  size_t end = input.end();
  if (end - begin != text.size()) [[unlikely]] {
    begin = text.RoundUp(begin);
    end = text.RoundDown(end);
  }
  state.task = {text, end};
  state.at = begin;
  state.last_start = opening.strategy->scope == Scope::kTextStart ? 0
                     : input.anchored()                           ? std::min(input.begin(), end)
                                                                  : end;
}

// Tells the planner what a stage has just spent on `bytes` of the text.
[[gnu::always_inline]] inline void ReportWork(ThreadCaches& caches, const Stage& stage,
                                              WorkBudget& budget, size_t bytes) {
  const size_t work = budget.TakeSpent();
  caches.planner().NoteWork(work);
  if (stage.terms.is_on_trial) caches.planner().NoteTrial(work, bytes, caches.resources().tuning());
}

// Readies the search of a first stage that has given up, and lets the others look for one match.
size_t HandOver(ThreadCaches& caches, Opening opening, SearchState& state, RawMatch& match);

// Seeks one match for a strategy that has one window, with the task set. The first turn needs
// little else, and is mostly the only one. Returns the number of matches.
[[gnu::always_inline]] inline size_t FindInOneWindow(ThreadCaches& caches, const Opening& opening,
                                                     SearchState& state, RawMatch& match) {
  if (state.done()) return 0;
  const Stage& stage = opening.strategy->stages[0];
  state.findings.matches = {&match, &match + 1};
  state.has_groups = stage.goal == Goal::kGroups;
  state.budget.Open(state.at, stage.terms);
  const Outcome outcome = RunStage(stage, caches, state, {state.at, state.last_start});
  ReportWork(caches, stage, state.budget,
             (outcome.matched() ? outcome.at : state.task.end) - state.at);
  if (outcome.gave_up()) [[unlikely]] {
    return HandOver(caches, opening, state, match);
  }
  return outcome.matched() ? 1 : 0;
}

// Readies `state`, whose task is set, for Advance.
[[gnu::always_inline]] inline void BeginSearch(ThreadCaches& caches, const Opening& opening,
                                               SearchState& state) {
  const size_t begin = state.begin = state.at;
  state.operation = opening.operation;
  state.shape = opening.shape;
  state.wants_all = false;
  state.evidence = caches.evidence_id();
  state.rescans_to = state.findings.read_to = 0;
  state.findings.undecided_from = kNowhere;
  state.relay.Begin(*opening.strategy, begin, state.budget);
  opening.first_hit != kNowhere ? state.hits.ResetTo(opening.first_hit) : state.hits.Reset(begin);
  std::apply([](auto&... resume) { (resume.Reset(), ...); }, state.resumes);
  if (opening.strategy->scope == Scope::kTextEnd) NarrowToLastMatch(caches, state);
}

// Gives a stage its next window where that is not simply all that is left.
Outcome RunOnStride(const Stage& stage, ThreadCaches& caches, SearchState& state);

// Readies a search that has not stopped at a match, or whose stage gives up, for its next turn.
void PassOn(ThreadCaches& caches, SearchState& state, bool gives_up);

// Runs the present stage once, and moves the search past what it has decided.
[[gnu::always_inline]] inline void TakeTurn(const Stage& stage, ThreadCaches& caches,
                                            SearchState& state) {
  const MatchSink& matches = state.findings.matches;
  const RawMatch* const first = matches.next;
  const bool has_stride = stage.feed == Feed::kStrides && state.shape != InputShape::kShort;
  const Outcome outcome = has_stride ? RunOnStride(stage, caches, state)
                                     : RunStage(stage, caches, state, {state.at, state.last_start});
  NERODE_ASSERT(outcome.at >= state.at || stage.goal == Goal::kAny);
  ReportWork(caches, stage, state.budget, outcome.at - state.at);
  state.has_groups = stage.goal == Goal::kGroups;
  state.at = outcome.at;
  if (matches.next != first) {
    state.task.last_match_end = matches.next[-1].end;
    if (state.task.last_match_end == state.task.end) return state.Finish();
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
[[gnu::always_inline]] inline size_t AdvanceFirst(ThreadCaches& caches, const Opening& opening,
                                                  SearchState& state, std::span<RawMatch> out) {
  if (state.done()) return 0;
  state.findings.matches = {out.data(), out.data() + out.size()};
  TakeTurn(opening.strategy->stages[0], caches, state);
  const auto count = static_cast<size_t>(state.findings.matches.next - out.data());
  return count > 0 || state.done() ? count : Advance(caches, state, out);
}

// Answers a question about one match in `window`, by the first stage that does not give up.
std::optional<RawMatch> Settle(ThreadCaches& caches, Operation operation, const Task& task,
                               Window window, ptrdiff_t* slots = nullptr);

// Finds the beginning of a match, reading backward if it must.
size_t SeekBegin(ThreadCaches& caches, const Text& text, const RawMatch& match);

inline size_t BeginOf(ThreadCaches& caches, const Text& text, const RawMatch& match) {
  const bool is_known =
      match.action.start() == MatchStart::kAtOrigin && caches.compiled().trusts_origin;
  return is_known ? match.origin : SeekBegin(caches, text, match);
}

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_DRIVER_H_
