#include "engine/class_finder.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/tuning.h"
#include "nfa/class_reader.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

ExprId WithoutGroups(const ExprPool& pool, ExprId id) {
  while (pool[id].kind == ExprKind::kCapture) id = pool.Child(id);
  return id;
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
  if (const Expr& repeat = pool[shape.chars]; repeat.kind == ExprKind::kRepeat && repeat.min == 1 &&
                                              repeat.max == kUnbounded && repeat.greedy) {
    shape.chars = pool.Child(shape.chars);
    shape.is_run = true;
  }
  if (pool[shape.chars].kind != ExprKind::kChars) return std::nullopt;
  if (shape.is_whole_word && !(shape.is_run && pool.SetOf(shape.chars) == AsciiWordChars()))
    return std::nullopt;
  return shape;
}

ClassFinder::Cache::Cache(Resources& resources)
    : kernel(ChooseEdgeKernel(resources.compiled().vector_target)), run_end(resources.run_end()) {
  const CompiledPattern& compiled = resources.compiled();
  const Shape shape = *ShapeOf(compiled);
  is_whole_word = shape.is_whole_word;
  rule.lists_runs = shape.is_run;
  rule.stops_beyond_ascii = IsUtf8(compiled.text_encoding);
  const char32_t limit = SingleByteLimit(rule.stops_beyond_ascii);
  for (const auto [first, last] : compiled.pool.SetOf(shape.chars).ranges()) {
    if (first >= limit) break;
    rule.members.AddRange(first, std::min<char32_t>(last, limit - 1));
  }
}

bool ClassFinder::HasMemberAt(size_t at) const {
  return at < task_.text.size() && cache_.rule.members.Contains(task_.text.data()[at]);
}

Outcome ClassFinder::Find(Window window, size_t room, Findings& findings,
                          WorkBudget& budget) const {
  constexpr size_t kLongestScan = size_t{1} << 30;
  const EdgeRule& rule = cache_.rule;
  const uint8_t* const text = task_.text.data();
  size_t first = window.first;
  const size_t stop = std::min({window.last + 1, task_.end, first + kLongestScan});
  if (cache_.is_whole_word && HasMemberAt(first - 1))
    first = cache_.run_end(rule.members, text, first, stop);

  std::array<uint32_t, 2 * kMaxBatch + EdgeList::kSlack> offsets;
  const size_t step = rule.lists_runs ? 2 : 1;
  room = std::min(room, kMaxBatch);
  const auto [count, scanned_to] =
      cache_.kernel(rule, {text, first, stop, task_.end}, room * step, offsets.data());
  budget.Charge(window.first, (scanned_to - window.first) / costs::kVectorBytes + count);
  findings.read_to = std::max(findings.read_to, scanned_to);

  RawMatch* const matches = findings.matches.next;
  size_t found = std::min(count / step, room);
  const size_t length = 2 - step;
  for (size_t i = 0; i < found; ++i)
    matches[i] = RawMatch::Between(first + offsets[i * step],
                                   first + offsets[i * step + step - 1] + length, {});
  size_t undecided = scanned_to;
  if (found < room && count % step == 1) {
    // The last run goes on beyond what was scanned.
    const size_t begin = first + offsets[count - 1];
    const size_t end = cache_.run_end(rule.members, text, scanned_to, task_.end);
    budget.Charge(begin, (end - scanned_to) / costs::kVectorBytes);
    if (rule.stops_beyond_ascii && end < task_.end && text[end] >= 0x80) {
      undecided = begin;
    } else if (!cache_.is_whole_word || !HasMemberAt(end)) {
      matches[found++] = RawMatch::Between(begin, end, {});
    }
  }
  findings.matches.next += found;
  if (found > 0) return Outcome::Matched(matches[found - 1].end);
  const bool is_through = undecided > window.last || undecided == task_.end;
  return is_through ? Outcome::NoMatchUpTo(window.last) : Outcome::GaveUpAt(undecided);
}

}  // namespace nerode::internal
