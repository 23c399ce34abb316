#include "engine/group_scan.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <optional>
#include <utility>

#include "base/assert.h"
#include "base/heap_bytes.h"
#include "base/hints.h"
#include "base/lasting.h"
#include "engine/stay.h"

namespace nerode::internal {
namespace {

constexpr size_t kNoMatch = std::numeric_limits<size_t>::max();

// Saves reach a slot in no particular order, but the latest is always the greatest.
void Save(ptrdiff_t& slot, ptrdiff_t at) { slot = std::max(slot, at); }

}  // namespace

GroupScan::GroupScan(Resources& resources)
    : resources_(resources),
      alphabet_(&resources.compiled().alphabet),
      looks_behind_(!resources.compiled().nfa.looks.empty()),
      dfa_(resources.NfaWithGroups(), *alphabet_, resources.compiled().preference, resources.pool(),
           resources.skip_limit()),
      slot_count_(2 * resources.compiled().groups->max_count()),
      log_(ThreadWide<Log>().GetOrMake()),
      max_log_size_(resources.tuning().group_log) {}

[[gnu::always_inline]] inline void GroupScan::Registers::Take(Transition step,
                                                              const TaggedTransition& tags,
                                                              uint32_t length, ptrdiff_t* slots) {
  const uint32_t flags = step.action.bits();
  const auto [first, second] = tags.slots;
  state = step.next;
  if ((flags & TaggedTransition::kLogs) != 0) [[unlikely]] {
    *log++ = {at, tags.lineage};
  }
  AssignIf<Action::kMatches>(flags, match_end, at);
  slots[first] = slots[second] = static_cast<ptrdiff_t>(at);
  at += length;
}

// The inner loop: takes steps up to `stop` or the first rare event. It calls nothing and works on a
// copy, so that all it needs stays in registers.
template <bool kBytes>
[[gnu::always_inline]] inline GroupScan::Registers GroupScan::TakePlainSteps(
    Registers now, const ClassReader& reader, size_t stop, ptrdiff_t* slots) const {
  constexpr uint32_t kRare = Action::kUnknown | Action::kDies | Action::kSkips;
  const TaggedTransition* const columns = dfa_.table().class_columns();
  while (now.at < stop) {
    auto [id, length] = reader.CommonAfter<kBytes>(now.at);
    if (length == 0) break;
    const Transition step = StepBelow(columns + Index(id), now.state);
    if (step.action.HasAny(kRare | Action::kStays)) [[unlikely]] {
      if (step.action.HasAny(kRare)) break;
      GoToLastOfStay<kBytes>(columns, now.state, reader, stop, now.at, length);
    }
    now.Take(step, Table::Below(columns + Index(id), now.state), length, slots);
  }
  return now;
}

[[gnu::always_inline]] inline Transition GroupScan::Enter(const ClassReader& reader, size_t& begin,
                                                          size_t last_begin) {
  for (;;) {
    const Transition entry =
        dfa_.Enter(looks_behind_ ? reader.ContextBefore(begin) : Context::kOther);
    if (begin >= last_begin) return entry;
    const Symbol symbol = reader.After(begin);
    const Action first =
        Table::Below(dfa_.table().class_columns() + Index(symbol.id), entry.next).action;
    if (!first.HasAny(Action::kDies) || first.HasAny(Action::kMatches)) return entry;
    begin += symbol.length;
  }
}

GroupScan::Result GroupScan::Run(const Text& text, size_t& begin, size_t last_begin, size_t end,
                                 ptrdiff_t* slots) {
  constexpr Result kOutOfMemory = {Result::Kind::kOutOfMemory};
  NERODE_ASSERT(begin <= end && text.IsBoundary(begin) && text.IsBoundary(end));
  const ClassReader reader(*alphabet_, text);
  const Transition entry = Enter(reader, begin, last_begin);
  if (entry.action.HasAny(Action::kUnknown)) return kOutOfMemory;
  if (slot_count_ <= kMinSlots) {
    std::fill_n(slots, kMinSlots, -1);
  } else {
    std::memset(slots, 0xFF, slot_count_ * sizeof(*slots));
  }
  folded_.clear();

  Registers now = {entry.next, begin, kNoMatch, log_.data()};
  const TaggedTransition* step = nullptr;
  for (;;) {
    // No more steps are taken in one go than the log is sure to have room for.
    const size_t stop = std::min(end, now.at + max_log_size_);
    now = reader.reads_bytes() ? TakePlainSteps<true>(now, reader, stop, slots)
                               : TakePlainSteps<false>(now, reader, stop, slots);
    auto [id, length] = now.at < end ? reader.After(now.at) : Symbol{reader.ClassAfter(now.at), 0};
    step = &Table::Below(dfa_.table().class_columns() + Index(id), now.state);
    log_size_ = static_cast<size_t>(now.log - log_.data());
    if (step->action.HasAny(Action::kUnknown) || log_size_ >= max_log_size_) [[unlikely]] {
      const std::optional<DfaStateId> same = MakeWay(now.state, id);
      if (!same) return kOutOfMemory;
      now.state = *same;
      now.log = log_.data() + log_size_;
      continue;
    }
    if (length == 0 || step->action.HasAny(Action::kDies)) break;
    if (step->action.HasAny(Action::kSkips)) {
      // Only the last turn of the loop need be taken.
      const size_t from = now.at + length;
      const size_t to =
          resources_.run_end()(dfa_.table().SkipOf(now.state).bytes, reader.data(), from, end);
      if (to < end) dfa_.RateSkip(now.state, to - from);
      if (to > from) {
        now.at = to - 1;
        length = 1;
      }
    }
    now.Take(*step, *step, length, slots);
  }

  if (!step->action.HasAny(Action::kMatches)) {
    return RunToLastMatch(text, begin, now.at, now.match_end, slots);
  }
  const TaggedDfa::Link& link = dfa_.MatchLink(step->lineage);
  for (const SlotId slot : dfa_.SavesOf(link)) slots[Index(slot)] = static_cast<ptrdiff_t>(now.at);
  if (log_size_ > 0 || !folded_.empty()) Trace(log_size_, link.parent, slots);
  return {Result::Kind::kMatch, step->action.pattern(), now.at, now.at};
}

// Threads that outlived the match have overwritten its slots. A second run ends on it.
[[gnu::noinline]] GroupScan::Result GroupScan::RunToLastMatch(const Text& text, size_t begin,
                                                              size_t read_to, size_t match_end,
                                                              ptrdiff_t* slots) {
  Result result = match_end == kNoMatch ? Result{Result::Kind::kNoMatch}
                                        : Run(text, begin, begin, match_end, slots);
  result.read_to = read_to;
  return result;
}

size_t GroupScan::ScratchBytes() const {
  return dfa_.ScratchBytes() + ReservedBytes(folded_, next_folded_, inherited_);
}

// Empties the log if it is half full, and fills in the transition on `id` if it is unknown. Returns
// the id that `state` has afterwards.
[[gnu::noinline]] std::optional<DfaStateId> GroupScan::MakeWay(DfaStateId state, ClassId id) {
  if (log_size_ >= max_log_size_ && !Fold(state)) return std::nullopt;
  const bool is_known = !dfa_.table().At(state, ColumnOf(id)).action.HasAny(Action::kUnknown);
  if (is_known || dfa_.Compute(state, id)) return state;
  // The log refers to the cache, so it cannot outlive it.
  if (log_size_ > 0 && !Fold(state)) return std::nullopt;
  const std::optional<DfaStateId> kept = dfa_.ClearAllBut(state);
  return kept && dfa_.Compute(*kept, id) ? kept : std::nullopt;
}

// Empties the log, by working out the slots of every thread in `state`, to which it leads.
[[gnu::noinline]] bool GroupScan::Fold(DfaStateId state) {
  resources_.tally().Note(Event::kGroupFold);
  const size_t thread_count = dfa_.ThreadCount(state);
  if (thread_count * slot_count_ > resources_.tuning().max_folded_slots) return false;
  next_folded_.assign(thread_count * slot_count_, -1);
  // The older part of the log is traced once for all threads that have the same forebear there.
  const size_t older = log_size_ - std::min(log_size_, kOwnLineage);
  std::optional<ThreadPlace> traced;
  for (uint32_t thread = 0; thread < thread_count; ++thread) {
    ptrdiff_t* const slots = &next_folded_[thread * slot_count_];
    const ThreadPlace forebear = TraceBetween(older, log_size_, TaggedDfa::PlaceOf(thread), slots);
    if (std::exchange(traced, forebear) != forebear) {
      inherited_.assign(slot_count_, -1);
      Trace(older, forebear, inherited_.data());
    }
    for (size_t i = 0; i < slot_count_; ++i) Save(slots[i], inherited_[i]);
  }
  folded_.swap(next_folded_);
  log_size_ = 0;
  return true;
}

// Adds to `slots` what a thread, which lived after `size` entries of the log, and its forebears
// have saved, apart from the direct stores.
void GroupScan::Trace(size_t size, ThreadPlace thread, ptrdiff_t* slots) const {
  thread = TraceBetween(0, size, thread, slots);
  if (folded_.empty()) return;
  for (size_t i = 0; i < slot_count_; ++i) {
    Save(slots[i], folded_[TaggedDfa::ThreadAt(thread) * slot_count_ + i]);
  }
}

// The same for a part of the log. Returns the forebear before that.
ThreadPlace GroupScan::TraceBetween(size_t begin, size_t end, ThreadPlace thread,
                                    ptrdiff_t* __restrict slots) const {
  for (const LogEntry* entry = log_.data() + end; entry != log_.data() + begin;) {
    --entry;
    const TaggedDfa::Link& link = dfa_.ThreadLink(entry->lineage, thread);
    thread = link.parent;
    if (link.save_count == 0) continue;
    for (const SlotId slot : dfa_.SavesOf(link)) {
      Save(slots[Index(slot)], static_cast<ptrdiff_t>(entry->at));
    }
  }
  return thread;
}

}  // namespace nerode::internal
