// Shows how much of its speed a pattern keeps once it has searched a text of another kind.

#ifndef NERODE_BENCH_ADAPTATION_H_
#define NERODE_BENCH_ADAPTATION_H_

#include <filesystem>

#include "absl/status/statusor.h"
#include "engines/engines.h"
#include "measure.h"
#include "workload.h"

namespace nerode::bench {

// Whether any row of the suite "after" is wanted.
bool AnyAfterRow(const RowFilter& wanted);

// Prints the wanted rows of that suite, on the corpus of `rebar_folder`, which may be empty.
// Returns whether every count was RE2's.
absl::StatusOr<bool> RunAfter(const std::filesystem::path& rebar_folder, const RowFilter& wanted,
                              const Contender& nerode, const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_ADAPTATION_H_
