// Sets up the cheaper of two kernels to look for a list of strings.

#ifndef NERODE_SEARCH_PLAN_STRING_SCANNER_H_
#define NERODE_SEARCH_PLAN_STRING_SCANNER_H_

#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "scan/fingerprint.h"
#include "scan/hits.h"
#include "scan/pair_hash.h"
#include "scan/string_index.h"
#include "search/plan/frequencies.h"
#include "search/plan/heads.h"

namespace nerode::internal {

class StringScanner {
 public:
  // There is at least one string, and none is empty.
  StringScanner(std::span<const SetString> strings, const ByteSetPool& sets,
                const Frequencies& frequencies, VectorTarget target);

  // Finds every position where one of the strings begins, and some more.
  void Scan(const ScanRange& range, Hits& hits) const {
    if (pairs_) {
      pair_kernel_(*pairs_, range, hits);
    } else {
      fingerprint_kernel_(fingerprint_, range, hits);
    }
  }

  // For each byte of the text, with the lookups of its hits.
  double cost() const { return cost_; }

  std::string Describe() const;
  size_t HeapBytes() const { return pairs_ ? pairs_->HeapBytes() : 0; }

 private:
  Fingerprint fingerprint_;
  FingerprintKernel fingerprint_kernel_ = nullptr;
  std::optional<PairTable> pairs_;
  PairKernel pair_kernel_ = nullptr;
  double cost_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PLAN_STRING_SCANNER_H_
