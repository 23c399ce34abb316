#include "search/sets/set_search.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "nfa/class_reader.h"
#include "search/plan/costs.h"

namespace nerode::internal {
namespace {

// Runs a DFA that lists its matches, letting them begin within `window`. Calls
// `visit(size_t end, PatternId)` on each, until that returns false. Returns how far it read.
template <typename Visitor>
size_t ScanForAll(LazyDfa& dfa, const ClassReader& reader, Window window, size_t end,
                  Visitor visit) {
  DfaStateId state =
      dfa.Enter({reader.ContextBefore(window.first), window.first == window.last, false});
  size_t at = window.first;
  size_t reported_at = at;
  const auto take = [&](Column column) {
    const Transition known =
        StepBelow(dfa.table().cells.data() + Index(column), state);
    if (!known.action.HasAny(Action::kUnknown)) return known;
    dfa.NoteProgress(at - std::exchange(reported_at, at));
    DfaStateId from = state;
    DfaStateId no_bookmark = {};
    return dfa.Compute(from, column, no_bookmark);
  };
  for (bool goes_on = true; goes_on;) {
    if (at == window.last && at > window.first) state = take(Column::kStopStarting).next;
    const Symbol symbol = at < end ? reader.After(at) : Symbol{reader.ClassAfter(at), 0};
    const Transition step = take(ColumnOf(symbol.id));
    goes_on = at < end && !step.action.HasAny(Action::kDies);
    if (step.action.HasAny(Action::kMatches)) {
      for (const PatternId pattern : dfa.PatternsOf(step.action)) goes_on &= visit(at, pattern);
    }
    state = step.next;
    at += symbol.length;
  }
  dfa.NoteProgress(at - reported_at);
  return at;
}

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
      Verify({cursor_.at, cursor_.end});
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
    const size_t read_to = ScanForAll(workspace_.AllPatterns(), reader_, window, cursor_.end,
                                      [&](size_t /*end*/, PatternId id) { return Add(id); });
    spent_ += costs::kWindow + read_to - window.first;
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
    const PrefixProgram& prefixes = workspace_.Prefixes();
    if (prefixes.nfa.states.empty()) return false;
    bool gave_up = false;
    ScanForAll(workspace_.AllPrefixes(), reader_, {cursor_.at, cursor_.end}, cursor_.end,
               [&](size_t at, PatternId id) {
                 if (Has(id) || gave_up) return !gave_up;
                 if (prefixes.prefix_lengths[id] == 0) return Add(id);
                 for (size_t i = 0; i < prefixes.prefix_lengths[id]; ++i)
                   at -= reader_.Before(at).length;
                 Verify({at, at});
                 gave_up = HasSpentTooMuch(at, kAllowance);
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
