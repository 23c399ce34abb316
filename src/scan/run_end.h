// Finds where a run of bytes from one set ends or begins, or whether there is one.

#ifndef NERODE_SCAN_RUN_END_H_
#define NERODE_SCAN_RUN_END_H_

#include <cstddef>
#include <cstdint>

#include "base/byte_set.h"
#include "scan/dispatch.h"
#include "scan/hits.h"

namespace nerode::internal {

// Returns the first position in [at, end) whose byte is not in `set`, or `end`.
using RunEndKernel = size_t (*)(const ByteSet& set, const uint8_t* text, size_t at, size_t end);

RunEndKernel ChooseRunEndKernel(VectorTarget target);

// The same backward: returns the first position from `floor` on after which all bytes before `at`
// are in `set`.
using RunBeginKernel = size_t (*)(const ByteSet& set, const uint8_t* text, size_t floor, size_t at);

RunBeginKernel ChooseRunBeginKernel(VectorTarget target);

// Returns whether `length` bytes of `set`, from 1 to 32, lie in a row within the range.
using HasRunKernel = bool (*)(const ByteSet& set, size_t length, const ScanRange& range);

HasRunKernel ChooseHasRunKernel(VectorTarget target);

}  // namespace nerode::internal

#endif  // NERODE_SCAN_RUN_END_H_
