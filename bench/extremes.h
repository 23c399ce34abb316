// Shows what extreme patterns cost, each in a process with 2 GiB of address space and a 512 KiB
// stack.

#ifndef NERODE_BENCH_EXTREMES_H_
#define NERODE_BENCH_EXTREMES_H_

#include <string>

#include "absl/status/statusor.h"
#include "measure.h"
#include "nerode/options.h"
#include "workload.h"

namespace nerode::bench {

// Prints the wanted rows of the suites "limits" and "growth". `words_file` has a word on each line.
// Returns whether every outcome was right.
absl::StatusOr<bool> RunLimits(const std::string& words_file, const RowFilter& wanted,
                               const Options& options, const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_EXTREMES_H_
