// Times what a service asks beyond single searches: large sets, streams and threads.

#ifndef NERODE_BENCH_SERVICES_H_
#define NERODE_BENCH_SERVICES_H_

#include <filesystem>

#include "absl/status/statusor.h"
#include "measure.h"
#include "nerode/options.h"
#include "workload.h"

namespace nerode::bench {

// Prints the wanted rows of the suites "sets", "streams" and "threads". They search the English
// text in `text_file`, and take their words from `word_file`, which has one a line.
// Returns whether Nerode was right throughout.
absl::StatusOr<bool> RunServices(const std::filesystem::path& text_file,
                                 const std::filesystem::path& word_file, const RowFilter& wanted,
                                 const Options& options, const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_SERVICES_H_
