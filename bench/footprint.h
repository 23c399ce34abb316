// Shows how much memory Nerode holds, at rest and under strain.

#ifndef NERODE_BENCH_FOOTPRINT_H_
#define NERODE_BENCH_FOOTPRINT_H_

#include "nerode/options.h"
#include "workload.h"

namespace nerode::bench {

// Whether any row of the suite "memory" is wanted.
bool AnyMemoryRow(const RowFilter& wanted);

// Prints the wanted rows of that suite. Returns whether each gave the right count within its limit.
bool RunMemory(const RowFilter& wanted, const Options& options);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_FOOTPRINT_H_
