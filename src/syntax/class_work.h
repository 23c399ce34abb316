// What keeps classes, and the work on them, in bounds in every syntax.

#ifndef NERODE_SYNTAX_CLASS_WORK_H_
#define NERODE_SYNTAX_CLASS_WORK_H_

#include <cstddef>
#include <vector>

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/ledger.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// A growing union, in O(log n) amortized time a range, however the ranges arrive.
class CharSetUnion {
 public:
  void Add(CharRange range) { loose_.push_back(range); }
  void Add(CharSet set);
  // Leaves the union empty.
  CharSet Take();

 private:
  CharSet merged_;
  std::vector<CharRange> loose_;
};

// In the units of Ledger::class_work.
inline constexpr size_t kWorkToFindProperty = 1000;
inline constexpr size_t kMostWorkToFold = 3000;

// Adds `work` to the ledger, and fails if the total is out of proportion to `max_nfa_states`.
void ChargeClassWork(size_t work, const Options& options, Ledger& ledger, PatternCursor& in);

// Fails unless a class may open at the cursor, where `outer_count` are around the present one.
void CheckClassNesting(size_t outer_count, const Options& options, PatternCursor& in);

// Fails because the pattern ends within the class that opens at `start`.
void FailAtUnclosedClass(size_t start, PatternCursor& in);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_CLASS_WORK_H_
