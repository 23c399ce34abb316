#include "search/driver.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "base/assert.h"
#include "search/stage_runners.h"

namespace nerode::internal {
namespace {

// Lets the planner look at the rest of a long search, and takes up whatever strategy is now in
// force. A stream is left alone, as it has to know which filter found its matches.
[[gnu::noinline]] void Reconsider(ThreadCaches& caches, SearchState& state) {
  if (caches.planner().IsRevisionDue() && state.operation != Operation::kStream &&
      state.at >= state.rescans_to) {
    // Near the end, what lies ahead is too little to judge by.
    const size_t size = std::clamp(caches.resources().tuning().long_stride,
                                   state.task.end - state.at, state.task.end - state.begin);
    caches.Review({state.task.text.data() + state.task.end - size, size});
  }
  const bool is_new = std::exchange(state.evidence, caches.evidence_id()) != caches.evidence_id();
  if (is_new) {
    state.rescans_to = std::max(state.rescans_to, state.hits.scanned_to());
    state.hits.Reset(state.at);
  }
  if (is_new || state.at >= state.relay.until()) {
    state.relay.Pass(caches.StrategyFor(state.operation, state.shape), state.at,
                     state.findings.read_to, state.budget);
  }
}

// A stride covers all that has been read. Threads that outlive one are read again in the next, but
// not a third time.
Window StrideOf(const SearchState& state, size_t last_start, const Tuning& tuning) {
  const size_t last = std::min(state.StrideEnd(state.at, tuning), state.relay.until());
  return {state.at,
          state.task.text.RoundUp(std::min(std::max(last, state.findings.read_to), last_start))};
}

// The first match is sought alone, since most anchored searches fail at once. After it, the matches
// are those of an unanchored search, up to the first gap.
[[gnu::noinline]] Outcome RunAnchoredChain(const Stage& stage, ThreadCaches& caches,
                                           SearchState& state) {
  MatchSink& matches = state.findings.matches;
  RawMatch* match = matches.next;
  const Outcome outcome =
      RunStage(stage, caches, state, StrideOf(state, state.task.end, caches.resources().tuning()));
  size_t at = state.at;
  for (; match != matches.next && BeginOf(caches, state.task.text, *match) == at; ++match)
    at = match->end;
  const bool is_whole = std::exchange(matches.next, match) == match;
  return is_whole && outcome.at == at ? outcome : Outcome::NoMatchUpTo(state.task.end);
}

}  // namespace

Outcome RunOnStride(const Stage& stage, ThreadCaches& caches, SearchState& state) {
  if (state.shape == InputShape::kAnchored && stage.goal == Goal::kEnds &&
      state.at == state.task.last_match_end) {
    return RunAnchoredChain(stage, caches, state);
  }
  const Outcome outcome = RunStage(stage, caches, state,
                                   StrideOf(state, state.last_start, caches.resources().tuning()));
  // Text with no filter counts toward a review however quickly it was read: a filter may suit it
  // now.
  const size_t bytes = outcome.at > state.at ? outcome.at - state.at : 0;
  caches.planner().NoteWork(bytes - std::min(bytes, state.budget.spent()));
  return outcome;
}

void PassOn(ThreadCaches& caches, SearchState& state, bool gives_up) {
  state.at = state.task.text.RoundUp(state.at);
  const Strategy& strategy = caches.StrategyFor(state.operation, state.shape);
  if (!gives_up || state.relay.stage() + 1 == strategy.size) return;
  caches.NoteLoss(strategy.stages[state.relay.stage()].engine);
  state.relay.GiveUp(caches.StrategyFor(state.operation, state.shape), state.at, state.budget,
                     caches.resources().tuning());
}

void NarrowToLastMatch(ThreadCaches& caches, SearchState& state) {
  if (state.done()) return;
  const std::optional<RawMatch> match =
      Settle(caches, Operation::kLocate, state.task, {state.at, state.task.end});
  if (!match) return state.Finish();
  state.at = state.last_start = match->origin;
}

size_t Advance(ThreadCaches& caches, SearchState& state, std::span<RawMatch> out) {
  MatchSink& matches = state.findings.matches;
  matches = {out.data(), out.data() + out.size()};
  while (matches.next == out.data() && !state.done()) {
    if (caches.planner().IsRevisionDue() || state.evidence != caches.evidence_id() ||
        state.at >= state.relay.until()) [[unlikely]] {
      Reconsider(caches, state);
    }
    TakeTurn(caches.StrategyFor(state.operation, state.shape).stages[state.relay.stage()], caches,
             state);
  }
  return static_cast<size_t>(matches.next - out.data());
}

size_t HandOver(ThreadCaches& caches, Opening opening, SearchState& state, RawMatch& match) {
  BeginSearch(caches, opening, state);
  PassOn(caches, state, /*gives_up=*/true);
  return Advance(caches, state, {&match, 1});
}

std::optional<RawMatch> Settle(ThreadCaches& caches, Operation operation, const Task& task,
                               Window window, ptrdiff_t* slots) {
  SearchState& state = caches.scratch().aside;
  RawMatch match;
  state.task = task;
  state.findings = {.matches = {&match, &match + 1}, .slots = slots};
  for (const Stage& stage : caches.StrategyFor(operation, InputShape::kAnchored).list()) {
    state.budget.Open(window.first, stage.terms);
    const Outcome outcome = RunStage(stage, caches, state, window);
    ReportWork(caches, stage, state.budget, task.end - window.first);
    if (outcome.matched()) return match;
    if (!outcome.gave_up()) break;
    ++caches.stage_tally().give_ups[Index(stage.engine)];
  }
  return std::nullopt;
}

size_t SeekBegin(ThreadCaches& caches, const Text& text, const RawMatch& match) {
  const Facts& facts = caches.compiled().facts;
  if (match.action.start() == MatchStart::kAtItsEnd) return match.end;
  if (facts.HasFixedLength()) return match.end - facts.min_bytes;
  // A longer match from the origin may exist and yet have lost to an empty one that was skipped.
  const bool is_after = match.action.start() == MatchStart::kAfterOrigin;
  const size_t floor = is_after ? text.RoundUp(match.origin + 1) : match.origin;
  const std::optional<RawMatch> span =
      Settle(caches, Operation::kLocate, {text, match.end}, {floor, match.end});
  NERODE_ASSERT(span.has_value());
  return span->origin;
}

}  // namespace nerode::internal
