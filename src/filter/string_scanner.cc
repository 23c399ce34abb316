#include "filter/string_scanner.h"

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/id.h"
#include "base/tuning.h"
#include "filter/fingerprint_fit.h"
#include "filter/pair_fit.h"

namespace nerode::internal {

StringScanner::StringScanner(std::span<const SetString> strings, const ByteSetPool& sets,
                             const Frequencies& frequencies, const CompiledPattern& compiled) {
  const FingerprintFit probes = FitFingerprint(strings, sets, frequencies);
  fingerprint_ = probes.fingerprint;
  cost_ = probes.cost;
  fingerprint_kernels_ = ChooseFingerprintKernels(compiled.vector_target, fingerprint_);
  const double pair_hash_cost = compiled.tuning->pair_hash_cost;
  if (cost_ <= pair_hash_cost) return;
  if (PairFit fit = FitPairs(strings, sets); pair_hash_cost + fit.cost < cost_) {
    cost_ = pair_hash_cost + fit.cost;
    pairs_ = std::move(fit.table);
    pair_kernel_ = ChoosePairKernel(compiled.vector_target);
  }
}

std::string StringScanner::Describe() const {
  if (pairs_) return "hashed pairs of bytes";
  constexpr std::array kParts = {"bytes", "low nibbles", "nibbles", "sets"};
  std::string text =
      absl::StrCat("a fingerprint of the ", kParts[Index(fingerprint_.way)], " at offsets");
  for (size_t i = 0; i < fingerprint_.probe_count; ++i) {
    absl::StrAppend(&text, i == 0 ? " " : ", ", fingerprint_.probes[i].offset);
  }
  return text;
}

}  // namespace nerode::internal
