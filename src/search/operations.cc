#include "search/operations.h"

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "search/capture_builder.h"
#include "search/driver.h"

namespace nerode::internal {
namespace {

// Searches with the thread's own state, which is left at the match. `prepare(SearchState&)` is
// called before, unless there is plainly none.
template <typename Prepare>
[[gnu::always_inline]] inline size_t SearchAtOnce(ThreadCaches& caches, const Opening& opening,
                                                  const Input& input, std::span<RawMatch> out,
                                                  Prepare prepare) {
  if (!opening.may_match()) return 0;
  SearchState& state = caches.scratch().search;
  SetTask(caches, opening, input, state);
  prepare(state);
  if (out.size() == 1 && opening.strategy->has_one_window)
    return FindInOneWindow(caches, opening, state, out[0]);
  BeginSearch(caches, opening, state);
  state.wants_all = out.size() > 1;
  return AdvanceFirst(caches, opening, state, out);
}

constexpr auto kAsItIs = [](SearchState& /*state*/) {};

// Apart, so that a text that is dismissed does not pay for saving the registers that this needs.
[[gnu::noinline]] bool SearchForAny(ThreadCaches& caches, const Opening& opening,
                                    const Input& input) {
  RawMatch match;
  return SearchAtOnce(caches, opening, input, {&match, 1}, kAsItIs) != 0;
}

}  // namespace

bool HasMatch(ThreadCaches& caches, const Input& input) {
  const Opening opening = OpenSearch(caches, Operation::kTest, input);
  return opening.may_match() && SearchForAny(caches, opening, input);
}

bool HasFullMatch(ThreadCaches& caches, const Input& input) {
  if (!OpenSearch(caches, Operation::kFullMatch, input.Anchored()).may_match()) return false;
  const Text text(input.text(), caches.compiled().text_encoding);
  return text.IsBoundary(input.begin()) && text.IsBoundary(input.end()) &&
         Settle(caches, Operation::kFullMatch, {text, input.end()}, {input.begin(), input.begin()});
}

std::optional<Match> FindFirst(ThreadCaches& caches, const Input& input) {
  RawMatch match;
  if (SearchAtOnce(caches, OpenSearch(caches, Operation::kFind, input), input, {&match, 1},
                   kAsItIs) == 0)
    return std::nullopt;
  const Text& text = caches.scratch().search.task.text;
  return ToMatch(text, BeginOf(caches, text, match), match);
}

size_t CountMatches(ThreadCaches& caches, const Input& input) {
  std::array<RawMatch, kMaxBatch> room;
  const std::span<RawMatch> batch(room.data(),
                                  std::max<size_t>(caches.resources().tuning().batch, 2));
  size_t count =
      SearchAtOnce(caches, OpenSearch(caches, Operation::kFind, input), input, batch, kAsItIs);
  for (SearchState& state = caches.scratch().search; count > 0 && !state.done();)
    count += Advance(caches, state, batch);
  return count;
}

bool CaptureFirst(ThreadCaches& caches, const Input& input, Captures& captures) {
  CaptureBuilder builder(captures);
  builder.Clear();
  RawMatch match;
  const auto prepare = [&](SearchState& state) {
    builder.Prepare(caches, state.task.text);
    state.findings.slots = builder.slots();
  };
  if (SearchAtOnce(caches, OpenSearch(caches, Operation::kCapture, input), input, {&match, 1},
                   prepare) == 0)
    return false;
  const SearchState& state = caches.scratch().search;
  state.has_groups ? builder.Present(match, builder.slots())
                   : builder.Describe(caches, state.task.text, match);
  return true;
}

std::vector<int> FindMatchingPatterns(ThreadCaches& caches, const Input& input) {
  const size_t pattern_count = caches.compiled().roots.size();
  if (pattern_count == 1) return HasMatch(caches, input) ? std::vector{0} : std::vector<int>();
  PatternSet& found = caches.scratch().patterns;
  found.Reset(pattern_count);
  RawMatch unused;
  SearchAtOnce(caches, OpenSearch(caches, Operation::kPatterns, input), input, {&unused, 1},
               [&](SearchState& state) { state.findings.patterns = &found; });
  return found.Numbers();
}

}  // namespace nerode::internal
