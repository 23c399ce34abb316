// Runs a strategy over a text. Nothing else moves a search.

#ifndef NERODE_SEARCH_DRIVER_H_
#define NERODE_SEARCH_DRIVER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>

#include "engine/contract.h"
#include "nerode/match.h"
#include "plan/strategy.h"
#include "search/search_state.h"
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
  // If the input ends before it begins, this is too large.
  const size_t size = input.end() - input.begin();
  if (!caches.AllowsSize(size) || input.begin() > input.end()) return {};
  const auto* const text = reinterpret_cast<const uint8_t*>(input.text().data());
  if (caches.planner().IsReviewDue()) [[unlikely]] {
    caches.Review({text + input.begin(), size});
  }
  const InputShape shape = input.anchored()                                 ? InputShape::kAnchored
                           : size <= caches.resources().tuning().short_text ? InputShape::kShort
                                                                            : InputShape::kLong;
  const Strategy& strategy = caches.StrategyFor(operation, shape);
  if (!strategy.screens) return {&strategy, operation, shape};
  const size_t hit =
      caches.planner().filters()->factors->scanner().FirstHit(text, input.begin(), input.end());
  if (hit < input.end()) return {&strategy, operation, shape, hit};
  caches.resources().tally().Note(Event::kScreenedOut);
  return {};
}

// Narrows a new search to the one place where a match that ends the text can begin.
void NarrowToLastMatch(ThreadCaches& caches, SearchState& state);

// Sets `state` at the beginning of `input`, for which `opening` may match.
[[gnu::always_inline]] inline void BeginSearch(ThreadCaches& caches, const Opening& opening,
                                               const Input& input, SearchState& state) {
  const Text text(input.text(), caches.compiled().text_encoding);
  const size_t begin = text.RoundUp(input.begin());
  const size_t end = text.RoundDown(input.end());
  state.task = {text, end};
  state.at = state.begin = begin;
  state.last_start = input.anchored() ? std::min(input.begin(), end) : end;
  state.operation = opening.operation;
  state.shape = opening.shape;
  state.wants_all = false;
  state.evidence = caches.evidence_id();
  state.findings.read_to = 0;
  state.findings.undecided_from = kNowhere;
  state.relay.Begin(*opening.strategy, begin, state.budget);
  opening.first_hit != kNowhere ? state.hits.ResetTo(opening.first_hit) : state.hits.Reset(begin);
  std::apply([](auto&... resume) { (resume.Reset(), ...); }, state.resumes);
  if (opening.strategy->scope == Scope::kTextStart) state.last_start = 0;
  if (opening.strategy->scope == Scope::kTextEnd) NarrowToLastMatch(caches, state);
}

// Puts the next few matches in `out`, and returns how many. It returns 0 only if there are no more.
size_t Advance(ThreadCaches& caches, SearchState& state, std::span<RawMatch> out);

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
