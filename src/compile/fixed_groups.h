// Groups whose bounds lie a fixed number of bytes from either end of every match, as in
// `(\d\d):(\d\d)` and `"([^"]*)"`. They need no automaton.

#ifndef NERODE_COMPILE_FIXED_GROUPS_H_
#define NERODE_COMPILE_FIXED_GROUPS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "compile/facts.h"
#include "compile/group_names.h"
#include "nfa/nfa.h"
#include "syntax/expr.h"

namespace nerode::internal {

class FixedGroups {
 public:
  // Covers nothing.
  FixedGroups() = default;
  FixedGroups(const ExprPool& pool, const IdVector<ExprId, Facts>& facts,
              std::span<const ExprId> patterns, const GroupNames& groups);

  // Whether every group of every pattern is fixed.
  bool covers_all() const { return !first_bound_.empty(); }

  // Sets the slots of a match, but for the first two.
  void Place(PatternId pattern, size_t begin, size_t end, ptrdiff_t* slots) const {
    const uint32_t last = first_bound_[PatternId{Index(pattern) + 1}];
    for (uint32_t i = first_bound_[pattern]; i < last; ++i) {
      const Bound bound = bounds_[i];
      slots[Index(bound.slot)] =
          static_cast<ptrdiff_t>(bound.from_end ? end : begin) + bound.offset;
    }
  }

  size_t HeapBytes() const { return ReservedBytes(bounds_, first_bound_); }

 private:
  struct Bound {
    SlotId slot;
    bool from_end;
    ptrdiff_t offset;
  };

  void AddBounds(const ExprPool& pool, const IdVector<ExprId, Facts>& facts, ExprId root);

  std::vector<Bound> bounds_;
  IdVector<PatternId, uint32_t> first_bound_;  // With one more for the end.
};

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_FIXED_GROUPS_H_
