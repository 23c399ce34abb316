#include "dfa/subset.h"

#include <algorithm>
#include <limits>

#include "nfa/context.h"

namespace nerode::internal {
namespace {

// Puts the threads of each generation in a fixed order, so that equal sets are one state.
void SortGenerations(std::span<Thread> threads) {
  for (auto begin = threads.begin(); begin != threads.end();) {
    const auto end = std::find_if(begin + 1, threads.end(),
                                  [](Thread thread) { return thread.opens_generation(); });
    const bool opens = begin->opens_generation();
    *begin = Thread(begin->state());
    std::sort(begin, end);
    *begin = Thread(begin->state(), opens);
    begin = end;
  }
}

}  // namespace

// Carries a list of threads across one character, in order of preference.
class SubsetStepper::Pass {
 public:
  Pass(SubsetStepper& stepper, char32_t c, Subset& to, Lineage* lineage)
      : stepper_(stepper), c_(c), to_(to), lineage_(lineage), begin_(to.threads.size()) {}

  void Run(std::span<const Thread> threads, bool starts_here) {
    if (stepper_.preference_ == Preference::kNone && lineage_ == nullptr) {
      AdvanceUnranked(threads);
    } else if (!AdvanceInOrder(threads)) {
      return;
    }
    if (!starts_here || !OpenGeneration(MatchStart::kAtItsEnd)) return;
    outcome_.moves_origin = to_.threads.size() == begin_;
    if (outcome_.moves_origin) generation_is_new_ = false;
    Advance(stepper_.nfa_->start);
  }

  const StepOutcome& outcome() const { return outcome_; }

 private:
  // Returns false if a match has ended the rest.
  bool AdvanceInOrder(std::span<const Thread> threads) {
    for (const Thread thread : threads) {
      if (thread.opens_generation() && !OpenGeneration(MatchStart::kAfterOrigin)) return false;
      if (!Advance(thread.state())) return false;
      ++parent_;
    }
    return true;
  }

  // With no ranks or lineage to keep, a thread that stands right before a character needs no walk.
  void AdvanceUnranked(std::span<const Thread> threads) {
    const ThompsonNfa& nfa = *stepper_.nfa_;
    const char32_t c = c_;
    for (const Thread thread : threads) {
      const NfaState& state = nfa.states[thread.state()];
      if (state.kind() != NfaState::Kind::kChars) {
        Advance(thread.state());
      } else if (nfa.sets[state.set()].Contains(c) && stepper_.taken_.Mark(state.next())) {
        const Thread moved(state.next());
        to_.threads.push_back(moved);
      }
    }
  }

  // Returns false if an earlier generation has matched, which ends all later ones.
  bool OpenGeneration(MatchStart start) {
    if (stepper_.preference_ == Preference::kNone) return true;
    start_ = start;
    // Under kFirst the order of threads says it all, and only the origin's generation is set apart.
    generation_is_new_ = stepper_.preference_ == Preference::kLongest || !generation_was_opened_;
    return !outcome_.matched;
  }

  // Returns false if a match has ended all less preferred threads.
  bool Advance(NfaStateId from) {
    const auto visit = [this](const NfaState& state) { return Visit(state); };
    if (stepper_.has_closure_index_ && lineage_ == nullptr) {
      if (const ClosureIndex* index = stepper_.IndexOf(from)) return index->Walk(c_, visit);
    }
    const size_t work = stepper_.work();
    const bool ran_to_end = stepper_.closure_.Walk(from, visit);
    if (stepper_.work() - work > stepper_.wide_closure_ && lineage_ == nullptr)
      stepper_.NoteWideWalk(from);
    return ran_to_end;
  }

  [[gnu::always_inline]] bool Visit(const NfaState& state) {
    if (state.kind() == NfaState::Kind::kAccept) {
      NoteMatch(state.pattern());
      return stepper_.preference_ != Preference::kFirst;
    }
    if (stepper_.nfa_->sets[state.set()].Contains(c_) && stepper_.taken_.Mark(state.next())) {
      to_.threads.emplace_back(state.next(), generation_is_new_);
      generation_was_opened_ = generation_was_opened_ || generation_is_new_;
      generation_is_new_ = false;
      if (lineage_ != nullptr) lineage_->threads.push_back(NewLink());
    }
    return true;
  }

  // Of equally long matches, the first pattern's wins.
  void NoteMatch(PatternId pattern) {
    if (stepper_.preference_ == Preference::kNone) stepper_.accepted_.push_back(pattern);
    if (outcome_.matched && outcome_.pattern <= pattern) return;
    outcome_.matched = true;
    outcome_.start = start_;
    outcome_.pattern = pattern;
    if (lineage_ != nullptr) lineage_->match = NewLink();
  }

  Lineage::Link NewLink() {
    const std::span<const SlotId> saves = stepper_.closure_.saves();
    const auto first_save = static_cast<uint32_t>(lineage_->saves.size());
    lineage_->saves.insert(lineage_->saves.end(), saves.begin(), saves.end());
    return {parent_, first_save, static_cast<uint32_t>(saves.size())};
  }

  SubsetStepper& stepper_;
  const char32_t c_;
  Subset& to_;
  Lineage* const lineage_;
  const size_t begin_;  // Where this pass's threads begin in `to_`.
  StepOutcome outcome_;
  uint32_t parent_ = 0;
  MatchStart start_ = MatchStart::kAtOrigin;
  bool generation_is_new_ = false;
  bool generation_was_opened_ = false;
};

SubsetStepper::SubsetStepper(const ThompsonNfa& nfa, Preference preference, const Tuning& tuning)
    : nfa_(&nfa),
      preference_(preference),
      closure_(nfa),
      taken_(nfa.states.size()),
      // What a peek lets through cannot be indexed by context.
      wide_closure_(nfa.tags.empty() ? tuning.wide_closure : std::numeric_limits<size_t>::max()) {}

size_t SubsetStepper::HeapBytes() const {
  size_t bytes = closure_.HeapBytes() + taken_.HeapBytes() + ReservedBytes(accepted_, wide_states_);
  for (const WideState& state : wide_states_) {
    bytes += ReservedBytes(state.indexes);
    for (const std::optional<ClosureIndex>& index : state.indexes)
      bytes += index ? index->HeapBytes() : 0;
  }
  return bytes;
}

// A state is indexed once it has been walked as often as making an index takes.
void SubsetStepper::NoteWideWalk(NfaStateId id) {
  auto state = std::ranges::find(wide_states_, id, &WideState::id);
  if (state == wide_states_.end()) {
    if (wide_states_.size() == kMaxWideStates) return;
    state = wide_states_.insert(state, {id});
  }
  if (++state->walks < costs::kWalksPerIndex) return;
  state->indexes.resize(size_t{kContextCount} * kContextCount);
  has_closure_index_ = true;
}

// A later walk may pass again over what an index has covered. It finds those threads taken already.
const ClosureIndex* SubsetStepper::IndexOf(NfaStateId id) {
  const auto state = std::ranges::find(wide_states_, id, &WideState::id);
  if (state == wide_states_.end() || state->indexes.empty()) return nullptr;
  std::optional<ClosureIndex>& index =
      state->indexes[Index(behind_) * kContextCount + Index(ahead_)];
  if (!index) {
    closure_.MoveTo(behind_, ahead_);
    index.emplace(*nfa_, closure_, id);
    closure_.MoveTo(behind_, ahead_);
  }
  return &*index;
}

StepOutcome SubsetStepper::Step(const Subset& from, char32_t c, Subset& to, Lineage* lineage) {
  const Context ahead = ahead_ = ContextOf(c, nfa_->looks);
  behind_ = from.header.behind;
  closure_.set_next_char(c);
  const std::span<const Thread> threads = from.threads;
  to.threads.clear();
  taken_.Clear();
  accepted_.clear();
  if (lineage != nullptr) {
    lineage->threads.clear();
    lineage->saves.clear();
  }

  if (from.header.doomed > 0) {
    // Right after ResumeAfterMatch this meets the previous match again, and stops where that did.
    closure_.MoveTo(from.header.behind, ahead);
    Pass(*this, c, to, nullptr).Run(threads.first(from.header.doomed), /*starts_here=*/false);
    for (Thread& thread : to.threads) thread = Thread(thread.state());
    std::ranges::sort(to.threads);
  }
  const auto doomed = static_cast<uint32_t>(to.threads.size());

  closure_.MoveTo(from.header.behind, ahead);
  Pass pass(*this, c, to, lineage);
  pass.Run(threads.subspan(from.header.doomed), from.header.starts != Starts::kNowhere);
  StepOutcome outcome = pass.outcome();
  if (from.header.after_match) outcome = {.moves_origin = outcome.moves_origin};
  const std::span<Thread> live = std::span(to.threads).subspan(doomed);
  if (preference_ == Preference::kLongest && lineage == nullptr) {
    SortGenerations(live);
  } else if (preference_ == Preference::kNone && lineage == nullptr) {
    if (!std::ranges::is_sorted(live)) std::ranges::sort(live);
  }

  const bool keeps_starting = from.header.starts == Starts::kEverywhere &&
                              (!outcome.matched || preference_ == Preference::kNone);
  to.header = {.behind = ahead,
               .starts = keeps_starting ? Starts::kEverywhere : Starts::kNowhere,
               .doomed = doomed};
  return outcome;
}

void SubsetStepper::ResumeAfterMatch(Subset& subset) const {
  if (subset.header.starts != Starts::kNowhere) subset.threads.emplace_back(nfa_->start, true);
  subset.header.starts = Starts::kEverywhere;
  subset.header.after_match = true;
  subset.header.doomed = static_cast<uint32_t>(subset.threads.size());
}

}  // namespace nerode::internal
