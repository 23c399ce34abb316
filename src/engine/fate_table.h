// The columns of a RankedNfa over a stretch of the text, which slides forward.
//
// Only the columns of one tile are held. The others are worked out again from checkpoints at the
// edges of the tiles, so for a stretch of n bytes there are about twice the square root of n.

#ifndef NERODE_ENGINE_FATE_TABLE_H_
#define NERODE_ENGINE_FATE_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "compile/compiled_pattern.h"
#include "nfa/column_step.h"
#include "nfa/ranked_nfa.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// What is in hand of a text. Positions count from the beginning of the whole.
struct KnownText {
  size_t end() const { return base + text.size(); }
  size_t RoundDown(size_t at) const { return base + text.RoundDown(at - base); }
  size_t RoundUp(size_t at) const { return base + text.RoundUp(at - base); }

  Text text;
  size_t base = 0;
  bool is_open = false;  // More may come.
  // A match ends between these.
  size_t first_end = 0;
  size_t last_end = 0;
};

class FateTable {
 public:
  // Forgets all, but keeps its memory.
  void Begin(const CompiledPattern& compiled, bool with_groups);

  const ColumnStepper& stepper() const { return stepper_; }

  bool Covers(size_t at) const { return is_laid_ && at <= edges_.back(); }

  // Takes a stretch that goes further than the present one, and has what lookbehinds need at `at`
  // once it covers that. It doubles what it has to read again, which keeps the sum linear. Returns
  // false if there is nothing more to read. No earlier position is asked about afterwards.
  bool Extend(const KnownText& known, size_t at);

  // After Extend has failed: where the next stretch will begin, and the first text that it or a
  // group needs, but for one character.
  size_t NextBeginning() const { return edges_.front(); }
  size_t FirstNeeded() const;

  // These take a position that is covered. A column lasts until another is asked for.
  FateColumn ColumnAt(const KnownText& known, size_t at);
  // The same for an attempt that begins at the start of a search, or that must not be empty.
  FateColumn FirstColumnAt(const KnownText& known, size_t at, bool starts_search, bool may_end);

  size_t HeapBytes() const;

 private:
  // Several columns.
  struct Columns {
    std::vector<Fate> fates;
    std::vector<ptrdiff_t> cells;
  };

  void Resize(Columns& columns, size_t count) const;
  FateColumn At(Columns& columns, size_t index) const;
  BehindThreads& ThreadsAt(size_t edge, size_t region);
  Spot SpotAt(const KnownText& known, size_t at) const;
  void Retire(size_t at);
  void Lay(const KnownText& known, size_t end);
  void Load(const KnownText& known, size_t tile, uint32_t layer_count);
  void FillForward(const Region& region, BehindThreads& threads);
  void FillBackward(const Region& region);
  void TakeCheckpoint(const Region& region);
  void CopyPart(const Region& region, FateColumn from, FateColumn to) const;

  const CompiledPattern* compiled_ = nullptr;
  const RankedNfa* ranked_ = nullptr;
  ColumnStepper stepper_;
  size_t cell_count_ = 0;
  size_t stride_ = 0;  // The least size of the next stretch.
  bool is_begun_ = false;
  bool is_laid_ = false;  // Otherwise only the first and last edges, and the first threads, count.
  bool is_cut_ = false;   // There was more text, or might be, where the stretch ends.
  std::vector<size_t> edges_;
  Columns checkpoints_;                 // At each edge, of the regions that are read backward.
  std::vector<BehindThreads> threads_;  // At each edge, of each region.
  BehindThreads running_;

  size_t tile_ = 0;
  uint32_t tile_layers_ = 0;  // Those that have been filled in.
  std::vector<Spot> spots_;   // Of each of its characters, and of its end.
  Columns columns_;           // For each of its bytes, and for its end.
  Columns first_column_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_FATE_TABLE_H_
