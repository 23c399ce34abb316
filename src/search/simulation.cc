#include "search/simulation.h"

#include <algorithm>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "base/heap_bytes.h"
#include "nfa/context.h"

namespace nerode::internal {

Simulation::Simulation(const ThompsonNfa& nfa, Preference preference)
    : nfa_(&nfa), preference_(preference), closure_(nfa) {}

std::optional<RawMatch> Simulation::Find(const Text& text, size_t begin, size_t end,
                                         Anchors anchors) {
  best_.reset();
  now_.list.clear();
  now_.slots.clear();
  Context behind = ContextOf(text.Before(begin).value, nfa_->looks);
  for (size_t at = begin;;) {
    if (!best_ && (at == begin || anchors == Anchors::kNone)) {
      now_.list.push_back({nfa_->start, at});
      now_.slots.resize(now_.slots.size() + tracked_.size(), -1);
    }
    if (now_.list.empty()) break;
    const DecodedChar c = text.After(at);
    const Context ahead = ContextOf(c.value, nfa_->looks);
    closure_.MoveTo(std::exchange(behind, ahead), ahead);
    next_.list.clear();
    next_.slots.clear();
    const bool may_accept = anchors != Anchors::kBoth || at == end;
    for (size_t i = 0; i < now_.list.size(); ++i) {
      if (best_ && now_.list[i].begin > best_->origin) break;
      if (!Advance(i, at, c.value, may_accept)) break;
    }
    if (at == end) break;
    std::swap(now_, next_);
    at += c.length;
  }
  return best_;
}

// Every runner carries the slots, so a pattern with many states and many groups would need memory
// in proportion to their product. Its slots are found a few at a time instead.
std::optional<RawMatch> Simulation::FindGroups(const Text& text, size_t begin, size_t end,
                                               std::span<ptrdiff_t> slots) {
  constexpr size_t kMaxSlotsInAll = 1 << 20;
  const size_t at_once = std::max<size_t>(2, kMaxSlotsInAll / nfa_->states.size());
  const absl::Cleanup stop_tracking = [this] { tracked_ = {}; };
  for (first_tracked_ = 0; first_tracked_ < slots.size(); first_tracked_ += at_once) {
    tracked_ = slots.subspan(first_tracked_, std::min(at_once, slots.size() - first_tracked_));
    if (!Find(text, begin, end, Anchors::kBegin)) break;
  }
  return best_;
}

void Simulation::FindEveryPattern(const Text& text, size_t begin, size_t end, bool anchored,
                                  absl::FunctionRef<void(PatternId)> visit) {
  visit_ = &visit;
  const absl::Cleanup stop_visiting = [this] { visit_ = nullptr; };
  Find(text, begin, end, anchored ? Anchors::kBegin : Anchors::kNone);
}

size_t Simulation::HeapBytes() const {
  return closure_.HeapBytes() + ReservedBytes(now_.list, now_.slots, next_.list, next_.slots);
}

// Takes a runner across `c`. Returns false if its match ends all less preferred runners.
bool Simulation::Advance(size_t index, size_t at, char32_t c, bool may_accept) {
  const Runner runner = now_.list[index];
  return closure_.Walk(runner.state, [&](const NfaState& state) {
    if (state.kind() == NfaState::Kind::kChars) {
      if (!nfa_->sets[state.set()].Contains(c)) return true;
      next_.list.push_back({state.next(), runner.begin});
      const size_t place = next_.slots.size();
      next_.slots.resize(place + tracked_.size());
      WriteSlots(index, at, next_.slots.data() + place);
      return true;
    }
    if (visit_ != nullptr) (*visit_)(state.pattern());
    if (!may_accept || visit_ != nullptr) return true;
    if (!best_ || best_->end < at || state.pattern() < best_->action.pattern()) {
      best_ = RawMatch::Between(runner.begin, at, state.pattern());
      WriteSlots(index, at, tracked_.data());
    }
    return preference_ != Preference::kFirst;
  });
}

// Writes a runner's slots, with what the walk has saved since.
void Simulation::WriteSlots(size_t index, size_t at, ptrdiff_t* to) const {
  std::copy_n(now_.slots.data() + index * tracked_.size(), tracked_.size(), to);
  for (const SlotId slot : closure_.saves()) {
    const size_t place = Index(slot) - first_tracked_;
    if (place < tracked_.size()) to[place] = static_cast<ptrdiff_t>(at);
  }
}

}  // namespace nerode::internal
