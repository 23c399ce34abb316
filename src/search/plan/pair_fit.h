// Deals strings into the buckets of a table of hashed pairs, so that few positions pass it.

#ifndef NERODE_SEARCH_PLAN_PAIR_FIT_H_
#define NERODE_SEARCH_PLAN_PAIR_FIT_H_

#include <span>

#include "scan/pair_hash.h"
#include "scan/string_index.h"
#include "search/plan/heads.h"

namespace nerode::internal {

struct PairFit {
  PairTable table;
  double cost = 0;  // For each byte of the text, with the lookups of its hits.
};

PairFit FitPairs(std::span<const SetString> strings, const ByteSetPool& sets);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PLAN_PAIR_FIT_H_
