#include "scan/dispatch.h"

namespace nerode::internal {

// The features are those that Highway compiles each target with.
VectorTarget BestVectorTarget([[maybe_unused]] int max_bits) {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_cpu_init();
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma") &&
                        __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  if (max_bits >= 512 && has_avx2 && has_avx512) return VectorTarget::kAvx512;
  if (max_bits >= 256 && has_avx2) return VectorTarget::kAvx2;
  if (max_bits >= 128 && __builtin_cpu_supports("ssse3")) return VectorTarget::kSsse3;
#endif
  return VectorTarget::kBaseline;
}

}  // namespace nerode::internal
