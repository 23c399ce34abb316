#include "engine/sweep_machine.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "base/assert.h"

namespace nerode::internal {

SweepMachine::Resume::Resume() = default;

void Sweeper::Begin(const CompiledPattern& compiled, bool with_groups) {
  compiled_ = &compiled;
  with_groups_ = with_groups;
  table_.Begin(compiled, with_groups);
}

// Returns the column at `at` once it has the fate of `start`, or nothing if the text runs out
// first.
std::optional<FateColumn> Sweeper::Decide(const KnownText& known, size_t at, StartRules rules,
                                          NfaStateId start) {
  const bool starts_search = compiled_->has_search_start && at == rules.search_start;
  do {
    if (!table_.Covers(at)) continue;
    const FateColumn column =
        table_.FirstColumnAt(known, at, starts_search, at != rules.not_empty_at);
    if (column[start] != kUndecided) return column;
  } while (table_.Extend(known, at));
  return std::nullopt;
}

Outcome Sweeper::Find(const KnownText& known, Window window, StartRules rules, RawMatch& match,
                      ptrdiff_t* slots) {
  const NfaStateId start = compiled_->ranked->regions[RankedNfa::kMain].start;
  for (size_t at = std::max(window.first, rules.search_start); at <= window.last;
       at = known.RoundUp(at + 1)) {
    const std::optional<FateColumn> column = Decide(known, at, rules, start);
    if (!column) return {Outcome::Verdict::kUndecided, at};
    if ((*column)[start] == kSucceeds) {
      match = Walk(known, at, *column, slots);
      if (match.end != rules.passed_over) return Outcome::Matched(match.end);
    }
    if (at == window.last) break;
  }
  return Outcome::NoMatchUpTo(window.last);
}

void Sweeper::List(const KnownText& known, Window window, StartRules rules, PatternSet& patterns) {
  const IdVector<PatternId, NfaStateId>& starts = compiled_->ranked->pattern_starts;
  for (size_t at = window.first; !patterns.is_complete(); at = known.RoundUp(at + 1)) {
    std::optional<FateColumn> column;
    for (uint32_t i = 0; i < starts.size(); ++i) {
      if (patterns.Has(PatternId{i})) continue;
      const NfaStateId start = starts[PatternId{i}];
      if (!column || (*column)[start] == kUndecided) column = Decide(known, at, rules, start);
      if (column && (*column)[start] == kSucceeds) patterns.Add(PatternId{i});
    }
    if (at == window.last) break;
  }
}

RawMatch Sweeper::Walk(const KnownText& known, size_t at, FateColumn column, ptrdiff_t* slots) {
  using Op = RankedNode::Op;
  const RankedNfa& ranked = *compiled_->ranked;
  const Region& main = ranked.regions[RankedNfa::kMain];
  const ColumnStepper& stepper = table_.stepper();
  if (with_groups_) std::fill_n(slots, compiled_->slot_count, -1);
  const auto save = [&](size_t slot, ptrdiff_t value) { slots[slot] = value; };
  size_t begin = at;
  for (NfaStateId id = main.start;;) {
    NERODE_ASSERT(column[id] == kSucceeds);
    const RankedNode& node = ranked.nodes[id];
    if (node.op == Op::kAccept) return RawMatch::Between(begin, at, node.pattern);
    id = node.op == Op::kSplit && !stepper.TakesFirst(main, node, column) ? node.other : node.next;
    if (node.op == Op::kChars) column = table_.ColumnAt(known, at = known.RoundUp(at + 1));
    if (node.op == Op::kMark && node.mark == Mark::kKeep) begin = at;
    if (node.op == Op::kSave && with_groups_) ranked.ForEachSave(node, at, save);
    if (node.op == Op::kAround) stepper.ForEachSlot(ranked.regions[node.region], column, save);
  }
}

Outcome SweepMachine::Run(Goal goal, Window window, Findings& findings) {
  if (!resume_.sweeper) resume_.sweeper.emplace();
  Sweeper& sweeper = *resume_.sweeper;
  if (!std::exchange(resume_.is_begun, true)) sweeper.Begin(compiled_, goal == Goal::kGroups);
  const KnownText known = {
      .text = task_.text, .first_end = goal == Goal::kWhole ? task_.end : 0, .last_end = task_.end};
  const StartRules rules = StartRules::Of(task_, compiled_.empty_match_rule);
  if (goal == Goal::kPatterns) {
    sweeper.List(known, window, rules, *findings.patterns);
    return Outcome::NoMatchUpTo(window.last);
  }
  const Outcome outcome =
      sweeper.Find(known, window, rules, *findings.matches.next, findings.slots);
  if (outcome.matched()) ++findings.matches.next;
  return outcome;
}

}  // namespace nerode::internal
