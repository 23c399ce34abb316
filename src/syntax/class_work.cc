#include "syntax/class_work.h"

#include <utility>

namespace nerode::internal {

void CharSetUnion::Add(CharSet set) {
  if (merged_.empty()) {
    merged_ = std::move(set);
    return;
  }
  // Each merge is paid for by as many new ranges as there are old ones.
  if (loose_.size() + set.ranges().size() >= merged_.ranges().size()) {
    merged_ = Take() | set;
  } else {
    loose_.insert(loose_.end(), set.ranges().begin(), set.ranges().end());
  }
}

CharSet CharSetUnion::Take() {
  CharSet merged = std::exchange(merged_, {});
  if (loose_.empty()) return merged;
  CharSet loose(std::exchange(loose_, {}));
  if (merged.empty()) return loose;
  return merged | loose;
}

void ChargeClassWork(size_t work, const Options& options, Ledger& ledger, PatternCursor& in) {
  constexpr size_t kWorkPerState = 16;
  constexpr size_t kFreeWork = 4'000'000;
  if (in.wants_only_tokens()) return;
  ledger.class_work += work;
  if (ledger.class_work > kFreeWork &&
      (ledger.class_work - kFreeWork) / kWorkPerState > options.max_nfa_states) {
    in.FailAtLimit(in.offset(), "the classes take too much work", "max_nfa_states",
                   options.max_nfa_states);
  }
}

void CheckClassNesting(size_t outer_count, const Options& options, PatternCursor& in) {
  if (outer_count < options.max_nesting) return;
  in.FailAtLimit(in.offset(), "classes nest too deep", "max_nesting", options.max_nesting);
}

void FailAtUnclosedClass(size_t start, PatternCursor& in) {
  in.Fail(ErrorKind::kUnclosedClass, in.RestFrom(start), "missing `]` for the class that opens");
}

}  // namespace nerode::internal
