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
  if (pool[id].kind == ExprKind::kChars) return pool.SetOf(id);
  std::vector<CharRange> ranges;
  for (const ExprId choice : pool.Children(id))
    std::ranges::copy(pool.SetOf(choice).ranges(), std::back_inserter(ranges));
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

Outcome ClassFinder::Find(Window window, size_t room, Findings& findings,
                          WorkBudget& budget) const {
  constexpr size_t kLongestScan = size_t{1} << 30;
  const EdgeRule& rule = cache_.rule;
  const uint8_t* const text = task_.text.data();
  size_t first = window.first;
  const size_t stop = std::min({window.last + rule.least, task_.end, first + kLongestScan});
  if (cache_.is_whole_word && HasMemberAt(first - 1))
    first = cache_.run_end(rule.members, text, first, stop);

  static_assert(2 * kMaxBatch <= EdgeList::kMaxWanted);
  std::array<uint32_t, 2 * kMaxBatch + EdgeList::kSlack> offsets;
  const size_t step = rule.lists_runs ? 2 : 1;
  room = std::min(room, kMaxBatch);
  const auto [count, scanned_to] =
      cache_.kernel(rule, {text, first, stop, task_.end}, room * step, offsets.data());
  budget.Charge(window.first, (scanned_to - window.first) / costs::kVectorBytes + count);
  findings.read_to = std::max(findings.read_to, scanned_to);

  // A run is listed from where it has become long enough.
  const size_t base = first - (rule.least - 1);
  MatchSink sink = {findings.matches.next, findings.matches.next + room};
  if (rule.lists_runs && cache_.max != kNowhere) {
    for (size_t i = 0; i + 1 < count && !sink.full(); i += 2)
      AddPieces(base + offsets[i], first + offsets[i + 1], window.last, sink);
  } else {
    const size_t end_base = first + 2 - step;
    const uint32_t* edges = offsets.data();
    for (size_t left = std::min(count / step, room); left > 0; --left, edges += step)
      *sink.next++ = RawMatch::Between(base + edges[0], end_base + edges[step - 1], {});
  }
  size_t undecided = scanned_to;
  if (!sink.full() && count % step == 1) {
    // The last run goes on beyond what was scanned.
    const size_t begin = base + offsets[count - 1];
    const size_t end = cache_.run_end(rule.members, text, scanned_to,
                                      window.last + std::min(task_.end - window.last, cache_.max));
    budget.Charge(begin, (end - scanned_to) / costs::kVectorBytes);
    if (rule.stops_beyond_ascii && end < task_.end && text[end] >= 0x80) {
      undecided = begin;
    } else if (!cache_.is_whole_word || !HasMemberAt(end)) {
      AddPieces(begin, end, window.last, sink);
    }
  } else if (sink.next == findings.matches.next && scanned_to < task_.end) {
    undecided = BeginningOfRun(first, scanned_to);
  }
  if (std::exchange(findings.matches.next, sink.next) != sink.next)
    return Outcome::Matched(sink.next[-1].end);
  const bool is_through = undecided > window.last || undecided == task_.end;
  return is_through ? Outcome::NoMatchUpTo(window.last) : Outcome::GaveUpAt(undecided);
}

}  // namespace nerode::internal
