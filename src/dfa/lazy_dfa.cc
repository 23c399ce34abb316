#include "dfa/lazy_dfa.h"

#include <atomic>
#include <cstdint>
#include <optional>

#include "base/heap_bytes.h"

namespace nerode::internal {

LazyDfa::LazyDfa(const ThompsonNfa& nfa, const Alphabet& alphabet, Preference preference,
                 CachePool& pool, unsigned skip_limit)
    : alphabet_(&alphabet),
      preference_(preference),
      stepper_(nfa, preference, pool.tuning()),
      cache_(alphabet, pool),
      skip_limit_(skip_limit),
      patience_(pool.tuning().dfa_patience) {
  static constinit std::atomic<uint64_t> last_serial = 0;
  serial_ = ++last_serial;
}

DfaStateId LazyDfa::Enter(const Subset& subset) {
  to_ = subset;
  DfaStateId none = {};
  return PlaceTarget(none, none);
}

DfaStateId LazyDfa::AddEntry(Entry entry) {
  const DfaStateId state = Enter(Subset{entry.Header(), {}});
  if (!IsSpare(state)) cache_.table().entries[entry.Number()] = {state, Action()};
  return state;
}

Transition LazyDfa::Compute(DfaStateId& state, Column column, DfaStateId& bookmark) {
  Load(state, from_);
  const size_t work = stepper_.work();
  Transition transition = {.action = Step(column)};
  const size_t cost =
      costs::kTransition + costs::kNfaState * (stepper_.work() - work + to_.threads.size());
  owed_ = std::max(owed_, tuning().repaid_per_byte * progress_) + cost;
  cost_ += cost;
  if (stepper_.has_closure_index()) tally().Note(Event::kClosureIndex);
  if (!transition.action.HasAny(Action::kDies)) {
    transition.next = PlaceTarget(state, bookmark);
    if (IsSpare(transition.next)) return transition;
  }
  if (IsSpare(state) || !StoreList(transition.action)) return transition;
  cache_.table().At(state, column) = transition;
  if (skip_limit_ != 0 && transition.next == state && column >= Column::kFirstClass &&
      !transition.action.HasAny(Action::kEmits)) {
    cache_.AddSkip(state, transition, skip_limit_, [&](char32_t c) {
      return Action::Of(stepper_.Step(from_, c, to_)) == transition.action && to_ == from_;
    });
  }
  return table().At(state, column);
}

void LazyDfa::Forgive(size_t work) {
  const bool is_hopeless = cost_ > tuning().hopeless * patience_;
  owed_ -= std::min(owed_, work / (is_hopeless ? tuning().hopeless_dfa_share : tuning().dfa_share));
}

void LazyDfa::Load(DfaStateId state, Subset& subset) const {
  if (IsSpare(state)) {
    subset = spares_[Index(state) / sizeof(Transition)];
  } else {
    cache_.Load(state, subset);
  }
}

size_t LazyDfa::ScratchBytes() const {
  size_t bytes = stepper_.HeapBytes() + table().width * sizeof(Transition) +
                 ReservedBytes(from_.threads, to_.threads);
  for (const Subset& spare : spares_) bytes += ReservedBytes(spare.threads);
  return bytes;
}

// Sets `to_` from `from_`, which it may spoil if the action emits.
Action LazyDfa::Step(Column column) {
  if (column < Column::kFirstClass) {
    to_ = from_;
    if (column == Column::kResume) {
      stepper_.ResumeAfterMatch(to_);
    } else if (to_.header.starts == Starts::kEverywhere) {
      to_.header.starts = Starts::kHere;
    }
    return {};
  }
  const char32_t c = alphabet_->Representative(ClassId{Index(column) - Index(Column::kFirstClass)});
  StepOutcome outcome = stepper_.Step(from_, c, to_);
  if (lists_patterns_) outcome.pattern = PatternId{kUncachedList};
  const Action action = Action::Of(outcome);
  if (c == kTextEdge) return action.With(Action::kDies);
  if (!to_.IsDead()) return action;
  if (!action.HasAny(Action::kMatches) || preference_ == Preference::kNone) {
    return action.With(Action::kDies);
  }
  stepper_.ResumeAfterMatch(from_);
  stepper_.Step(from_, c, to_);
  return action.With(Action::kEmits | Action::kMovesOrigin);
}

// Returns false if the action needs a list, and it does not fit.
bool LazyDfa::StoreList(Action& action) {
  if (!lists_patterns_ || !action.HasAny(Action::kMatches)) return true;
  const std::span<const PatternId> list = stepper_.accepted();
  if (lists_.size() + 1 >= Action::kMaxPatterns || !cache_.Reserve(lists_, list.size() + 1)) {
    return false;
  }
  lists_.push_back(static_cast<PatternId>(list.size()));
  action = action.With(Action::Match(static_cast<PatternId>(lists_.size()), action.start()).bits());
  lists_.insert(lists_.end(), list.begin(), list.end());
  return true;
}

// Returns a state for `to_`.
DfaStateId LazyDfa::PlaceTarget(DfaStateId& state, DfaStateId& bookmark) {
  if (paused_steps_ > 0) {
    if (--paused_steps_ == 0) progress_at_clear_ = progress_;
  } else if (const std::optional<DfaStateId> target = cache_.Intern(to_)) {
    return *target;
  } else {
    Clear(state, bookmark);
  }
  ++epoch_;
  return TakeSpare(to_, state, bookmark);
}

DfaStateId LazyDfa::TakeSpare(const Subset& subset, DfaStateId in_use, DfaStateId also_in_use) {
  for (size_t i = 0;; ++i) {
    const auto spare = static_cast<DfaStateId>(i * sizeof(Transition));
    if (spare == in_use || spare == also_in_use) continue;
    spares_[i] = subset;
    return spare;
  }
}

void LazyDfa::Clear(DfaStateId& state, DfaStateId& bookmark) {
  const auto rescue = [&](DfaStateId& id) {
    if (IsSpare(id)) return;
    cache_.Load(id, from_);
    id = TakeSpare(from_, state, bookmark);
  };
  rescue(state);
  rescue(bookmark);

  if (progress_ - progress_at_clear_ <= tuning().uses_per_state * cache_.size()) {
    paused_steps_ = tuning().paused_steps_per_state * cache_.size();
    tally().Note(Event::kCachePause);
  }
  progress_at_clear_ = progress_;
  cache_.Clear();
  lists_.clear();
}

}  // namespace nerode::internal
