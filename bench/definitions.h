// Reads workloads from files in rebar's format.

#ifndef NERODE_BENCH_DEFINITIONS_H_
#define NERODE_BENCH_DEFINITIONS_H_

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "workload.h"

namespace nerode::bench {

// Returns the wanted rows of a folder that holds rebar's `definitions`, `regexes` and `haystacks`.
// Nerode enters those that list it or Rust's regex, whose counts it shares.
absl::StatusOr<std::vector<Workload>> LoadRebarFolder(const std::filesystem::path& folder,
                                                      const RowFilter& wanted);

// Returns the wanted rows of one file, as a suite named after it. Its paths start at its own
// folder, and `haystack = { generate = "RULE" }` makes a text by the rules in `grammar`.
absl::StatusOr<std::vector<Workload>> LoadSuite(const std::filesystem::path& file,
                                                const std::filesystem::path& grammar,
                                                const RowFilter& wanted);

absl::StatusOr<std::string> LoadText(const std::filesystem::path& file);

// Returns at least `size` bytes made by a rule of the file `grammar`.
absl::StatusOr<std::string> GenerateText(const std::filesystem::path& grammar,
                                         const std::string& rule, size_t size);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_DEFINITIONS_H_
