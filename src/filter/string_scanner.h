// Sets up the cheaper of two kernels to look for a list of strings.

#ifndef NERODE_FILTER_STRING_SCANNER_H_
#define NERODE_FILTER_STRING_SCANNER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "compile/compiled_pattern.h"
#include "filter/frequencies.h"
#include "filter/heads.h"
#include "scan/fingerprint.h"
#include "scan/hits.h"
#include "scan/pair_hash.h"
#include "scan/string_index.h"

namespace nerode::internal {

class StringScanner {
 public:
  // There is at least one string, and none is empty.
  StringScanner(std::span<const SetString> strings, const ByteSetPool& sets,
                const Frequencies& frequencies, const CompiledPattern& compiled);

  // Finds every position where one of the strings begins, and some more.
  void Scan(const ScanRange& range, Hits& hits) const {
    if (pairs_) {
      pair_kernel_(*pairs_, range, hits);
    } else {
      fingerprint_kernels_.scan(fingerprint_, range, hits);
    }
  }

  bool has_fingerprint() const { return !pairs_; }
  // The first position that Scan would find, or `end`. It needs a fingerprint, and suits short
  // texts.
  size_t FirstHit(const uint8_t* text, size_t at, size_t end) const {
    return fingerprint_kernels_.first(fingerprint_, text, at, end);
  }

  // For each byte of the text, with the lookups of its hits.
  double cost() const { return cost_; }

  std::string Describe() const;
  size_t HeapBytes() const { return pairs_ ? pairs_->HeapBytes() : 0; }

 private:
  Fingerprint fingerprint_;
  FingerprintKernels fingerprint_kernels_ = {};
  std::optional<PairTable> pairs_;
  PairKernel pair_kernel_ = nullptr;
  double cost_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_STRING_SCANNER_H_
