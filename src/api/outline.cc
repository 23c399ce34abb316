// Reads the outline of a pattern off its tree.

#include "nerode/outline.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "api/regex_access.h"
#include "search/retrace.h"
#include "syntax/expr.h"

namespace nerode {
namespace internal {
namespace {

std::vector<PatternOutline::Range> ReadableChars(const ExprPool& pool) {
  std::vector<CharRange> all;
  for (const CharSet& set : pool.sets())
    all.insert(all.end(), set.ranges().begin(), set.ranges().end());
  const CharSet merged(std::move(all));
  std::vector<PatternOutline::Range> ranges;
  for (const auto [first, last] : merged.ranges()) ranges.push_back({first, last});
  return ranges;
}

// Lookaround is counted as if it took what it reads, which errs on the long side.
uint32_t MaxRead(const CompiledPattern& compiled) {
  const ExprPool& pool = compiled.pool;
  IdVector<ExprId, uint32_t> lengths;
  for (uint32_t i = 0; i < pool.size(); ++i) {
    const Expr& expr = pool[ExprId{i}];
    uint64_t length = expr.kind == ExprKind::kChars ? 1 : 0;
    for (const ExprId child : pool.Children(ExprId{i})) {
      length = expr.kind == ExprKind::kAlternate ? std::max<uint64_t>(length, lengths[child])
                                                 : length + lengths[child];
    }
    if (expr.kind == ExprKind::kRepeat) length *= expr.max;
    lengths.Add(expr.kind == ExprKind::kAutomaton ? kUnbounded : Saturate(length));
  }
  uint32_t longest = 0;
  for (const ExprId root : compiled.roots) longest = std::max(longest, lengths[root]);
  return longest;
}

bool HasAnchors(const ExprPool& pool) {
  for (uint32_t i = 0; i < pool.size(); ++i) {
    const Expr& expr = pool[ExprId{i}];
    if (expr.kind == ExprKind::kLook && expr.look < Look::kWordBoundary) return true;
    if (expr.kind == ExprKind::kMark &&
        (expr.mark == Mark::kSearchStart || expr.mark == Mark::kLastLineEnd))
      return true;
  }
  return false;
}

bool HasGroupsInLookaround(const ExprPool& pool) {
  std::vector<bool> has_group(pool.size());
  for (uint32_t i = 0; i < pool.size(); ++i) {
    const ExprKind kind = pool[ExprId{i}].kind;
    has_group[i] = kind == ExprKind::kCapture ||
                   std::ranges::any_of(pool.Children(ExprId{i}),
                                       [&](ExprId child) { return has_group[Index(child)]; });
    if (has_group[i] && IsLookaround(kind)) return true;
  }
  return false;
}

// A group's node is made when it closes, so the ids are in that order. Within a loop, a group is
// safe only as the loop's whole body, or as the first group of all, which nothing comes before.
std::vector<PatternOutline::Group> ClosingOrder(const ExprPool& pool, ExprId root) {
  enum class Place : uint8_t { kUnreached, kOutsideLoops, kLoopBody, kInLoop };
  std::vector<Place> places(Index(root) + 1);
  places.back() = Place::kOutsideLoops;
  std::vector<PatternOutline::Group> groups;
  for (uint32_t i = Index(root) + 1; i-- > 0;) {
    if (places[i] == Place::kUnreached) continue;
    const Expr& expr = pool[ExprId{i}];
    if (expr.kind == ExprKind::kCapture)
      groups.push_back({expr.group, places[i] == Place::kInLoop});
    const bool loops = expr.kind == ExprKind::kRepeat && expr.max > 1;
    const Place inner = places[i] != Place::kOutsideLoops ? Place::kInLoop
                        : loops                           ? Place::kLoopBody
                                                          : Place::kOutsideLoops;
    for (const ExprId child : pool.Children(ExprId{i}))
      places[Index(child)] = std::max(places[Index(child)], inner);
  }
  std::ranges::reverse(groups);
  // A branch reset gives one number several places.
  std::vector<bool> is_listed;
  for (PatternOutline::Group& group : groups) {
    is_listed.resize(std::max(is_listed.size(), group.number + 1));
    group.may_be_overtaken = group.may_be_overtaken || is_listed[group.number];
    is_listed[group.number] = true;
  }
  if (!groups.empty()) groups.front().may_be_overtaken = false;
  return groups;
}

}  // namespace
}  // namespace internal

PatternOutline OutlineOf(const Regex& regex) {
  const internal::CompiledPattern& compiled = internal::RegexAccess::PatternOf(regex).compiled();
  PatternOutline outline = {
      .readable = internal::ReadableChars(compiled.pool),
      .has_anchors = internal::HasAnchors(compiled.pool),
      .has_groups_in_lookaround = internal::HasGroupsInLookaround(compiled.pool)};
  if (const uint32_t length = internal::MaxRead(compiled); length != internal::kUnbounded)
    outline.max_read = length;
  if (const uint32_t reach = compiled.ranked ? compiled.ranked->reach : 0;
      reach != internal::kUnbounded)
    outline.max_behind = reach;
  if (!compiled.roots.empty())
    outline.closing_order = internal::ClosingOrder(compiled.pool, compiled.roots.front());
  return outline;
}

std::optional<size_t> LastClosedGroup(const Regex& regex, const Input& match) {
  return internal::FindLastGroup(internal::RegexAccess::PatternOf(regex), match);
}

bool IsSettled(const Regex& regex, const Input& input) {
  return internal::IsFirstMatchSettled(internal::RegexAccess::PatternOf(regex), input);
}

}  // namespace nerode
