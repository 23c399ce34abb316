#include "search/group_scan.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "base/heap_bytes.h"
#include "base/hints.h"

namespace nerode::internal {
namespace {

// Saves reach a slot in no particular order, but the latest is always the greatest.
void Save(ptrdiff_t& slot, ptrdiff_t at) { slot = std::max(slot, at); }

}  // namespace

GroupScan::GroupScan(const Program& program, size_t max_bytes, RunEndKernel run_end)
    : dfa_(program.nfa, program.alphabet, program.preference, max_bytes),
      run_end_(run_end),
      slot_count_(2 * program.groups->max_count()) {}

GroupScan::Result GroupScan::Run(const ClassReader& reader, size_t begin, size_t end,
                                 std::span<ptrdiff_t> slots) {
  using Table = DfaTable<TaggedTransition>;
  constexpr size_t kNone = std::numeric_limits<size_t>::max();
  const std::optional<DfaStateId> entry = dfa_.Enter(reader.ContextBefore(begin));
  if (!entry) return {Result::Kind::kOutOfMemory};
  std::memset(slots.data(), 0xFF, slots.size_bytes());
  folded_.clear();

  const ClassReader text = reader;
  const TaggedTransition* columns = dfa_.table().class_columns();
  LogEntry* log = log_.data();
  DfaStateId state = *entry;
  size_t at = begin;
  size_t match_end = kNone;
  // Returns null when memory runs out.
  const auto compute = [&](ClassId id) -> const TaggedTransition* {
    DfaStateId from = state;
    log_size_ = static_cast<size_t>(log - log_.data());
    if (!Compute(from, id)) return nullptr;
    log = log_.data() + log_size_;
    columns = dfa_.table().class_columns();
    state = from;
    return &Table::Below(columns + Index(id), state);
  };

  while (at < end) {
    auto [id, length] = text.After(at);
    const TaggedTransition* step = &Table::Below(columns + Index(id), state);
    if (step->action.HasAny(Action::kUnknown | Action::kDies | Action::kSkips)) [[unlikely]] {
      if (step->action.HasAny(Action::kUnknown)) step = compute(id);
      if (step == nullptr) return {Result::Kind::kOutOfMemory};
      if (step->action.HasAny(Action::kDies)) break;
      if (step->action.HasAny(Action::kSkips)) {
        const size_t from = at + length;
        const size_t to = run_end_(dfa_.table().SkipOf(state).bytes, text.data(), from, end);
        if (to < end) dfa_.RateSkip(state, to - from);
        if (to > from) {
          at = to - 1;
          length = 1;
        }
      }
    }
    const TaggedTransition taken = *step;
    match_end = Select(taken.action.bits() & Action::kMatches, at, match_end);
    for (const uint16_t slot : taken.slots) slots[slot] = static_cast<ptrdiff_t>(at);
    *log = {at, taken.lineage};
    log += taken.action.HasAny(TaggedTransition::kLogs) ? 1 : 0;
    state = taken.next;
    at += length;
    if (log == log_.data() + log_.size()) [[unlikely]] {
      log_size_ = log_.size();
      if (!Fold(state)) return {Result::Kind::kOutOfMemory};
      log = log_.data();
    }
  }

  const ClassId last_id = text.ClassAfter(at);
  const TaggedTransition* last = &Table::Below(columns + Index(last_id), state);
  if (last->action.HasAny(Action::kUnknown)) last = compute(last_id);
  if (last == nullptr) return {Result::Kind::kOutOfMemory};
  if (!last->action.HasAny(Action::kMatches)) {
    // Threads that outlived the match have overwritten its slots. The second run ends on it.
    return match_end == kNone ? Result{Result::Kind::kNoMatch}
                              : Run(reader, begin, match_end, slots);
  }
  const TaggedDfa::Link& link = dfa_.MatchLink(last->lineage);
  for (const SlotId slot : dfa_.SavesOf(link)) slots[Index(slot)] = static_cast<ptrdiff_t>(at);
  log_size_ = static_cast<size_t>(log - log_.data());
  Trace(link.parent, slots);
  return {Result::Kind::kMatch, last->action.pattern(), at};
}

size_t GroupScan::ScratchBytes() const {
  return sizeof(log_) + dfa_.ScratchBytes() + ReservedBytes(folded_, next_folded_);
}

bool GroupScan::Compute(DfaStateId& state, ClassId id) {
  if (dfa_.Compute(state, id)) return true;
  // The log refers to the cache, so it cannot outlive it.
  if (log_size_ > 0 && !Fold(state)) return false;
  const std::optional<DfaStateId> kept = dfa_.ClearAllBut(state);
  if (kept) state = *kept;
  return kept && dfa_.Compute(state, id);
}

// Empties the log, by working out the slots of every thread in `state`, to which it leads.
bool GroupScan::Fold(DfaStateId state) {
  constexpr size_t kMaxFoldedSlots = 1 << 18;
  const size_t thread_count = dfa_.ThreadCount(state);
  if (thread_count * slot_count_ > kMaxFoldedSlots) return false;
  next_folded_.assign(thread_count * slot_count_, -1);
  for (uint32_t thread = 0; thread < thread_count; ++thread) {
    Trace(thread, std::span(next_folded_).subspan(thread * slot_count_, slot_count_));
  }
  folded_.swap(next_folded_);
  log_size_ = 0;
  return true;
}

// Adds to `slots` what a thread and its forebears have saved, apart from the direct stores.
void GroupScan::Trace(uint32_t thread, std::span<ptrdiff_t> slots) const {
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
