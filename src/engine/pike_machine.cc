#include "engine/pike_machine.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/heap_bytes.h"
#include "nfa/context.h"

namespace nerode::internal {

size_t PikeMachine::Cache::ScratchBytes() const {
  return closure.HeapBytes() + ReservedBytes(now.list, now.slots, next.list, next.slots);
}

Outcome PikeMachine::Run(Goal goal, Window window, Findings& findings) {
  must_reach_end_ = goal == Goal::kWhole;
  patterns_ = goal == Goal::kPatterns ? findings.patterns : nullptr;
  for (;;) {
    if (goal == Goal::kGroups) {
      FindGroups(window, findings.slots);
    } else {
      Find(window);
    }
    if (!best_) return Outcome::NoMatchUpTo(window.last);
    if (best_->end != task_.last_match_end) break;
    if (window.first == window.last) return Outcome::NoMatchUpTo(window.last);
    window.first = task_.text.RoundUp(window.first + 1);
  }
  findings.matches.Add(*best_);
  return Outcome::Matched(best_->end);
}

// Every runner carries the slots, so a pattern with many states and many groups would need memory
// in proportion to their product. Its slots are found a few at a time instead.
void PikeMachine::FindGroups(Window window, ptrdiff_t* slots) {
  const size_t count = 2 * compiled_.groups->max_count();
  const size_t at_once =
      std::max<size_t>(2, compiled_.tuning->max_pike_slots / cache_.nfa.states.size());
  for (first_tracked_ = 0; first_tracked_ < count; first_tracked_ += at_once) {
    tracked_ = {slots + first_tracked_, std::min(at_once, count - first_tracked_)};
    Find(window);
    if (!best_) break;
  }
}

// Sets `best_` to the leftmost match.
void PikeMachine::Find(Window window) {
  auto& [nfa, closure, now, next] = cache_;
  best_.reset();
  now.list.clear();
  now.slots.clear();
  Context behind = ContextOf(task_.text.Before(window.first).value, nfa.looks);
  for (size_t at = window.first;;) {
    if (!best_ && at <= window.last) {
      now.list.push_back({nfa.start, at});
      now.slots.resize(now.slots.size() + tracked_.size(), -1);
    }
    if (now.list.empty()) break;
    read_to_ = at;
    const DecodedChar c = task_.text.After(at);
    const Context ahead = ContextOf(c.value, nfa.looks);
    closure.MoveTo(std::exchange(behind, ahead), ahead);
    next.list.clear();
    next.slots.clear();
    for (size_t i = 0; i < now.list.size(); ++i) {
      if (best_ && now.list[i].begin > best_->origin) break;
      if (!Advance(i, at, c.value)) break;
    }
    if (at == task_.end) break;
    std::swap(now, next);
    at += c.length;
  }
}

// Takes a runner across `c`. Returns false if its match ends all less preferred runners.
bool PikeMachine::Advance(size_t index, size_t at, char32_t c) {
  const Runner runner = cache_.now.list[index];
  Runners& next = cache_.next;
  return cache_.closure.Walk(runner.state, [&](const NfaState& state) {
    if (state.kind() == NfaState::Kind::kChars) {
      if (!cache_.nfa.sets[state.set()].Contains(c)) return true;
      next.list.push_back({state.next(), runner.begin});
      const size_t place = next.slots.size();
      next.slots.resize(place + tracked_.size());
      WriteSlots(index, at, next.slots.data() + place);
      return true;
    }
    if (patterns_ != nullptr) patterns_->Add(state.pattern());
    if (patterns_ != nullptr || (must_reach_end_ && at != task_.end)) return true;
    if (!best_ || best_->end < at || state.pattern() < best_->action.pattern()) {
      best_ = RawMatch::Between(runner.begin, at, state.pattern());
      WriteSlots(index, at, tracked_.data());
    }
    return compiled_.preference != Preference::kFirst;
  });
}

// Writes a runner's slots, with what the walk has saved since.
void PikeMachine::WriteSlots(size_t index, size_t at, ptrdiff_t* to) const {
  std::copy_n(cache_.now.slots.data() + index * tracked_.size(), tracked_.size(), to);
  for (const SlotId slot : cache_.closure.saves()) {
    const size_t place = Index(slot) - first_tracked_;
    if (place < tracked_.size()) to[place] = static_cast<ptrdiff_t>(at);
  }
}

}  // namespace nerode::internal
