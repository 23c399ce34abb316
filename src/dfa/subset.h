// The subset step: what a set of NFA states becomes on reading one character. Every DFA, lazy or
// complete, is made of this step, and so is the NFA simulation that stands in for a thrashing
// cache.

#ifndef NERODE_DFA_SUBSET_H_
#define NERODE_DFA_SUBSET_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/tuning.h"
#include "dfa/closure_index.h"
#include "nfa/closure.h"
#include "nfa/nfa.h"
#include "syntax/look.h"

namespace nerode::internal {

// What reaching an accepting state does to the other threads.
enum class Preference : uint8_t {
  kFirst,    // Ends the less preferred ones.
  kLongest,  // Ends those that started later.
  kNone,     // Nothing: the DFA recognizes the plain language.
};

// Where new threads enter the NFA.
enum class Starts : uint8_t { kNowhere, kHere, kEverywhere };

// An NFA state in a subset. Threads that started at the same place form a generation.
class Thread {
 public:
  Thread() = default;
  explicit Thread(NfaStateId state, bool opens_generation = false)
      : bits_(Index(state) << 1 | (opens_generation ? 1 : 0)) {}

  NfaStateId state() const { return NfaStateId{bits_ >> 1}; }
  // Whether it started later than the thread before it or, if it is the first, than the origin.
  bool opens_generation() const { return (bits_ & 1) != 0; }

  friend auto operator<=>(Thread, Thread) = default;

 private:
  uint32_t bits_ = 0;
};

// A DFA state spelt out. Its threads have just read a character. Their ε-closure is left to the
// next step, when the character ahead is known and assertions can be decided.
//
// The "origin" is a position that the search loop keeps: no live thread started before it.
struct Subset {
  struct Header {
    Context behind = Context::kOther;
    Starts starts = Starts::kNowhere;
    bool after_match = false;  // The previous match ended here, so an empty one does not count.
    // So many threads at the front are known never to match. They only keep others from repeating
    // their work, which makes iteration linear.
    uint32_t doomed = 0;

    friend bool operator==(const Header&, const Header&) = default;
  };

  bool IsDead() const {
    return threads.size() == header.doomed && header.starts == Starts::kNowhere;
  }

  friend bool operator==(const Subset&, const Subset&) = default;

  Header header;
  std::vector<Thread> threads;  // The most preferred first.
};

// Where a match began.
enum class MatchStart : uint8_t { kAtOrigin, kAtItsEnd, kAfterOrigin };

struct StepOutcome {
  bool matched = false;  // A match ends before the character.
  MatchStart start = MatchStart::kAtOrigin;
  bool moves_origin = false;  // Whatever lives on started at this character.
  PatternId pattern = {};
};

// How each thread, and the match, came about in a step. Groups are worked out from these.
struct Lineage {
  struct Link {
    uint32_t parent = 0;  // Index among the earlier threads; a new start comes after them all.
    uint32_t first_save = 0;
    uint32_t save_count = 0;
  };

  std::span<const SlotId> SavesOf(const Link& link) const {
    return std::span(saves).subspan(link.first_save, link.save_count);
  }

  std::vector<Link> threads;
  Link match;
  std::vector<SlotId> saves;
};

class SubsetStepper {
 public:
  SubsetStepper(const ThompsonNfa& nfa, Preference preference,
                const Tuning& tuning = kDefaultTuning);

  // Sets `to` to what `from` becomes on reading `c`, which may be kInvalidByte or kTextEdge.
  // Linear in the size of the NFA at worst.
  StepOutcome Step(const Subset& from, char32_t c, Subset& to, Lineage* lineage = nullptr);

  // Given the subset in which a search met its last match, makes it the one in which the next
  // search starts. What outranked that match came to nothing, so it is doomed.
  void ResumeAfterMatch(Subset& subset) const;

  // Every pattern that matched in the last step, if the preference is kNone.
  std::span<const PatternId> accepted() const { return accepted_; }

  // The NFA states passed through in all steps so far.
  size_t work() const { return closure_.work(); }

  bool has_closure_index() const { return has_closure_index_; }

  size_t HeapBytes() const;

 private:
  class Pass;

  // A state whose closure is wide. There are only a few, as each is walked in full in every step.
  struct WideState {
    NfaStateId id;
    size_t walks = 0;
    std::vector<std::optional<ClosureIndex>> indexes;  // For each pair of contexts, or none yet.
  };

  const ClosureIndex* IndexOf(NfaStateId id);
  void NoteWideWalk(NfaStateId id);

  const ThompsonNfa* nfa_;
  Preference preference_;
  Closure closure_;
  StateMarks taken_;  // The states already in `to`.
  std::vector<PatternId> accepted_;
  size_t wide_closure_;
  std::vector<WideState> wide_states_;
  bool has_closure_index_ = false;
  Context behind_ = {};  // Of the present step.
  Context ahead_ = {};
};

}  // namespace nerode::internal

#endif  // NERODE_DFA_SUBSET_H_
