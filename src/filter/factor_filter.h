// The filter that looks for factors, and says where the matches around them can begin.

#ifndef NERODE_FILTER_FACTOR_FILTER_H_
#define NERODE_FILTER_FACTOR_FILTER_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/id.h"
#include "compile/compiled_pattern.h"
#include "engine/contract.h"
#include "engine/raw_match.h"
#include "filter/factors.h"
#include "filter/reach.h"
#include "filter/string_scanner.h"
#include "nfa/nfa.h"
#include "scan/run_end.h"
#include "scan/string_index.h"

namespace nerode::internal {

class FactorFilter {
 public:
  // `cut` has at least one factor.
  FactorFilter(const Cut& cut, const ByteSetPool& sets, StringScanner scanner, bool exact,
               const CompiledPattern& compiled);

  const StringScanner& scanner() const { return scanner_; }
  const StringIndex& index() const { return index_; }
  const Reach& ReachOf(StringId id) const { return reaches_[uses_[id].reach]; }

  // Whether all factors lie alike in their matches, so that windows come in order.
  bool HasOneReach() const { return reaches_.size() == 1; }

  // Whether each hit is a place to run the DFA from, and is true often enough that looking it up
  // first would not pay.
  bool marks_starts() const { return marks_starts_; }
  size_t longest_factor() const { return longest_factor_; }
  // No factor is nearer than this to the beginning of its match.
  size_t least_reach() const { return least_reach_; }

  // Whether the factors are the matches, so that no automaton is needed.
  bool exact() const { return exact_; }

  [[gnu::always_inline]] bool OccursAt(const uint8_t* text, size_t at, size_t end) const {
    bool occurs = false;
    index_.ForEachAt(text + at, end - at, [&](StringId /*any*/) { occurs = true; });
    return occurs;
  }

  // Of an exact filter: adds the match that begins at `at`, and returns whether there is one.
  [[gnu::always_inline]] bool AddMatchAt(const uint8_t* text, size_t at, size_t end,
                                         MatchSink& sink) const {
    constexpr StringId kNone{~0U};
    StringId best = kNone;
    index_.ForEachAt(text + at, end - at, [&](StringId id) {
      if (best != kNone && prefers_longest_ && uses_[id].length != uses_[best].length) {
        if (uses_[id].length > uses_[best].length) best = id;
      } else {
        best = std::min(best, id);
      }
    });
    if (best == kNone) return false;
    sink.Add(RawMatch::Between(at, at + uses_[best].length, uses_[best].pattern));
    return true;
  }

  // Where, from `floor` on, a match can begin if its factor is at `at`. The window is empty if
  // there is no such place.
  [[gnu::always_inline]] Window WindowAt(const uint8_t* text, size_t floor, size_t at,
                                         size_t end) const {
    Window window = {.first = at + 1, .last = 0};
    index_.ForEachAt(text + at, end - at, [&](StringId id) {
      const Reach& reach = ReachOf(id);
      if (at - floor < reach.min_bytes()) return;
      window.first = std::min(window.first, reach.EarliestStart(text, floor, at, run_begin_));
      window.last = std::max(window.last, at - reach.min_bytes());
    });
    return window;
  }

  // Where, from `floor` on, a match can begin at the earliest if its factor is after `at`. Only
  // answers below `known` are sought; otherwise it returns `known`.
  size_t EarliestStartOfLater(const uint8_t* text, size_t floor, size_t at, size_t known) const {
    for (const Reach& reach : reaches_) {
      if (known == floor || (reach.max_bytes() != kUnbounded && reach.max_bytes() <= at - known)) {
        break;
      }
      known = std::min(known, reach.EarliestStart(text, floor, at, run_begin_));
    }
    return known;
  }

  size_t HeapBytes() const;

 private:
  enum class ReachId : uint32_t {};

  struct Use {
    uint32_t length;
    PatternId pattern;
    ReachId reach;
  };

  StringScanner scanner_;
  StringIndex index_;
  IdVector<StringId, Use> uses_;
  IdVector<ReachId, Reach> reaches_;  // Distinct, the longest first.
  RunBeginKernel run_begin_;
  bool exact_;
  bool prefers_longest_;
  bool marks_starts_ = false;
  size_t longest_factor_ = 0;
  size_t least_reach_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_FACTOR_FILTER_H_
