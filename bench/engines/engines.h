// The engines that the benchmark can run.

#ifndef NERODE_BENCH_ENGINES_ENGINES_H_
#define NERODE_BENCH_ENGINES_ENGINES_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "engines/searcher.h"
#include "heap.h"
#include "nerode/options.h"
#include "workload.h"

namespace nerode::bench {

using SearcherOr = absl::StatusOr<std::unique_ptr<Searcher>>;
using Compiler = std::function<SearcherOr(const Workload&)>;

// The workload sets the encoding and the flags; the rest comes from `options`.
SearcherOr CompileNerode(const Workload& workload, Options options = {});
SearcherOr CompileRe2(const Workload& workload);
SearcherOr CompilePcre2(const Workload& workload);
// Hyperscan only proposes rules; `compile_rule` gives the engine that runs each.
SearcherOr CompileHyperscan(const Workload& workload, const Compiler& compile_rule);

// One column of the table.
struct Contender {
  std::string_view name;
  Compiler compile;
  std::string version;
  std::function<size_t()> heap_in_use = HeapInUse;  // By the allocator that this engine uses.
};

Contender NerodeContender(std::string_view name, const Options& options);

// Nerode, Nerode limited to AVX2 on x86, and the peers that are installed, in the order of kPeers.
// A module in the peers' folder replaces the library that was linked at build time.
std::vector<Contender> AvailableContenders(const Options& options);

// Prints each contender's version, the vector instructions in use, and the peers that are missing.
void PrintVersions(const std::vector<Contender>& contenders, const Options& options);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_ENGINES_ENGINES_H_
