#include "search/sets/set_search.h"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "nfa/class_reader.h"
#include "search/plan/costs.h"
#include "search/sets/listing_scan.h"

namespace nerode::internal {
namespace {

class SetSearch {
 public:
  SetSearch(Workspace& workspace, Cursor& cursor)
      : workspace_(workspace),
        cursor_(cursor),
        reader_(workspace.program().alphabet, cursor.text),
        found_(workspace.found_patterns()),
        missing_(workspace.program().roots.size()) {
    found_.assign((missing_ + 63) / 64, 0);
  }

  // Each way of searching is tried until it has cost too much. The last always gets to the end.
  std::vector<int> Run() {
    if (cursor_.route == Route::kSimulation) {
      workspace_.Simulator().FindEveryPattern(cursor_.text, cursor_.begin, cursor_.end,
                                              cursor_.anchored, [&](PatternId id) { Add(id); });
    } else if (cursor_.anchored || cursor_.route == Route::kAtTextStart) {
      Verify({cursor_.begin, cursor_.begin});
    } else if (!SearchByFactors() && !SearchByPrefixes()) {
      ScanTheRest(workspace_.AllPatterns(), [&](size_t /*end*/, PatternId id) { return Add(id); });
    }
    std::vector<int> patterns;
    patterns.reserve(workspace_.program().roots.size() - missing_);
    for (size_t i = 0; i < found_.size(); ++i) {
      for (uint64_t bits = found_[i]; bits != 0; bits &= bits - 1) {
        patterns.push_back(static_cast<int>(64 * i) + std::countr_zero(bits));
      }
    }
    return patterns;
  }

 private:
  bool Has(PatternId id) const { return (found_[Index(id) / 64] >> (Index(id) % 64) & 1) != 0; }

  // Returns whether any pattern is still missing.
  bool Add(PatternId id) {
    missing_ -= Has(id) ? 0 : 1;
    found_[Index(id) / 64] |= uint64_t{1} << (Index(id) % 64);
    return missing_ > 0;
  }

  // Adds the patterns that have a match which begins in `window`.
  void Verify(Window window) {
    window = {cursor_.text.RoundUp(window.first), cursor_.text.RoundDown(window.last)};
    if (window.first > window.last) return;
    const auto add = [&](size_t /*end*/, PatternId id) { return Add(id); };
    const size_t read_to =
        ListingScan(workspace_.AllPatterns(), reader_, cursor_.end, add).Run(window);
    spent_ += costs::kWindow + read_to - window.first;
  }

  template <typename Visitor>
  void ScanTheRest(LazyDfa& dfa, Visitor visit) {
    constexpr size_t kMinBytesForLanes = 1024;
    ListingScan scan(dfa, reader_, cursor_.end, visit);
    if (cursor_.end - cursor_.at >= kMinBytesForLanes &&
        workspace_.program().options.optimizations.set_lanes) {
      scan.RunInLanes(cursor_.text, {cursor_.at, cursor_.end});
    } else {
      scan.Run({cursor_.at, cursor_.end});
    }
  }

  bool HasSpentTooMuch(size_t at, size_t per_byte) const {
    constexpr size_t kGrace = 4096;
    return spent_ > per_byte * (at - cursor_.begin) + kGrace;
  }

  // These return false if they gave up, and then leave the cursor where matches may still begin.
  bool SearchByFactors() {
    if (cursor_.plan == nullptr || !cursor_.plan->factors) return false;
    const FactorFilter& filter = *cursor_.plan->factors;
    const uint8_t* text = cursor_.text.data();
    Hits& hits = cursor_.hits;
    for (size_t from = cursor_.at; from < cursor_.end && missing_ > 0; from = hits.scanned_to) {
      filter.scanner().Scan({text, from, cursor_.StrideEnd(from), cursor_.end}, hits);
      for (const Hits::Block& block : std::span(hits.blocks).first(hits.count)) {
        for (uint64_t bits = block.bits; bits != 0; bits &= bits - 1) {
          const size_t hit = block.at + static_cast<size_t>(std::countr_zero(bits));
          if (HasSpentTooMuch(hit, 2)) {
            cursor_.at =
                cursor_.text.RoundUp(filter.EarliestStartOfLater(text, cursor_.at, hit, hit));
            return false;
          }
          spent_ += costs::kLookup;
          const std::optional<Window> window = filter.WindowAt(
              text, cursor_.at, hit, cursor_.end, [&](PatternId id) { return !Has(id); });
          if (window) Verify(*window);
        }
      }
    }
    return true;
  }

  bool SearchByPrefixes() {
    // A DFA that thrashes costs far more than a step for each byte.
    constexpr size_t kAllowance = 32;
    const SplitPatterns& split = workspace_.Split();
    if (split.empty()) return false;
    TailDfa& tails = workspace_.Tails();
    bool gave_up = false;
    ScanTheRest(workspace_.AllPrefixes(), [&](size_t at, PatternId id) {
      if (Has(id) || gave_up) return !gave_up;
      if (split.tail_of[id] == kNoTail) return Add(id);
      const auto [matched, read_to] = tails.Run(split.tail_of[id], reader_, at, cursor_.end);
      if (matched) Add(id);
      spent_ += costs::kLookup + read_to - at;
      gave_up = HasSpentTooMuch(cursor_.end, kAllowance);
      return !gave_up && missing_ > 0;
    });
    return !gave_up;
  }

  Workspace& workspace_;
  Cursor& cursor_;
  const ClassReader reader_;
  std::vector<uint64_t>& found_;  // A bit for each pattern.
  size_t missing_;
  size_t spent_ = 0;  // On checking what the filters propose, in DFA steps.
};

}  // namespace

std::vector<int> FindMatchingPatterns(Workspace& workspace, Cursor& cursor) {
  if (cursor.done()) return {};
  return SetSearch(workspace, cursor).Run();
}

}  // namespace nerode::internal
