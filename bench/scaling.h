// Shows how Nerode's time grows with the text, where other engines' grows with its square.

#ifndef NERODE_BENCH_SCALING_H_
#define NERODE_BENCH_SCALING_H_

#include <vector>

#include "engines/engines.h"
#include "measure.h"
#include "workload.h"

namespace nerode::bench {

// Returns the wanted rows of the suite "scaling".
std::vector<Workload> ScalingRows(const RowFilter& wanted);

// Prints each row's time on its text and on ten times that text. Returns whether every count was
// right.
bool RunScaling(const std::vector<Workload>& rows, const Contender& nerode, const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_SCALING_H_
