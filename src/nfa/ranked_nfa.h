// The automaton of a pattern with lookaround or atomic groups. It has no cycle that reads nothing,
// so what becomes of an attempt can be worked out for all its nodes in one pass.

#ifndef NERODE_NFA_RANKED_NFA_H_
#define NERODE_NFA_RANKED_NFA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "nfa/nfa.h"
#include "syntax/expr.h"
#include "syntax/look.h"

namespace nerode::internal {

enum class RegionId : uint32_t {};

// No node saves the bounds of group 0, so its slots are free.
inline constexpr size_t kLastGroupSlot = 0;

struct RankedNode {
  enum class Op : uint8_t {
    kFail,
    kChars,    // Reads a character of `set`.
    kPass,     //
    kSplit,    // Goes to `next` or, less gladly, to `other`.
    kSave,     // Notes the position in `slot`.
    kLook,     // Goes on if `look` holds.
    kMark,     // The same for `mark`, with its `set`.
    kAround,   // The same for the lookaround whose body is `region`.
    kAtomic,   // Enters an atomic group.
    kBodyEnd,  // The body of a lookaround has matched.
    kAccept,   // A match of `pattern` ends here.
  };

  Op op = Op::kFail;
  bool negated = false;
  Look look = {};
  Mark mark = {};
  uint16_t depth = 1;  // One more than the atomic groups around it, within its region.
  NfaStateId next = {};
  union {
    NfaStateId other = {};
    CharSetId set;
    SlotId slot;
    RegionId region;
    PatternId pattern;
  };
  // A lookbehind is read forward, so in an atomic group it has to be told which way to go. This is
  // the twin of `next` in a region that is read backward.
  NfaStateId guide = {};
};

// The pattern itself, the body of a lookaround, or the guides of a lookbehind.
struct Region {
  bool is_forward = false;  // Only lookbehinds are.
  // Even layers are read forward, and odd ones backward. A region asks only about those in its own
  // layer and below.
  uint32_t layer = 0;
  NfaStateId start = {};
  uint32_t first_node = 0;
  uint32_t end_node = 0;
  // It carries `width` slots from `first_slot` on: those of its groups, unless it is negated. A
  // column has them from `first_cell` on: in a row if it is read forward, or else in a list for
  // each node. If the width is odd, the last of a row is kLastGroupSlot.
  uint32_t first_slot = 0;
  uint32_t width = 0;
  size_t first_cell = 0;

  size_t cell_count() const { return is_forward || width == 0 ? width : end_node - first_node; }
  size_t SlotInRow(size_t place) const {
    return place == (width & ~1U) ? kLastGroupSlot : first_slot + place;
  }
  size_t PlaceInRow(size_t slot) const {
    return slot == kLastGroupSlot ? width - 1 : slot - first_slot;
  }
};

struct RankedNfa {
  // Under leftmost-longest it carries one slot, for the end of the match. Otherwise it has none.
  static constexpr RegionId kMain{0};

  struct Request {
    size_t pattern_count;
    bool prefers_longest;
    bool notes_last_group;
    size_t max_column_bytes;
  };

  // `nfa` was built from `pool` with no shared prefixes. Returns nothing if a column would be too
  // large.
  static std::optional<RankedNfa> Build(const ThompsonNfa& nfa, const ExprPool& pool,
                                        const Request& request);

  // Calls `visit(size_t slot, ptrdiff_t value)` on what a kSave at `at` stores.
  template <typename Visitor>
  void ForEachSave(const RankedNode& save, size_t at, Visitor visit) const {
    const size_t slot = Index(save.slot);
    visit(slot, static_cast<ptrdiff_t>(at));
    if (notes_last_group && slot % 2 == 1) visit(kLastGroupSlot, static_cast<ptrdiff_t>(slot / 2));
  }

  size_t HeapBytes() const { return ReservedBytes(nodes, order, regions, pattern_starts); }

  IdVector<NfaStateId, RankedNode> nodes;
  // A region's stretch of this has its nodes, each after those that it leads to without reading.
  std::vector<NfaStateId> order;
  IdVector<RegionId, Region> regions;  // Each before those that it asks about.
  IdVector<PatternId, NfaStateId> pattern_starts;
  size_t cell_count = 0;  // The slots of all regions in a column.
  // How many characters before a position can matter to its lookbehinds. May be kUnbounded.
  uint32_t reach = 0;
  bool has_lookbehind = false;
  bool prefers_longest = false;
  bool notes_last_group = false;  // The end of each group puts its number in kLastGroupSlot.
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_RANKED_NFA_H_
