// Finds where a sequence of runs of byte sets can begin, with a bit for each position.
//
// Each set becomes a mask of the text. The steps are then applied from last to first to a mask of
// the positions from which the rest of the sequence can be read, as in Parabix but backward.

#ifndef NERODE_SCAN_MASK_PROGRAM_H_
#define NERODE_SCAN_MASK_PROGRAM_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/byte_set.h"
#include "scan/dispatch.h"
#include "scan/hits.h"

namespace nerode::internal {

// An index into MaskProgram::sets.
enum class MaskId : uint8_t {};

struct MaskStep {
  static constexpr uint32_t kMaxCount = 63;

  enum class Kind : uint8_t {
    kRun,             // Reads `count` bytes of the set.
    kMaybe,           // Reads one byte of the set, or none.
    kStar,            // Reads any number of bytes of the set.
    kAfter,           // Holds after a byte of the set.
    kBefore,          // Holds before a byte of the set.
    kBorder,          // Holds between a byte of the set and one outside it.
    kDoubtfulBorder,  // Holds there too, and next to a byte of `doubtful`.
  };

  Kind kind;
  MaskId set;
  MaskId doubtful = {};
  uint8_t count = 1;
};

// The text is taken in tiles, and whatever lies outside the tile passes every step.
struct MaskProgram {
  static constexpr size_t kMaxSets = 8;

  std::vector<ByteSet> sets;
  std::vector<MaskStep> steps;
};

using MaskKernel = void (*)(const MaskProgram& program, const ScanRange& range, Hits& hits);

MaskKernel ChooseMaskKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_MASK_PROGRAM_H_
