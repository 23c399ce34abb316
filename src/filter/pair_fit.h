// Deals strings into the buckets of a table of hashed pairs, so that few positions pass it.

#ifndef NERODE_FILTER_PAIR_FIT_H_
#define NERODE_FILTER_PAIR_FIT_H_

#include <span>

#include "filter/heads.h"
#include "scan/pair_hash.h"
#include "scan/string_index.h"

namespace nerode::internal {

struct PairFit {
  PairTable table;
  double cost = 0;  // Of the lookups of its hits, for each byte of the text.
};

PairFit FitPairs(std::span<const SetString> strings, const ByteSetPool& sets);

}  // namespace nerode::internal

#endif  // NERODE_FILTER_PAIR_FIT_H_
