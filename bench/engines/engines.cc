// Lists the engines of this build.

#include "engines/engines.h"

#include <vector>

#include "hwy/targets.h"

namespace nerode::bench {

std::vector<Contender> AvailableContenders(const Options& options) {
  const auto nerode = [options](const Workload& row) { return CompileNerode(row, options); };
  std::vector<Contender> all;
  all.push_back({kNerode, nerode, [] { hwy::DisableTargets(0); }});
#if HWY_ARCH_X86
  // Highway gives the better targets the lower bits.
  all.push_back({kNerodeAvx2, nerode, [] { hwy::DisableTargets(HWY_AVX2 - 1); }});
#endif
  all.push_back({kRe2, CompileRe2});
#ifdef NERODE_HAVE_PCRE2
  all.push_back({kPcre2, CompilePcre2});
#endif
#ifdef NERODE_HAVE_HYPERSCAN
  all.push_back({kHyperscan, CompileHyperscan});
#endif
  return all;
}

}  // namespace nerode::bench
