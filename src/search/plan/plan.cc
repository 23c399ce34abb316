#include "search/plan/plan.h"

#include <algorithm>
#include <utility>

#include "search/plan/byte_view.h"
#include "search/plan/costs.h"
#include "search/plan/factors.h"

namespace nerode::internal {

namespace {

// A pattern tied to the beginning is tried in one place, and mostly fails at once. A filter serves
// it only by ruling out short texts in which the DFA would go a long way to find no factor.
std::optional<FactorFilter> ScreenFor(const Cut& cut, const Program& program,
                                      const ByteSetPool& sets, const Frequencies& frequencies) {
  constexpr double kShortText = 64;
  constexpr double kLongWay = 16;
  const auto is_far = [&](const Factor& factor) {
    return factor.reach.LikelyLength([&](const ByteSet& bytes) { return frequencies.Of(bytes); }) >=
           kLongWay;
  };
  if (!std::ranges::any_of(cut.factors, is_far)) return std::nullopt;
  StringScanner scanner(cut.Strings(), sets, frequencies, program.vector_target);
  if (!scanner.has_fingerprint() || scanner.cost() * kShortText > costs::kLookup) {
    return std::nullopt;
  }
  return FactorFilter(cut, sets, std::move(scanner), /*exact=*/false, program.preference);
}

}  // namespace

Plan MakePlan(const Program& program, const Frequencies& frequencies) {
  const Optimizations& allowed = program.options.optimizations;
  Plan plan;
  // An empty match can be anywhere, and one tied to the end in only one place.
  if (program.facts.min_bytes == 0 || SearchesBackward(program)) return plan;
  const ByteView view(program);
  double cost_to_beat = costs::kDfa;

  ByteSetPool sets(frequencies);
  const Cut cut = allowed.factor_filter ? ChooseFactors(program, view, sets) : Cut();
  if (program.facts.begins_text) {
    plan.factors = ScreenFor(cut, program, sets, frequencies);
    return plan;
  }
  if (cut.cost < cost_to_beat && !cut.factors.empty()) {
    StringScanner scanner(cut.Strings(), sets, frequencies, program.vector_target);
    const double cost = std::max(scanner.cost(), cut.cost);
    if (cost < cost_to_beat) {
      const bool exact =
          allowed.exact_filters && std::ranges::all_of(cut.factors, &Factor::IsWholeMatch);
      plan.factors.emplace(cut, sets, std::move(scanner), exact, program.preference);
      cost_to_beat = cost;
    }
  }

  if (allowed.start_filter) {
    StartFilter starts(program, view, frequencies);
    // Its estimate counts every start, though a search passes over those inside a match. With no
    // rival it is worth a try, as it gives way if it does not pay.
    constexpr double kBenefitOfDoubt = 4;
    if (starts.cost() < (plan.factors ? cost_to_beat : kBenefitOfDoubt * costs::kDfa)) {
      plan.starts = std::move(starts);
    }
  }
  return plan;
}

}  // namespace nerode::internal
