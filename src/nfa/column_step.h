// Works out, at one position, the fate of every node of a RankedNfa: what a backtracker that came
// there would end with. Lookaheads and the pattern itself get it from the position after (Mamouras
// and Chattopadhyay); lookbehinds run threads from the position before.

#ifndef NERODE_NFA_COLUMN_STEP_H_
#define NERODE_NFA_COLUMN_STEP_H_

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "nfa/closure.h"
#include "nfa/nfa.h"
#include "nfa/ranked_nfa.h"
#include "nfa/save_lists.h"
#include "syntax/look.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// Any other value is a failure, and names the depth of the choices that are still open after it.
// One that has left an atomic group is below the depth of the choices within, so they are not tried
// (compare Fujinami and Hasuo).
using Fate = uint16_t;
inline constexpr Fate kSucceeds = 0;
inline constexpr Fate kUndecided = std::numeric_limits<Fate>::max();  // By the text read so far.

enum class Truth : uint8_t { kNo, kYes, kUnknown };

// All that a step knows of its position.
struct Spot {
  size_t at = 0;
  char32_t behind = kTextEdge;
  char32_t ahead = kTextEdge;
  Surroundings around = {};
  bool knows_ahead = true;
  bool is_cut = false;  // There is no column after it, though there may be text.
  Truth ends_last_line = Truth::kNo;
  bool starts_search = false;
  bool may_end = true;    // A match may end here,
  bool may_go_on = true;  // or further on.
};

// The fates at one position, and the slots that come with success.
struct FateColumn {
  Fate& operator[](NfaStateId id) const { return fates[Index(id)]; }

  Fate* fates;
  ptrdiff_t* cells;
};

// The attempts of a lookbehind that have come to a position, the earliest first.
struct BehindThreads {
  struct Thread {
    NfaStateId node;
    bool is_doubtful;  // It has passed something undecided.
  };

  std::vector<Thread> list;
  std::vector<ptrdiff_t> slots;  // For each in turn.
};

class ColumnStepper {
 public:
  // Without `with_groups`, no lookaround carries slots.
  void Begin(const RankedNfa& ranked, const ThompsonNfa& nfa, bool with_groups);

  // The slots in a column.
  size_t cell_count() const;
  size_t WidthOf(const Region& region) const {
    return with_groups_ || IsMain(region) ? region.width : 0;
  }

  // These fill in a region's part of `here`, which has those that it asks about. `after` is not
  // read at a cut or at the edge of the text. `threads` are moved on by a character.
  void StepBackward(const Region& region, const Spot& spot, FateColumn after, FateColumn here);
  void StepForward(const Region& region, const Spot& spot, BehindThreads& threads, FateColumn here);

  // Whether the way from a split, whose fate is decided, is its first.
  bool TakesFirst(const Region& region, const RankedNode& split, FateColumn column) const;

  // Calls `visit(size_t slot, ptrdiff_t at)` on each slot that a lookaround sets, given that it
  // holds.
  template <typename Visitor>
  void ForEachSlot(const Region& body, FateColumn column, Visitor visit) const {
    if (WidthOf(body) == 0) return;
    if (!body.is_forward) return lists_.ForEach(CellOf(body, body.start, column), visit);
    for (size_t i = 0; i < body.width; ++i) {
      const ptrdiff_t at = column.cells[body.first_cell + i];
      if (at >= 0) visit(body.SlotInRow(i), at);
    }
  }

  // The cells of a column are of no use after DropFresh, unless they have been kept.
  SaveLists& lists() { return lists_; }
  void KeepLists(const Region& region, FateColumn column);

  size_t HeapBytes() const;

 private:
  // A way that a thread of a lookbehind has yet to go.
  struct Way {
    BehindThreads::Thread thread;
    size_t row;  // Where its slots are in `rows_`.
  };

  bool IsMain(const Region& region) const { return &region == ranked_->regions.data(); }

  static ptrdiff_t& CellOf(const Region& region, NfaStateId id, FateColumn column) {
    return column.cells[region.first_cell + (Index(id) - region.first_node)];
  }

  Truth Holds(const RankedNode& node, const Spot& spot, FateColumn column) const;
  Fate FateOfSplit(const Region& region, const RankedNode& split, FateColumn here) const;
  Fate FateOf(const Region& region, const RankedNode& node, const Spot& spot, FateColumn after,
              FateColumn here) const;
  void CarrySlots(const Region& region, NfaStateId id, size_t at, FateColumn after,
                  FateColumn here);
  void FollowAll(const Region& region, const Spot& spot, FateColumn here, bool puts_off_doubt);
  void Follow(const Region& region, Way way, const Spot& spot, FateColumn here,
              bool puts_off_doubt);
  void SetSlots(const Region& region, const RankedNode& node, size_t at, FateColumn here, Way& way);

  const RankedNfa* ranked_ = nullptr;
  const ThompsonNfa* nfa_ = nullptr;
  bool with_groups_ = false;
  SaveLists lists_;
  StateMarks seen_{0};
  std::vector<Way> ways_;
  std::vector<Way> put_off_;
  std::vector<ptrdiff_t> rows_;
  BehindThreads moved_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_COLUMN_STEP_H_
