#include "search/retrace.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "compile/compiled_pattern.h"
#include "engine/sweep_machine.h"

namespace nerode::internal {
namespace {

// A pattern compiled again, with groups that note their numbers as they close.
struct NotingPattern {
  explicit NotingPattern(const CompiledPattern& plain)
      : compiled(plain.pool, PatternsOf(plain), plain.options, *plain.tuning,
                 /*notes_last_group=*/true) {}

  static std::vector<ParsedPattern> PatternsOf(const CompiledPattern& plain) {
    std::vector<ParsedPattern> patterns;
    patterns.reserve(plain.roots.size());
    for (const ExprId root : plain.roots)
      patterns.push_back({root, static_cast<uint32_t>(plain.groups->max_count())});
    return patterns;
  }

  size_t HeapBytes() const { return compiled.HeapBytes(); }

  CompiledPattern compiled;
};

}  // namespace

std::optional<size_t> FindLastGroup(const SharedPattern& pattern, const Input& match) {
  const CompiledPattern& compiled = pattern.parts().Get<NotingPattern>(pattern.compiled()).compiled;
  const Text text(match.text(), compiled.text_encoding);
  const size_t begin = match.begin();
  const size_t end = match.end();
  if (!compiled.ranked || begin > end || !text.IsBoundary(begin) || !text.IsBoundary(end))
    return std::nullopt;
  Sweeper sweeper;
  sweeper.Begin(compiled, /*with_groups=*/true);
  std::vector<ptrdiff_t> slots(compiled.slot_count);
  RawMatch found;
  const Outcome outcome =
      sweeper.Find({.text = text, .first_end = end, .last_end = end}, {begin, begin},
                   StartRules::AtFirst(begin), found, slots.data());
  if (!outcome.matched() || slots[kLastGroupSlot] < 0) return std::nullopt;
  return slots[kLastGroupSlot];
}

bool IsFirstMatchSettled(const SharedPattern& pattern, const Input& input) {
  const CompiledPattern& compiled = pattern.parts().Get<NotingPattern>(pattern.compiled()).compiled;
  const Text text(input.text().substr(0, input.end()), compiled.text_encoding);
  const size_t begin = input.begin();
  if (!compiled.ranked || !text.IsBoundary(begin)) return false;
  Sweeper sweeper;
  sweeper.Begin(compiled, /*with_groups=*/true);
  std::vector<ptrdiff_t> slots(compiled.slot_count);
  RawMatch found;
  const Outcome outcome = sweeper.Find({.text = text, .is_open = true, .last_end = kNowhere},
                                       {begin, input.anchored() ? begin : text.size()},
                                       StartRules::AtFirst(begin), found, slots.data());
  return outcome.matched() || (input.anchored() && outcome.verdict == Outcome::Verdict::kNoMatch);
}

}  // namespace nerode::internal
