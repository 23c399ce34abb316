#include "scan/dispatch.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <initializer_list>
#include <string_view>
#include <utility>

#if defined(__x86_64__) || defined(__i386__)
#include <cpuid.h>
#endif

namespace nerode::internal {
namespace {

#if defined(__x86_64__) || defined(__i386__)
bool ProcessorHas(std::string_view feature) {
  // Not every compiler's built-in knows this one.
  if (feature == "f16c") {
    std::array<unsigned, 4> id = {};
    return __get_cpuid(1, id.data(), &id[1], &id[2], &id[3]) != 0 && (id[2] & bit_F16C) != 0;
  }
  __builtin_cpu_init();
#define NERODE_FEATURE(name) {name, __builtin_cpu_supports(name) != 0}
  const std::initializer_list<std::pair<std::string_view, bool>> known = {
      NERODE_FEATURE("sse2"),     NERODE_FEATURE("ssse3"),    NERODE_FEATURE("sse4.1"),
      NERODE_FEATURE("sse4.2"),   NERODE_FEATURE("pclmul"),   NERODE_FEATURE("aes"),
      NERODE_FEATURE("avx"),      NERODE_FEATURE("avx2"),     NERODE_FEATURE("bmi"),
      NERODE_FEATURE("bmi2"),     NERODE_FEATURE("fma"),      NERODE_FEATURE("avx512f"),
      NERODE_FEATURE("avx512cd"), NERODE_FEATURE("avx512vl"), NERODE_FEATURE("avx512dq"),
      NERODE_FEATURE("avx512bw")};
#undef NERODE_FEATURE
  return std::ranges::count(known, std::pair(feature, true)) != 0;
}
#else
bool ProcessorHas(std::string_view /*feature*/) { return false; }
#endif

}  // namespace

// Each target needs the features of those before it too.
VectorTarget BestVectorTargetWith(const std::function<bool(std::string_view)>& has_feature) {
  const auto has_all = [&](std::initializer_list<std::string_view> features) {
    return std::ranges::all_of(features, has_feature);
  };
  if (!has_all({"sse2", "ssse3"})) return VectorTarget::kBaseline;
  if (!has_all(
          {"sse4.1", "sse4.2", "pclmul", "aes", "avx", "avx2", "bmi", "bmi2", "fma", "f16c"})) {
    return VectorTarget::kSsse3;
  }
  if (!has_all({"avx512f", "avx512cd", "avx512vl", "avx512dq", "avx512bw"})) {
    return VectorTarget::kAvx2;
  }
  return VectorTarget::kAvx512;
}

VectorTarget BestVectorTarget(int max_bits) {
  // Asking the processor takes microseconds in a virtual machine.
  static constinit std::atomic<int> known = -1;
  int best = known.load(std::memory_order_relaxed);
  if (best < 0) {
    best = static_cast<int>(BestVectorTargetWith(ProcessorHas));
    known.store(best, std::memory_order_relaxed);
  }
  const VectorTarget allowed = max_bits >= 512   ? VectorTarget::kAvx512
                               : max_bits >= 256 ? VectorTarget::kAvx2
                               : max_bits >= 128 ? VectorTarget::kSsse3
                                                 : VectorTarget::kBaseline;
  return std::min(static_cast<VectorTarget>(best), allowed);
}

}  // namespace nerode::internal
