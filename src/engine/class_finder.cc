#include "engine/class_finder.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/tuning.h"
#include "nfa/class_reader.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

ExprId WithoutGroups(const ExprPool& pool, ExprId id) {
  while (pool[id].kind == ExprKind::kCapture) id = pool.Child(id);
  return id;
}

CharSet SetOfClass(const ExprPool& pool, ExprId id) {
  std::vector<CharRange> ranges;
  for (const ExprId part : PartsOfClass(pool, id))
    std::ranges::copy(pool.SetOf(part).ranges(), std::back_inserter(ranges));
  return CharSet(std::move(ranges));
}

bool IsWordBoundary(const Expr& expr) {
  return expr.kind == ExprKind::kLook && expr.look == Look::kWordBoundary;
}

}  // namespace

std::optional<ClassFinder::Shape> ClassFinder::ShapeOf(const CompiledPattern& compiled) {
  if (compiled.roots.size() != 1 || compiled.is_beyond_dfas) return std::nullopt;
  const ExprPool& pool = compiled.pool;
  Shape shape = {WithoutGroups(pool, compiled.roots[0])};
  if (const std::span<const ExprId> items = pool.Children(shape.chars);
      pool[shape.chars].kind == ExprKind::kConcat && items.size() == 3 &&
      IsWordBoundary(pool[items[0]]) && IsWordBoundary(pool[items[2]])) {
    shape = {.chars = WithoutGroups(pool, items[1]), .is_whole_word = true};
  }
  if (const Expr& repeat = pool[shape.chars]; repeat.kind == ExprKind::kRepeat && repeat.min > 0 &&
                                              repeat.min <= EdgeRule::kMaxLeast &&
                                              (repeat.greedy || repeat.min == repeat.max)) {
    shape = {pool.Child(shape.chars), repeat.min, repeat.max, shape.is_whole_word};
  }
  if (!IsClass(pool, shape.chars)) return std::nullopt;
  if (shape.is_whole_word &&
      !(shape.max == kUnbounded && SetOfClass(pool, shape.chars) == AsciiWordChars()))
    return std::nullopt;
  return shape;
}

ClassFinder::Cache::Cache(Resources& resources)
    : kernel(ChooseEdgeKernel(resources.compiled().vector_target)), run_end(resources.run_end()) {
  const CompiledPattern& compiled = resources.compiled();
  const Shape shape = *ShapeOf(compiled);
  is_whole_word = shape.is_whole_word;
  max = shape.max == kUnbounded ? kNowhere : shape.max;
  rule.lists_runs = shape.max > 1;
  rule.least = shape.min;
  const bool is_utf8 = IsUtf8(compiled.text_encoding);
  const char32_t limit = SingleByteLimit(is_utf8);
  const CharSet set = SetOfClass(compiled.pool, shape.chars);
  for (const auto [first, last] : set.ranges()) {
    rule.stops_beyond_ascii = is_utf8 && last >= limit;
    if (first >= limit) break;
    rule.members.AddRange(first, std::min<char32_t>(last, limit - 1));
  }
}

bool ClassFinder::HasMemberAt(size_t at) const {
  return at < task_.text.size() && cache_.rule.members.Contains(task_.text.data()[at]);
}

size_t ClassFinder::BeginningOfRun(size_t floor, size_t end) const {
  while (end > floor && HasMemberAt(end - 1)) --end;
  return end;
}

// Adds the matches in a run that is long enough for one, up to those that begin at `last`.
[[gnu::always_inline]] inline void ClassFinder::AddPieces(size_t begin, size_t end, size_t last,
                                                          MatchSink& sink) const {
  for (;;) {
    const size_t piece_end = begin + std::min(end - begin, cache_.max);
    sink.Add(RawMatch::Between(std::exchange(begin, piece_end), piece_end, {}));
    if (end - begin < cache_.rule.least || begin > last || sink.full()) [[likely]]
      return;
  }
}

// The same for a run that goes on beyond what was scanned. Returns the first place in doubt.
size_t ClassFinder::AddOpenRun(size_t begin, size_t scanned_to, size_t last, MatchSink& sink,
                               WorkBudget& budget) const {
  const uint8_t* const text = task_.text.data();
  size_t limit = task_.end;
  if (cache_.max != kNowhere)
    limit = std::clamp(std::min(begin + sink.room() * cache_.max, last + cache_.max), scanned_to,
                       limit);
  const size_t end = cache_.run_end(cache_.rule.members, text, scanned_to, limit);
  budget.Charge(begin, (end - scanned_to) / costs::kVectorBytes);
  if (cache_.rule.stops_beyond_ascii && end < task_.end && text[end] >= 0x80) return begin;
  if (!cache_.is_whole_word || !HasMemberAt(end)) AddPieces(begin, end, last, sink);
  return scanned_to;
}

// The same for all runs. Each is listed where it has become long enough, and where it ends.
[[gnu::always_inline]] inline size_t ClassFinder::AddRuns(const Listing& edges, size_t last,
                                                          MatchSink& sink,
                                                          WorkBudget& budget) const {
  const auto [from, offsets, scanned_to] = edges;
  const size_t base = from - (cache_.rule.least - 1);
  if (cache_.max == kNowhere) {
    for (size_t i = 0, count = std::min(offsets.size() / 2, sink.room()); i < count; ++i)
      *sink.next++ = RawMatch::Between(base + offsets[2 * i], from + offsets[2 * i + 1], {});
  } else {
    for (size_t i = 0; i + 1 < offsets.size() && !sink.full(); i += 2)
      AddPieces(base + offsets[i], from + offsets[i + 1], last, sink);
  }
  if (sink.full()) return scanned_to;
  if (offsets.size() % 2 == 1)
    return AddOpenRun(base + offsets.back(), scanned_to, last, sink, budget);
  return scanned_to < task_.end ? BeginningOfRun(from, scanned_to) : scanned_to;
}

Outcome ClassFinder::Find(Window window, size_t room, Findings& findings,
                          WorkBudget& budget) const {
  constexpr size_t kLongestScan = size_t{1} << 30;
  const EdgeRule& rule = cache_.rule;
  const uint8_t* const text = task_.text.data();
  size_t from = window.first;
  const size_t stop = std::min({window.last + rule.least, task_.end, from + kLongestScan});
  if (cache_.is_whole_word && HasMemberAt(from - 1))
    from = cache_.run_end(rule.members, text, from, stop);

  static_assert(2 * kMaxBatch <= EdgeQuota::kMaxOffsets);
  std::array<uint32_t, 2 * kMaxBatch + EdgeList::kSlack> offsets;
  room = std::min(room, kMaxBatch);
  const EdgeQuota quota = {rule.lists_runs ? 2 * room : room,
                           cache_.max == kNowhere ? kNowhere : room * cache_.max};
  const auto [count, scanned_to] =
      cache_.kernel(rule, {text, from, stop, task_.end}, quota, offsets.data());
  budget.Charge(window.first, (scanned_to - window.first) / costs::kVectorBytes + count);
  findings.read_to = std::max(findings.read_to, scanned_to);

  MatchSink sink = {findings.matches.next, findings.matches.next + room};
  size_t undecided = scanned_to;
  if (rule.lists_runs) {
    undecided = AddRuns({from, {offsets.data(), count}, scanned_to}, window.last, sink, budget);
  } else {
    for (const uint32_t offset : std::span(offsets).first(std::min(count, room)))
      *sink.next++ = RawMatch::Between(from + offset, from + offset + 1, {});
  }
  if (std::exchange(findings.matches.next, sink.next) != sink.next)
    return Outcome::Matched(sink.next[-1].end);
  const bool is_through = undecided > window.last || undecided == task_.end;
  return is_through ? Outcome::NoMatchUpTo(window.last) : Outcome::GaveUpAt(undecided);
}

}  // namespace nerode::internal
