#include "search/driver.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "base/assert.h"
#include "search/one_match.h"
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

Found FoundBy(const SearchState& state, size_t match_count) {
  return match_count == 0 ? Found::kNothing : state.has_groups ? Found::kGroups : Found::kMatch;
}

}  // namespace

Outcome RunOnLongText(const Stage& stage, ThreadCaches& caches, SearchState& state) {
  const Tuning& tuning = caches.resources().tuning();
  const bool has_stride = stage.feed == Feed::kStrides;
  if (has_stride && state.shape == InputShape::kAnchored && stage.goal == Goal::kEnds &&
      state.at == state.task.last_match_end) {
    return RunAnchoredChain(stage, caches, state);
  }
  const RawMatch* const first = state.findings.matches.next;
  const Outcome outcome = RunStage(
      stage, caches, state,
      has_stride ? StrideOf(state, state.last_start, tuning) : Window{state.at, state.last_start});
  // Text counts toward a review however quickly it was read, since a better filter may suit it now.
  // That is not so behind a cheap filter with next to no hits, nor within a long last match.
  if (!has_stride && stage.feed < Feed::kFiltered) return outcome;
  if (caches.planner().filters() == nullptr)
    caches.planner().NoteUnplannedStride(caches.resources());
  const size_t work = state.budget.spent();
  const RawMatch* const end = state.findings.matches.next;
  const size_t passed_to = end != first && stage.goal != Goal::kAny ? end[-1].origin : outcome.at;
  size_t bytes = passed_to - std::min(passed_to, state.at);
  if (!has_stride && caches.planner().filters()->cost <= tuning.dear_filter)
    bytes = std::min(bytes, tuning.bytes_counted_per_step * work);
  caches.planner().NoteWork(bytes - std::min(bytes, work));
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
  Reply reply;
  if (!Settle(caches, Operation::kLocate, {state.task, {state.at, state.task.end}}, reply))
    return state.Finish();
  state.at = state.last_start = reply.match.origin;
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

Found SeekWithState(ThreadCaches& caches, Opening opening, const Input& input, Reply& reply) {
  SearchState& state = caches.scratch().search;
  BeginSearch(caches, opening, input, state);
  state.findings.slots = reply.slots;
  return FoundBy(state, AdvanceFirst(caches, opening, state, {&reply.match, 1}));
}

Found SeekAfterFirstStage(ThreadCaches& caches, const Route& route, const Input& input,
                          Reply& reply) {
  SearchState& state = caches.scratch().search;
  BeginSearch(caches, {&route}, input, state);
  state.findings.slots = reply.slots;
  PassOn(caches, state, /*gives_up=*/true);
  return FoundBy(state, Advance(caches, state, {&reply.match, 1}));
}

}  // namespace nerode::internal
