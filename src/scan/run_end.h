// Finds where a run of bytes from one set ends.

#ifndef NERODE_SCAN_RUN_END_H_
#define NERODE_SCAN_RUN_END_H_

#include <cstddef>
#include <cstdint>

#include "base/byte_set.h"
#include "scan/dispatch.h"

namespace nerode::internal {

// Returns the first position in [at, end) whose byte is not in `set`, or `end`.
using RunEndKernel = size_t (*)(const ByteSet& set, const uint8_t* text, size_t at, size_t end);

RunEndKernel ChooseRunEndKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_RUN_END_H_
