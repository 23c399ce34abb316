#include "plan/filter_choice.h"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <optional>
#include <utility>

#include "base/tuning.h"
#include "compile/byte_view.h"
#include "filter/factors.h"

namespace nerode::internal {

namespace {

// A pattern tied to an end of the text is tried in one place, and mostly fails at once. A filter
// serves it only by ruling out short texts in which the DFA would go a long way to find no factor.
bool IsWorthScreening(const Cut& cut, const Filters& filters, const CompiledPattern& compiled,
                      const Frequencies& frequencies) {
  if (cut.factors.empty()) return false;
  if (compiled.groups->max_count() > 1) return true;
  if (!compiled.facts.begins_text) return frequencies.Of(filters.last_bytes) >= costs::kOpenEnd;
  const auto is_far = [&](const Factor& factor) {
    return factor.reach.LikelyLength([&](const ByteSet& bytes) { return frequencies.Of(bytes); }) >=
           costs::kLongWay;
  };
  return std::ranges::any_of(cut.factors, is_far);
}

std::optional<FactorFilter> ScreenFor(const Cut& cut, const CompiledPattern& compiled,
                                      const ByteSetPool& sets, const Frequencies& frequencies) {
  StringScanner scanner(cut.Strings(), sets, frequencies, compiled);
  if (!scanner.has_fingerprint() || scanner.cost() * costs::kLine > costs::kLookup) {
    return std::nullopt;
  }
  return FactorFilter(cut, sets, std::move(scanner), /*exact=*/false, compiled);
}

// What masks have to beat, for each that their rival costs.
double MarginOfMasks(const std::optional<FactorFilter>& rival, const CompiledPattern& compiled) {
  if (!rival) return costs::kMaskBenefitOfDoubt;
  if (!compiled.nfa.looks.empty()) return costs::kMaskMarginWithLooks;
  const bool is_well_known =
      rival->marks_starts() && rival->longest_factor() <= costs::kWellKnownFactor;
  return is_well_known ? costs::kMaskMargin : 1;
}

}  // namespace

Filters ChooseFilters(const CompiledPattern& compiled, const ByteSample& sample) {
  static constinit std::atomic<uint64_t> last_serial = 0;
  Filters filters = {.sample = sample, .serial = ++last_serial};
  if (!CanBeFiltered(compiled)) return filters;
  const Optimizations& allowed = compiled.options.optimizations;
  const Frequencies frequencies(sample);
  const ByteView view(compiled);
  filters.first_bytes = filters.last_bytes = {};
  for (const ExprId root : compiled.roots) {
    filters.first_bytes |= view.FirstBytes(root);
    filters.last_bytes |= view.LastBytes(root);
  }
  double cost_to_beat = compiled.tuning->dfa_cost * (1 << LogDfaCost(compiled));
  if (compiled.facts.gap >= compiled.tuning->wide_gap ||
      (compiled.is_beyond_dfas && !compiled.only_peeks &&
       compiled.facts.choices > compiled.tuning->direct_branches))
    cost_to_beat *= compiled.tuning->gap_cost;

  ByteSetPool sets(frequencies);
  const Cut cut = allowed.factor_filter ? ChooseFactors(compiled, view, sets) : Cut();
  if (compiled.facts.begins_text || SearchesBackward(compiled)) {
    if (IsWorthScreening(cut, filters, compiled, frequencies))
      filters.factors = ScreenFor(cut, compiled, sets, frequencies);
    return filters;
  }
  if (cut.cost < cost_to_beat && !cut.factors.empty()) {
    StringScanner scanner(cut.Strings(), sets, frequencies, compiled);
    const double cost = std::max(scanner.cost(), cut.cost);
    if (cost < cost_to_beat) {
      const bool exact =
          allowed.exact_filters && std::ranges::all_of(cut.factors, &Factor::IsWholeMatch);
      filters.factors.emplace(cut, sets, std::move(scanner), exact, compiled);
      cost_to_beat = cost;
    }
  }

  if (allowed.start_filter &&
      (!filters.factors || cost_to_beat > costs::kMaskTile + 2 * costs::kMaskSet)) {
    StartFilter starts(compiled, view, frequencies);
    if (starts.cost() < MarginOfMasks(filters.factors, compiled) * cost_to_beat) {
      cost_to_beat = starts.cost();
      filters.starts = std::move(starts);
    }
  }
  filters.cost = cost_to_beat;
  return filters;
}

}  // namespace nerode::internal
