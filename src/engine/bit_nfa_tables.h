// A pattern's positions as bits, and which of them follow which.

#ifndef NERODE_ENGINE_BIT_NFA_TABLES_H_
#define NERODE_ENGINE_BIT_NFA_TABLES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "compile/compiled_pattern.h"
#include "engine/step_program.h"
#include "syntax/look.h"

namespace nerode::internal {

// A bit for each step that reads characters. The lowest stands for having matched.
using PositionSet = __uint128_t;

class BitNfaTables {
 public:
  static constexpr size_t kMaxPositions = 127;
  static constexpr PositionSet kAccepting = 1;

  // Places at which all the pattern's assertions come out the same share a view.
  enum class ViewId : uint8_t {};

  struct Position {
    PositionSet bit;
    StepId next;
    Step::Counts counts;  // At least one.
  };

  // Facts::positions is at most kMaxPositions.
  explicit BitNfaTables(const CompiledPattern& compiled);

  const StepProgram& program() const { return program_; }
  ViewId ViewOf(Surroundings at) const { return views_[Index(at.before)][Index(at.after)]; }

  // The positions that `step` leads to without reading.
  PositionSet Reach(ViewId view, StepId step) const {
    return reach_[Index(view) * program_.steps.size() + Index(step)];
  }

  // Those that can read a character of the class.
  PositionSet PositionsOf(ClassId id) const { return by_class_[id]; }

  // Single characters that always lead to the position below, and the other single characters.
  PositionSet shifted() const { return shifted_; }
  std::span<const Position> exceptions() const { return exceptions_; }
  std::span<const Position> runs() const { return runs_; }

  size_t HeapBytes() const {
    return program_.HeapBytes() + ReservedBytes(reach_, by_class_, exceptions_, runs_);
  }

 private:
  ViewId AddView(Surroundings at, const IdVector<StepId, PositionSet>& bits);
  void AddPosition(const Step& step, PositionSet bit);

  StepProgram program_;
  std::array<std::array<ViewId, kContextCount>, kContextCount> views_ = {};
  std::vector<PositionSet> reach_;
  IdVector<ClassId, PositionSet> by_class_;
  PositionSet shifted_ = 0;
  std::vector<Position> exceptions_;
  std::vector<Position> runs_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_BIT_NFA_TABLES_H_
