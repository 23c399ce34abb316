// Chooses which bytes of a list of strings to test, and how.

#ifndef NERODE_FILTER_FINGERPRINT_FIT_H_
#define NERODE_FILTER_FINGERPRINT_FIT_H_

#include <span>

#include "filter/frequencies.h"
#include "filter/heads.h"
#include "scan/fingerprint.h"
#include "scan/string_index.h"

namespace nerode::internal {

struct FingerprintFit {
  Fingerprint fingerprint;
  double cost = 0;  // For each byte of the text, with the lookups of its hits.
};

// There is at least one string, and none is empty.
FingerprintFit FitFingerprint(std::span<const SetString> strings, const ByteSetPool& sets,
                              const Frequencies& frequencies);

}  // namespace nerode::internal

#endif  // NERODE_FILTER_FINGERPRINT_FIT_H_
