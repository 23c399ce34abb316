// The filter that works out where matches can begin from the shape of their first bytes: runs of
// classes, word boundaries and line ends.

#ifndef NERODE_FILTER_START_FILTER_H_
#define NERODE_FILTER_START_FILTER_H_

#include <cstddef>

#include "base/heap_bytes.h"
#include "compile/byte_view.h"
#include "compile/compiled_pattern.h"
#include "filter/frequencies.h"
#include "scan/hits.h"
#include "scan/mask_program.h"

namespace nerode::internal {

class StartFilter {
 public:
  // No pattern matches the empty word.
  StartFilter(const CompiledPattern& compiled, const ByteView& view,
              const Frequencies& frequencies);

  // Finds every position where a match begins, and some more.
  void Scan(const ScanRange& range, Hits& hits) const { kernel_(program_, range, hits); }

  // For each byte of the text, with the DFA's work at its hits.
  double cost() const { return cost_; }

  const MaskProgram& program() const { return program_; }
  size_t HeapBytes() const { return ReservedBytes(program_.sets, program_.steps); }

 private:
  MaskProgram program_;
  MaskKernel kernel_;
  double cost_;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_START_FILTER_H_
