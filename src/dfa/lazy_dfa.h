// A DFA whose transitions are worked out when a search first takes them.

#ifndef NERODE_DFA_LAZY_DFA_H_
#define NERODE_DFA_LAZY_DFA_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "dfa/state_cache.h"
#include "dfa/subset.h"
#include "dfa/table.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// Belongs to one thread. A full cache is cleared. If it fills again before it has been of use,
// caching pauses: each step is then a step of the NFA, between states that have no rows.
class LazyDfa {
 public:
  // States that loop get a Skip over the bytes below `skip_limit`.
  LazyDfa(const ThompsonNfa& nfa, const Alphabet& alphabet, Preference preference, CachePool& pool,
          unsigned skip_limit = 0);

  // Lasts as long as the DFA, but its cells may move whenever a state is added.
  const DfaTable<Transition>& table() const { return cache_.table(); }

  // These two end the life of all other state ids.
  DfaStateId Enter(Entry entry) {
    const Transition known = table().entries[entry.Number()];
    return known.action.HasAny(Action::kUnknown) ? AddEntry(entry) : known.next;
  }
  DfaStateId Enter(const Subset& subset);

  // Works out a transition. Of the old state ids only `state` and `bookmark` live on, and they may
  // change.
  Transition Compute(DfaStateId& state, Column column, DfaStateId& bookmark);
  // The same for a caller that needs no old state afterwards.
  Transition Compute(DfaStateId state, Column column) {
    DfaStateId no_bookmark = {};
    return Compute(state, column, no_bookmark);
  }

  // Returns a transition, working it out if it is unknown. Only `state` lives on, and may change.
  Transition Follow(DfaStateId& state, Column column) {
    const Transition known = table().At(state, column);
    DfaStateId no_bookmark = {};
    return known.action.HasAny(Action::kUnknown) ? Compute(state, column, no_bookmark) : known;
  }

  void Load(DfaStateId state, Subset& subset) const;

  // From now on, an action that matches names a list of patterns in place of one. The preference
  // must be kNone, and skips off.
  void EnableLists() { lists_patterns_ = true; }
  // Lasts until the next call of Compute.
  std::span<const PatternId> PatternsOf(Action action) const {
    const uint32_t place = Index(action.pattern());
    if (place == kUncachedList) return stepper_.accepted();
    return {&lists_[place], Index(lists_[place - 1])};
  }

  const Tuning& tuning() const { return cache_.pool().tuning(); }
  Tally& tally() const { return cache_.pool().tally(); }
  unsigned skip_limit() const { return skip_limit_; }
  [[gnu::always_inline]] void RateSkip(DfaStateId state, size_t length) {
    cache_.RateSkip(state, length);
  }
  void JudgeSkip(DfaStateId state) { cache_.JudgeSkip(state); }

  // Searches report how much text they have read, which tells whether the cache is of use.
  void NoteProgress(size_t bytes) { progress_ += bytes; }
  size_t progress() const { return progress_; }

  // Whether making states has lately cost more than they have saved, by more than its patience.
  bool IsCostly() const { return Debt() > patience_; }
  void set_patience(size_t patience) { patience_ = patience; }

  // What making states has cost so far, in steps.
  size_t cost() const { return cost_; }

  // Other engines have done `work`. The DFA gets a share of that to go on growing.
  void Forgive(size_t work);

  // Names a state for longer than its id does. No other DFA, in any thread, has the same serial.
  struct Ticket {
    uint64_t serial = 0;
    size_t epoch = 0;
    DfaStateId state = {};
  };
  // These two are Enter and Load, which do nothing if `ticket` still names the state of `subset`.
  DfaStateId Enter(const Subset& subset, const Ticket& ticket) {
    if (!Knows(ticket)) return Enter(subset);
    tally().Note(Event::kKnownState);
    return ticket.state;
  }
  void Load(DfaStateId state, Subset& subset, Ticket& ticket) const {
    if (!Knows(ticket) || ticket.state != state) Load(state, subset);
    ticket = {serial_, epoch_, state};
  }

  // Changes whenever state ids lose their meaning.
  size_t epoch() const { return epoch_; }

  size_t ScratchBytes() const;

 private:
  using Cache = StateCache<Transition>;

  static constexpr uint32_t kUncachedList = 0;

  static bool IsSpare(DfaStateId state) {
    return Index(state) < Cache::kSpareStates * sizeof(Transition);
  }

  bool Knows(const Ticket& ticket) const {
    return ticket.serial == serial_ && ticket.epoch == epoch_;
  }

  size_t Debt() const { return owed_ - std::min(owed_, tuning().repaid_per_byte * progress_); }

  DfaStateId AddEntry(Entry entry);
  Action Step(Column column);
  bool StoreList(Action& action);
  DfaStateId PlaceTarget(DfaStateId& state, DfaStateId& bookmark);
  DfaStateId TakeSpare(const Subset& subset, DfaStateId in_use, DfaStateId also_in_use);
  void Clear(DfaStateId& state, DfaStateId& bookmark);

  const Alphabet* alphabet_;
  Preference preference_;
  SubsetStepper stepper_;
  Cache cache_;
  Subset from_;
  Subset to_;
  std::array<Subset, Cache::kSpareStates> spares_;
  std::vector<PatternId> lists_;  // Each after its length.
  bool lists_patterns_ = false;
  unsigned skip_limit_;
  size_t patience_;
  size_t progress_ = 0;
  size_t progress_at_clear_ = 0;
  size_t paused_steps_ = 0;
  uint64_t serial_;
  size_t epoch_ = 0;
  size_t cost_ = 0;
  size_t owed_ = 0;  // The debt, plus what all progress has repaid.
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_LAZY_DFA_H_
