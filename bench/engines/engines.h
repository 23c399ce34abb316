// The engines that the benchmark can run.

#ifndef NERODE_BENCH_ENGINES_ENGINES_H_
#define NERODE_BENCH_ENGINES_ENGINES_H_

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "engines/searcher.h"
#include "nerode/options.h"
#include "workload.h"

namespace nerode::bench {

using SearcherOr = absl::StatusOr<std::unique_ptr<Searcher>>;

// The workload sets the encoding and the flags; the rest comes from `options`.
SearcherOr CompileNerode(const Workload& workload, Options options = {});
SearcherOr CompileRe2(const Workload& workload);
SearcherOr CompilePcre2(const Workload& workload);
SearcherOr CompileHyperscan(const Workload& workload);

// One column of the table.
struct Contender {
  std::string_view name;
  std::function<SearcherOr(const Workload&)> compile;
};

// Nerode, Nerode limited to AVX2 on x86, and the peers that were installed at build time.
std::vector<Contender> AvailableContenders(const Options& options);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_ENGINES_ENGINES_H_
