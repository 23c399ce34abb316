// Unicode's simple case folding.

#ifndef NERODE_UNICODE_CASE_FOLD_H_
#define NERODE_UNICODE_CASE_FOLD_H_

#include "unicode/char_set.h"

namespace nerode::internal {

// Returns `set` with every character that folds like one of its members: for `k`, also `K` and the
// Kelvin sign. The time depends on the members that have case, not on the size of the set.
CharSet WithCaseVariants(const CharSet& set);

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_CASE_FOLD_H_
