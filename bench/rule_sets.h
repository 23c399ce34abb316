// Measures RuleSet beyond the warm searches of the jobs: cold, small and huge sets, and memory.

#ifndef NERODE_BENCH_RULE_SETS_H_
#define NERODE_BENCH_RULE_SETS_H_

#include <filesystem>
#include <vector>

#include "absl/status/statusor.h"
#include "engines/engines.h"
#include "measure.h"
#include "workload.h"

namespace nerode::bench {

// `jobs` are rows with a model of rules. `word_file` has a word a line, and the first of
// `contenders` is Nerode. Returns whether every count was right.
absl::StatusOr<bool> RunRuleSets(const std::vector<Workload>& jobs,
                                 const std::filesystem::path& word_file, const RowFilter& wanted,
                                 const std::vector<Contender>& contenders, const Options& options,
                                 const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_RULE_SETS_H_
