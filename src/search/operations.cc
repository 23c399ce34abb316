#include "search/operations.h"

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "search/capture_builder.h"
#include "search/driver.h"
#include "search/one_match.h"
#include "search/opening.h"
#include "search/rule_operations.h"

namespace nerode::internal {
namespace {

bool SeekAny(ThreadCaches& caches, Opening opening, const Input& input) {
  Reply reply;
  return SeekFirst(caches, opening, input, reply) != Found::kNothing;
}

bool SeekWhole(ThreadCaches& caches, Opening opening, const Input& input) {
  const Text text = TextOf(caches, input);
  return text.IsBoundary(input.begin()) && text.IsBoundary(input.end()) &&
         SeekAny(caches, opening, input);
}

size_t CountAll(ThreadCaches& caches, Opening opening, const Input& input) {
  std::array<RawMatch, kMaxBatch> room;
  const std::span<RawMatch> batch(room.data(), caches.resources().tuning().batch);
  SearchState& state = caches.scratch().search;
  BeginSearch(caches, opening, input, state);
  state.wants_all = true;
  size_t count = AdvanceFirst(caches, opening, state, batch);
  while (!state.done()) count += Advance(caches, state, batch);
  return count;
}

[[gnu::noinline]] bool SeekGroups(ThreadCaches& caches, Opening opening, const Input& input,
                                  Captures& captures) {
  return CaptureBuilder(captures).TakeFirst(caches, opening, input);
}

}  // namespace

bool HasMatch(ThreadCaches& caches, const Input& input) {
  return SearchOpener<Operation::kTest, SeekAny>::Run(caches, input);
}

bool HasFullMatch(ThreadCaches& caches, const Input& input) {
  return SearchOpener<Operation::kFullMatch, SeekWhole>::Run(caches, input.Anchored());
}

std::optional<Match> FindFirst(ThreadCaches& caches, const Input& input) {
  Reply reply;
  if (SearchOpener<Operation::kFind, SeekFirst, Reply&>::Run(caches, input, reply) ==
      Found::kNothing) {
    return std::nullopt;
  }
  const Text text = TextOf(caches, input);
  return ToMatch(text, BeginOf(caches, text, reply.match), reply.match);
}

size_t CountMatches(ThreadCaches& caches, const Input& input) {
  return SearchOpener<Operation::kFind, CountAll>::Run(caches, input);
}

bool CaptureFirst(ThreadCaches& caches, const Input& input, Captures& captures) {
  CaptureBuilder(captures).Clear();
  return SearchOpener<Operation::kCapture, SeekGroups, Captures&>::Run(caches, input, captures);
}

const PatternSet& ListPatterns(ThreadCaches& caches, const Input& input) {
  PatternSet& found = caches.scratch().patterns;
  found.Reset(caches.compiled().roots.size());
  caches.scratch().search.findings.patterns = &found;
  SearchOpener<Operation::kPatterns, SeekAny>::Run(caches, input);
  return found;
}

std::vector<int> FindMatchingPatterns(ThreadCaches& caches, const Input& input) {
  if (caches.compiled().roots.size() == 1)
    return HasMatch(caches, input) ? std::vector{0} : std::vector<int>();
  if (caches.compiled().options.engine == Engine::kNfa)
    return ListPatterns(caches, input).Numbers();
  return FindMatchingRules(caches.rules(), input);
}

}  // namespace nerode::internal
