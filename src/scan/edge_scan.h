// Lists the bytes of a set in a text, or the edges of their runs, with no branch for each.

#ifndef NERODE_SCAN_EDGE_SCAN_H_
#define NERODE_SCAN_EDGE_SCAN_H_

#include <cstddef>
#include <cstdint>

#include "base/byte_set.h"
#include "scan/dispatch.h"
#include "scan/hits.h"

namespace nerode::internal {

struct EdgeRule {
  static constexpr size_t kMaxLeast = 32;

  ByteSet members;
  // A position is listed if just one of it and the one before holds a member, where none is taken
  // to come before the range. Otherwise it is listed if it holds one.
  bool lists_runs = false;
  bool stops_beyond_ascii = false;  // At the first such byte.
  // A member counts only as the last of so many in a row, at most kMaxLeast.
  size_t least = 1;
};

// A scan stops once it has either so many offsets, or so many members that count.
struct EdgeQuota {
  static constexpr size_t kMaxOffsets = 256;

  size_t offsets;
  size_t members;
};

struct EdgeList {
  // How many more offsets than were wanted a kernel may write.
  static constexpr size_t kSlack = Hits::kBlockSize + 8;

  size_t count;
  size_t scanned_to;  // All before it have been listed, and no others.
};

// Writes offsets from `range.at`, ascending. The range is shorter than 4 GiB.
using EdgeKernel = EdgeList (*)(const EdgeRule& rule, const ScanRange& range, EdgeQuota quota,
                                uint32_t* offsets);

EdgeKernel ChooseEdgeKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_EDGE_SCAN_H_
