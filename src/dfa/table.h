// The dense table that search loops walk: a row for each state, and a column for each class.

#ifndef NERODE_DFA_TABLE_H_
#define NERODE_DFA_TABLE_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/byte_set.h"
#include "base/heap_bytes.h"
#include "base/hints.h"
#include "base/id.h"
#include "dfa/subset.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"

namespace nerode::internal {

// The offset of the state's row in bytes, so that a step is one load.
enum class DfaStateId : uint32_t {};

// The columns before the classes read no character.
enum class Column : uint32_t {
  kSkip,          // Holds the index of the state's Skip in place of a state.
  kStopStarting,  // Leads to the state that lets a match start here, but no later.
  kResume,        // Leads to the state of SubsetStepper::ResumeAfterMatch.
  kFirstClass,
};

constexpr Column ColumnOf(ClassId id) { return Column{Index(Column::kFirstClass) + Index(id)}; }

// What a search must do when it takes a transition.
class Action {
 public:
  enum Flag : uint32_t {
    kMatches = 1,      // A match ends before the character.
    kMovesOrigin = 2,  // Whatever lives on started at this character.
    kUnknown = 4,      // The transition has not been worked out yet.
    kDies = 8,         // Nothing can match from here on. A search has no next state.
    kSkips = 16,       // The state has a Skip, and long runs of its bytes: cross them with vectors.
    kEmits = 32,       // The match is final, and the transition has begun the search for the next.
    kStays = 64,       // It loops for a short while: go on until a transition lacks this flag.
  };
  static constexpr uint32_t kLoops = kSkips | kStays;
  static constexpr size_t kMaxPatterns = size_t{1} << 23;

  // `Action()` does nothing. Arrays of matches are left unset, like arrays of numbers.
  Action() = default;
  constexpr explicit Action(uint32_t bits) : bits_(bits) {}

  static constexpr Action Match(PatternId pattern, MatchStart start) {
    return Action(kMatches | uint32_t{Index(start)} << 7 | Index(pattern) << 9);
  }
  static constexpr Action Of(const StepOutcome& outcome) {
    const Action match = outcome.matched ? Match(outcome.pattern, outcome.start) : Action();
    return outcome.moves_origin ? match.With(kMovesOrigin) : match;
  }

  constexpr uint32_t bits() const { return bits_; }
  constexpr bool HasAny(uint32_t flags) const { return (bits_ & flags) != 0; }
  constexpr Action With(uint32_t flags) const { return Action(bits_ | flags); }
  constexpr Action Without(uint32_t flags) const { return Action(bits_ & ~flags); }

  // Of the match.
  constexpr MatchStart start() const { return static_cast<MatchStart>(bits_ >> 7 & 3); }
  constexpr PatternId pattern() const { return PatternId{bits_ >> 9}; }

  friend bool operator==(Action, Action) = default;

 private:
  uint32_t bits_;
};

struct Transition {
  DfaStateId next = {};
  Action action{Action::kUnknown};

  friend bool operator==(Transition, Transition) = default;
};

// The bytes on which a state loops, and a tally of its latest runs; or those on which it moves
// along a chain.
struct Skip {
  ByteSet bytes;
  uint32_t chain_at = 0;    // Where DfaTable::chains has the state after one step.
  uint32_t chain_left = 0;  // The steps that can follow that one. Zero for a loop.
  uint32_t run_count = 0;
  uint32_t run_bytes = 0;
  bool is_judged = false;
};

// Where a search enters a DFA: the state with no threads yet.
struct Entry {
  static constexpr size_t kCount = size_t{kContextCount} * 4;

  constexpr size_t Number() const {
    return size_t{Index(behind)} * 4 + (anchored ? 2 : 0) + (after_match ? 1 : 0);
  }
  Subset::Header Header() const {
    return {behind, anchored ? Starts::kHere : Starts::kEverywhere, after_match};
  }

  Context behind;
  bool anchored;
  bool after_match;
};

// `Cell` is Transition, or extends it.
template <typename Cell>
struct DfaTable {
  // The cell of `state` in the column whose first cell is `top`. The address of the column is kept
  // apart, since it does not have to wait for the previous step.
  [[gnu::always_inline]] static const Cell& Below(const Cell* top, DfaStateId state) {
    return *reinterpret_cast<const Cell*>(reinterpret_cast<const char*>(Opaque(top)) +
                                          Index(state));
  }
  const Cell* class_columns() const { return cells.data() + Index(Column::kFirstClass); }

  const Cell& At(DfaStateId state, Column column) const {
    return cells[Index(state) / sizeof(Cell) + Index(column)];
  }
  Cell& At(DfaStateId state, Column column) {
    return cells[Index(state) / sizeof(Cell) + Index(column)];
  }
  static_assert(Index(Column::kSkip) == 0);
  const Skip& SkipOf(DfaStateId state) const {
    return skips[Index(Below(cells.data(), state).next)];
  }

  size_t HeapBytes() const { return ReservedBytes(cells, skips, chains); }

  uint32_t width = 0;  // Cells in a row.
  std::vector<Cell> cells;
  std::vector<Skip> skips;
  std::vector<DfaStateId> chains;
  std::array<Transition, Entry::kCount> entries = {};
};

// As DfaTable::Below, in a single load that also does the addition.
[[gnu::always_inline]] inline Transition StepBelow(const Transition* top, DfaStateId state) {
  return std::bit_cast<Transition>(
      Opaque(std::bit_cast<uint64_t>(DfaTable<Transition>::Below(top, state))));
}

}  // namespace nerode::internal

#endif  // NERODE_DFA_TABLE_H_
