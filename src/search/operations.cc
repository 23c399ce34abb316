#include "search/operations.h"

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "search/capture_builder.h"
#include "search/driver.h"

namespace nerode::internal {
namespace {

// Returns the thread's own state at the beginning of `input`, or null if nothing can match.
[[gnu::always_inline]] inline SearchState* BeginOwnSearch(ThreadCaches& caches, Operation operation,
                                                          const Input& input) {
  const Opening opening = OpenSearch(caches, operation, input);
  if (!opening.may_match()) return nullptr;
  SearchState& state = caches.scratch().search;
  BeginSearch(caches, opening, input, state);
  return &state;
}

}  // namespace

bool HasMatch(ThreadCaches& caches, const Input& input) {
  SearchState* const state = BeginOwnSearch(caches, Operation::kTest, input);
  RawMatch match;
  return state != nullptr && Advance(caches, *state, {&match, 1}) != 0;
}

bool HasFullMatch(ThreadCaches& caches, const Input& input) {
  if (!OpenSearch(caches, Operation::kFullMatch, input.Anchored()).may_match()) return false;
  const Text text(input.text(), caches.compiled().text_encoding);
  return text.IsBoundary(input.begin()) && text.IsBoundary(input.end()) &&
         Settle(caches, Operation::kFullMatch, {text, input.end()}, {input.begin(), input.begin()});
}

std::optional<Match> FindFirst(ThreadCaches& caches, const Input& input) {
  SearchState* const state = BeginOwnSearch(caches, Operation::kFind, input);
  RawMatch match;
  if (state == nullptr || Advance(caches, *state, {&match, 1}) == 0) return std::nullopt;
  return ToMatch(state->task.text, BeginOf(caches, state->task.text, match), match);
}

size_t CountMatches(ThreadCaches& caches, const Input& input) {
  SearchState* const state = BeginOwnSearch(caches, Operation::kFind, input);
  if (state == nullptr) return 0;
  state->wants_all = true;
  std::array<RawMatch, kMaxBatch> batch;
  size_t count = 0;
  while (!state->done())
    count += Advance(caches, *state, {batch.data(), caches.resources().tuning().batch});
  return count;
}

bool CaptureFirst(ThreadCaches& caches, const Input& input, Captures& captures) {
  CaptureBuilder builder(captures);
  builder.Clear();
  SearchState* const state = BeginOwnSearch(caches, Operation::kCapture, input);
  if (state == nullptr) return false;
  builder.Prepare(caches, state->task.text);
  state->findings.slots = builder.slots();
  RawMatch match;
  if (Advance(caches, *state, {&match, 1}) == 0) return false;
  state->has_groups ? builder.Present(match) : builder.Describe(caches, state->task.text, match);
  return true;
}

std::vector<int> FindMatchingPatterns(ThreadCaches& caches, const Input& input) {
  const size_t pattern_count = caches.compiled().roots.size();
  if (pattern_count == 1) return HasMatch(caches, input) ? std::vector{0} : std::vector<int>();
  SearchState* const state = BeginOwnSearch(caches, Operation::kPatterns, input);
  if (state == nullptr) return {};
  PatternSet& found = caches.scratch().patterns;
  found.Reset(pattern_count);
  state->findings.patterns = &found;
  RawMatch unused;
  Advance(caches, *state, {&unused, 1});
  return found.Numbers();
}

}  // namespace nerode::internal
