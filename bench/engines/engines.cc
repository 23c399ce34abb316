// Lists the engines of this build.

#include "engines/engines.h"

#include <vector>

namespace nerode::bench {

std::vector<Contender> AvailableContenders(const Options& options) {
  std::vector<Contender> all;
  all.push_back({kNerode, [options](const Workload& row) { return CompileNerode(row, options); }});
#ifdef __x86_64__
  Options avx2 = options;
  avx2.optimizations.max_vector_bits = 256;
  all.push_back({kNerodeAvx2, [avx2](const Workload& row) { return CompileNerode(row, avx2); }});
#endif
  all.push_back({kRe2, CompileRe2});
  all.push_back({kPcre2, CompilePcre2});
#ifdef NERODE_HAVE_HYPERSCAN
  all.push_back({kHyperscan, CompileHyperscan});
#endif
  return all;
}

}  // namespace nerode::bench
