#include "search/group_scan.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "base/heap_bytes.h"
#include "base/hints.h"
#include "nfa/class_reader.h"

namespace nerode::internal {
namespace {

constexpr size_t kNoMatch = std::numeric_limits<size_t>::max();

// Saves reach a slot in no particular order, but the latest is always the greatest.
void Save(ptrdiff_t& slot, ptrdiff_t at) { slot = std::max(slot, at); }

[[gnu::always_inline]] inline void Take(const TaggedTransition& step, size_t at, ptrdiff_t* slots,
                                        DfaStateId& state, size_t& match_end) {
  state = step.next;
  AssignIf<Action::kMatches>(step.action.bits(), match_end, at);
  for (const uint16_t slot : step.slots) slots[slot] = static_cast<ptrdiff_t>(at);
}

}  // namespace

GroupScan::GroupScan(const Program& program, size_t max_bytes, RunEndKernel run_end)
    : alphabet_(&program.alphabet),
      looks_behind_(!program.nfa.looks.empty()),
      dfa_(program.nfa, program.alphabet, program.preference, max_bytes),
      run_end_(run_end),
      slot_count_(2 * program.groups->max_count()) {}

GroupScan::Result GroupScan::Run(const Text& text, size_t begin, size_t end, ptrdiff_t* slots) {
  constexpr uint32_t kRare =
      Action::kUnknown | Action::kDies | Action::kSkips | TaggedTransition::kLogs;
  constexpr Result kOutOfMemory = {Result::Kind::kOutOfMemory};
  const ClassReader reader(*alphabet_, text);
  const std::optional<DfaStateId> entry =
      dfa_.Enter(looks_behind_ ? reader.ContextBefore(begin) : Context::kOther);
  if (!entry) return kOutOfMemory;
  std::memset(slots, 0xFF, slot_count_ * sizeof(*slots));
  log_size_ = 0;
  folded_.clear();

  const TaggedTransition* columns = dfa_.table().class_columns();
  const TaggedTransition* step = nullptr;
  DfaStateId state = *entry;
  size_t at = begin;
  size_t match_end = kNoMatch;
  for (;;) {
    // This takes the steps that need nothing but their stores, and stops with `step` at another.
    Symbol symbol = {};
    for (;;) {
      symbol = at < end ? reader.After(at) : Symbol{reader.ClassAfter(at), 0};
      step = &DfaTable<TaggedTransition>::Below(columns + Index(symbol.id), state);
      if (symbol.length == 0 || step->action.HasAny(kRare)) break;
      Take(*step, at, slots, state, match_end);
      at += symbol.length;
    }
    if (step->action.HasAny(Action::kUnknown)) [[unlikely]] {
      const std::optional<DfaStateId> same = Compute(state, symbol.id);
      if (!same) return kOutOfMemory;
      state = *same;
      columns = dfa_.table().class_columns();
      continue;
    }
    if (symbol.length == 0 || step->action.HasAny(Action::kDies)) break;
    size_t next_at = at + symbol.length;
    if (step->action.HasAny(Action::kSkips)) {
      // Only the last turn of the loop need be taken.
      const size_t to = run_end_(dfa_.table().SkipOf(state).bytes, reader.data(), next_at, end);
      if (to < end) dfa_.RateSkip(state, to - next_at);
      if (to > next_at) at = to - 1;
      next_at = to;
    } else {
      log_[log_size_++] = {at, step->lineage};
      if (log_size_ == log_.size() && !Fold(step->next)) return kOutOfMemory;
    }
    Take(*step, at, slots, state, match_end);
    at = next_at;
  }

  if (!step->action.HasAny(Action::kMatches))
    return RunToLastMatch(text, begin, at, match_end, slots);
  const TaggedDfa::Link& link = dfa_.MatchLink(step->lineage);
  for (const SlotId slot : dfa_.SavesOf(link)) slots[Index(slot)] = static_cast<ptrdiff_t>(at);
  if (log_size_ > 0 || !folded_.empty()) Trace(link.parent, slots);
  return {Result::Kind::kMatch, step->action.pattern(), at, at};
}

// Threads that outlived the match have overwritten its slots. A second run ends on it.
[[gnu::noinline]] GroupScan::Result GroupScan::RunToLastMatch(const Text& text, size_t begin,
                                                              size_t read_to, size_t match_end,
                                                              ptrdiff_t* slots) {
  Result result =
      match_end == kNoMatch ? Result{Result::Kind::kNoMatch} : Run(text, begin, match_end, slots);
  result.read_to = read_to;
  return result;
}

size_t GroupScan::ScratchBytes() const {
  return sizeof(log_) + dfa_.ScratchBytes() + ReservedBytes(folded_, next_folded_);
}

// Fills in a transition, and returns the id that `state` has afterwards.
[[gnu::noinline]] std::optional<DfaStateId> GroupScan::Compute(DfaStateId state, ClassId id) {
  if (dfa_.Compute(state, id)) return state;
  // The log refers to the cache, so it cannot outlive it.
  if (log_size_ > 0 && !Fold(state)) return std::nullopt;
  const std::optional<DfaStateId> kept = dfa_.ClearAllBut(state);
  return kept && dfa_.Compute(*kept, id) ? kept : std::nullopt;
}

// Empties the log, by working out the slots of every thread in `state`, to which it leads.
[[gnu::noinline]] bool GroupScan::Fold(DfaStateId state) {
  constexpr size_t kMaxFoldedSlots = 1 << 18;
  const size_t thread_count = dfa_.ThreadCount(state);
  if (thread_count * slot_count_ > kMaxFoldedSlots) return false;
  next_folded_.assign(thread_count * slot_count_, -1);
  for (uint32_t thread = 0; thread < thread_count; ++thread) {
    Trace(thread, &next_folded_[thread * slot_count_]);
  }
  folded_.swap(next_folded_);
  log_size_ = 0;
  return true;
}

// Adds to `slots` what a thread and its forebears have saved, apart from the direct stores.
void GroupScan::Trace(uint32_t thread, ptrdiff_t* slots) const {
  for (size_t i = log_size_; i-- > 0;) {
    const TaggedDfa::Link& link = dfa_.ThreadLink(log_[i].lineage, thread);
    for (const SlotId slot : dfa_.SavesOf(link)) {
      Save(slots[Index(slot)], static_cast<ptrdiff_t>(log_[i].at));
    }
    thread = link.parent;
  }
  if (folded_.empty()) return;
  for (size_t i = 0; i < slot_count_; ++i) Save(slots[i], folded_[thread * slot_count_ + i]);
}

}  // namespace nerode::internal
