// The ε-closure of NFA states, in order of preference.

#ifndef NERODE_NFA_CLOSURE_H_
#define NERODE_NFA_CLOSURE_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "nfa/nfa.h"
#include "syntax/look.h"

namespace nerode::internal {

// A set of NFA states that is emptied in constant time.
class StateMarks {
 public:
  explicit StateMarks(size_t state_count) : stamps_(state_count) {}

  void MakeRoom(size_t state_count) { stamps_.resize(std::max(stamps_.size(), state_count)); }

  // Returns whether `id` is new to the set.
  bool Mark(NfaStateId id) {
    if (stamps_[id] == now_) return false;
    stamps_[id] = now_;
    return true;
  }

  void Clear() {
    if (++now_ != 0) return;
    std::ranges::fill(stamps_, 0);
    now_ = 1;
  }

  size_t HeapBytes() const { return ReservedBytes(stamps_); }

 private:
  IdVector<NfaStateId, uint32_t> stamps_;
  uint32_t now_ = 1;
};

// Walks ε-edges depth first. Walks between two calls of MoveTo share what they have seen, so each
// state is reached once, by the most preferred path.
class Closure {
 public:
  explicit Closure(const ThompsonNfa& nfa) : nfa_(&nfa), seen_(nfa.states.size()) {}

  // Starts afresh at a position. `behind` is the side that the NFA has already read.
  void MoveTo(Context behind, Context ahead) {
    at_ = nfa_->backward ? Surroundings{ahead, behind} : Surroundings{behind, ahead};
    seen_.Clear();
  }

  // Only an NFA that peeks needs this.
  void set_next_char(char32_t c) { next_char_ = c; }

  // Calls `visit(const NfaState&)` on each kChars and kAccept state that `from` leads to, until it
  // returns false. Returns whether the walk ran to its end.
  template <typename Visitor>
  bool Walk(NfaStateId from, Visitor visit) {
    forks_.clear();
    saves_.clear();
    for (NfaStateId id = from;;) {
      const NfaState* end_of_path = Follow(id);
      if (end_of_path != nullptr && !visit(*end_of_path)) return false;
      if (forks_.empty()) return true;
      id = forks_.back().other;
      saves_.resize(forks_.back().save_count);
      forks_.pop_back();
    }
  }

  // During a visit: the slots saved on the way to the state.
  std::span<const SlotId> saves() const { return saves_; }

  // The states passed through in all walks so far: a measure of their time.
  size_t work() const { return work_; }

  size_t HeapBytes() const { return seen_.HeapBytes() + ReservedBytes(forks_, saves_); }

 private:
  struct Fork {
    NfaStateId other;
    uint32_t save_count;
  };

  // Takes the preferred edges from `id`. Returns the state to visit, or null at a dead end.
  const NfaState* Follow(NfaStateId id) {
    while (seen_.Mark(id)) {
      ++work_;
      const NfaState& state = nfa_->states[id];
      switch (state.kind()) {
        case NfaState::Kind::kChars:
        case NfaState::Kind::kAccept:
          return &state;
        case NfaState::Kind::kFail:
          return nullptr;
        case NfaState::Kind::kLook:
          if (!Holds(state.look(), at_)) return nullptr;
          break;
        case NfaState::Kind::kSplit:
          forks_.push_back({state.other(), static_cast<uint32_t>(saves_.size())});
          break;
        case NfaState::Kind::kSave:
          saves_.push_back(state.slot());
          break;
        case NfaState::Kind::kTag: {
          const NfaTag& peek = nfa_->tags[state.tag()];
          if (nfa_->sets[peek.set].Contains(next_char_) == peek.negated) return nullptr;
          break;
        }
        case NfaState::Kind::kEpsilon:
          break;
      }
      id = state.next();
    }
    return nullptr;
  }

  const ThompsonNfa* nfa_;
  Surroundings at_ = {};
  char32_t next_char_ = 0;
  StateMarks seen_;
  std::vector<Fork> forks_;
  std::vector<SlotId> saves_;
  size_t work_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_CLOSURE_H_
