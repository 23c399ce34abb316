// The engine for gaps and counts: an NFA whose positions are bits, with a counter for each run.
//
// Bits know nothing of preference, so it reads a tile of the text backward first, and notes at each
// character the positions from which a match can still be completed. Then it walks forward, and
// takes the preferred way among those that are alive. It never backs up.
//
// A backward step is a shift, a mask and a few exceptions (Navarro and Raffinot). A counted class
// is one position. Of the offsets at which it could be left only the nearest matters, so it needs
// no copies and no queue (compare the counting sets of Turoňová et al.).

#ifndef NERODE_ENGINE_BIT_NFA_H_
#define NERODE_ENGINE_BIT_NFA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "engine/bit_nfa_tables.h"
#include "engine/contract.h"

namespace nerode::internal {

// It gives up on an attempt that outlasts the longest tile, and when the budget is spent.
class BitNfa {
 public:
  // What is known of a position of the tile, and of the character after it.
  struct Place {
    PositionSet alive;
    uint32_t offset;  // In bytes, from the beginning of the tile.
    ClassId id;
    BitNfaTables::ViewId view;
  };

  struct Cache {
    explicit Cache(Resources& resources);
    static size_t ScratchBytes() { return 0; }

    const BitNfaTables& tables;
    Place* tile;  // The thread's.
  };

  using Parts = EngineParts<Cache>;
  static constexpr std::string_view kName = "bit-parallel NFA";
  static constexpr GoalSet kGoals = {Goal::kEnds};
  static constexpr GoalSet kFilteredGoals = {};

  static bool Suits(const CompiledPattern& compiled);

  explicit BitNfa(const Parts& parts)
      : compiled_(parts.resources.compiled()),
        tables_(parts.cache.tables),
        tile_(parts.cache.tile),
        task_(parts.task) {}

  template <Goal kGoal>
  Outcome Run(Window window, Findings& findings, WorkBudget& budget) {
    return FindEnds(window, findings.matches, budget);
  }

 private:
  Outcome FindEnds(Window window, MatchSink& matches, WorkBudget& budget);
  void ReadTile(size_t begin, size_t max_size);
  void MarkWhatIsAlive();
  std::optional<std::pair<size_t, PatternId>> Walk(size_t index);
  size_t EndOfRun(const Step& run, size_t index);

  bool IsAlive(StepId step, size_t index) const {
    return (tables_.Reach(tile_[index].view, step) & tile_[index].alive) != 0;
  }

  const CompiledPattern& compiled_;
  const BitNfaTables& tables_;
  Place* const tile_;
  const Task& task_;
  size_t size_ = 0;  // Of the tile, in characters. It has one place more.
  bool is_open_ =
      false;  // The text goes on, and whatever lives at the tile's end is taken to match.
  size_t work_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_BIT_NFA_H_
