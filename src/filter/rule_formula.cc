#include "filter/rule_formula.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "base/lasting.h"
#include "filter/frequencies.h"

namespace nerode::internal {
namespace {

Frequencies MakeUsualFrequencies() { return Frequencies({}); }

size_t ShortestOf(const SpeltStrings& strings) {
  size_t shortest = MaskedString::kMaxLength;
  for (const SpeltString& string : strings) shortest = std::min(shortest, string.bytes.length());
  return shortest;
}

// Keeps the few guards that a usual text passes least often.
class GuardChoice {
 public:
  // Something with these bytes, and at least `length` of them, begins between `first` and `last`.
  void Consider(const ByteSet& bytes, uint32_t length, int64_t first, int64_t last) {
    const uint32_t run = std::min(length, kMaxGuardRun);
    const int64_t places = last - first + 1;
    if (run == 0 || places > kMaxGuardSpan || std::abs(first) > kMaxGuardSpan) return;
    // Bytes of one class come in runs, so one more of them tells less than the first.
    const double chance = static_cast<double>(places) *
                          std::pow(LastingValue<MakeUsualFrequencies>().Of(bytes), (run + 1) / 2.0);
    if (chance > costs::kWeakGuard) return;
    const RuleGuard guard = {bytes, static_cast<int32_t>(first),
                             static_cast<uint32_t>(places) + run - 1, run};
    const auto place = std::ranges::upper_bound(chances_, chance) - chances_.begin();
    chances_.insert(chances_.begin() + place, chance);
    guards_.insert(guards_.begin() + place, guard);
    chances_.resize(std::min(chances_.size(), kMaxGuards));
    guards_.resize(chances_.size());
  }

  std::vector<RuleGuard> Take() && { return std::move(guards_); }

 private:
  std::vector<double> chances_;
  std::vector<RuleGuard> guards_;
};

}  // namespace

std::optional<RuleFormula> FormulaFinder::Find(ExprId root, bool may_be_plain) {
  const size_t work = tuning_.spelt_strings * (size_t{pool_[root].weight} + 8);
  std::vector<CountedExpr> items;
  Flatten(root, 0, items);
  speller_.AllowWork(work);
  if (std::optional<RuleFormula> plain = may_be_plain ? AsPlain(items) : std::nullopt) return plain;
  speller_.AllowWork(work);
  std::vector<Clause> clauses = ClausesOf(items, 0);
  if (clauses.empty()) return std::nullopt;
  std::ranges::stable_sort(clauses, {}, &Clause::cost);
  Clause& rarest = clauses.front();
  RuleFormula formula;
  formula.reach = ReachOf(items, rarest);
  formula.guards = GuardsOf(items, rarest);
  formula.triggers = std::move(rarest.strings);
  // Clauses that begin close together mostly say the same.
  std::vector<size_t> places = {rarest.item};
  for (Clause& clause : std::span(clauses).subspan(1)) {
    const auto is_near = [&](size_t item) {
      return item + 1 >= clause.item && item <= clause.item + 1;
    };
    if (formula.conditions.size() == kMaxConditions || clause.chance > tuning_.condition_chance ||
        ShortestOf(clause.strings) < 3 || std::ranges::any_of(places, is_near)) {
      continue;
    }
    places.push_back(clause.item);
    formula.conditions.push_back(std::move(clause.strings));
  }
  return formula;
}

// Lists what every match goes through, in order.
void FormulaFinder::Flatten(ExprId id, size_t depth, std::vector<CountedExpr>& items) const {
  const Expr& expr = pool_[id];
  const bool may_enter = depth < tuning_.max_depth;
  if (expr.kind == ExprKind::kRepeat) {
    const ExprId body = pool_.Child(id);
    if (!may_enter || expr.min == 0 || pool_[body].kind == ExprKind::kChars)
      return items.push_back({body, expr.min, expr.max, expr.greedy});
    Flatten(body, depth + 1, items);
    const uint32_t more = expr.max == kUnbounded ? kUnbounded : expr.max - 1;
    items.push_back({body, expr.min - 1, more, expr.greedy});
  } else if (may_enter && (expr.kind == ExprKind::kConcat || expr.kind == ExprKind::kCapture ||
                           expr.kind == ExprKind::kAtomic)) {
    for (const ExprId child : pool_.Children(id)) Flatten(child, depth + 1, items);
  } else if (expr.kind != ExprKind::kEmpty) {
    items.push_back({id});
  }
}

FormulaFinder::Extent FormulaFinder::ExtentOf(const CountedExpr& item) const {
  const Facts& once = view_.FactsOf(item.expr);
  return {view_.Bytes(item.expr),
          {Saturate(uint64_t{once.min_bytes} * item.min),
           Saturate(uint64_t{once.max_bytes} * item.max)}};
}

FormulaFinder::Clause FormulaFinder::Rated(SpeltStrings strings, size_t item) const {
  Clause clause = {.strings = std::move(strings), .item = item};
  for (const SpeltString& string : clause.strings) {
    clause.chance += string.chance;
    clause.cost +=
        (string.chance + costs::kChanceOfAnyString) * static_cast<double>(1 + uses_(string.bytes));
  }
  return clause;
}

// Returns those that are rare enough.
std::vector<FormulaFinder::Clause> FormulaFinder::ClausesOf(Items items, size_t depth) {
  std::vector<Clause> clauses;
  RuleReach reach;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) AppendTo(reach, items[i - 1]);
    const bool is_within_word =
        i > 0 && speller_.IsLetter(items[i - 1]) && speller_.IsLetter(items[i]);
    if (is_within_word || ExtentOf(items[i]).facts.min_bytes == 0) continue;
    SpeltStrings heads = speller_.Spell(items.subspan(i), /*whole=*/false);
    std::optional<Clause> best;
    if (ShortestOf(heads) > 0) best = Rated(std::move(heads), i);
    if (pool_[items[i].expr].kind == ExprKind::kAlternate && depth < tuning_.max_depth &&
        (!best || best->chance > costs::kRareString)) {
      std::optional<Clause> inner = ClauseOfBranches(items[i].expr, depth + 1);
      if (inner && (!best || inner->cost < best->cost)) best = std::move(inner);
    }
    if (!best || best->chance > trigger_chance_) continue;
    best->item = i;
    if (reach.IsBoundless()) best->cost *= costs::kAfterAnyText;
    clauses.push_back(*std::move(best));
  }
  return clauses;
}

// Joins the best clause of each branch, wherever in it that lies.
std::optional<FormulaFinder::Clause> FormulaFinder::ClauseOfBranches(ExprId alternation,
                                                                     size_t depth) {
  Clause all;
  all.lead.facts.min_bytes = kUnbounded;
  for (const ExprId branch : pool_.Children(alternation)) {
    std::vector<CountedExpr> items;
    Flatten(branch, depth, items);
    std::vector<Clause> clauses = ClausesOf(items, depth);
    if (clauses.empty()) return std::nullopt;
    Clause& best = *std::ranges::min_element(clauses, {}, &Clause::cost);
    const RuleReach reach = ReachOf(items, best);
    all.lead.bytes |= reach.Bytes();
    all.lead.facts.min_bytes = std::min(all.lead.facts.min_bytes, reach.min_bytes());
    all.lead.facts.max_bytes = std::max(all.lead.facts.max_bytes, reach.max_bytes());
    all.chance += best.chance;
    all.cost += best.cost;
    std::ranges::move(best.strings, std::back_inserter(all.strings));
  }
  RuleReach lead;
  lead.Append(all.lead.bytes, all.lead.facts);
  if (lead.IsBoundless()) all.cost *= costs::kAfterAnyText;
  return all;
}

std::optional<RuleFormula> FormulaFinder::AsPlain(Items items) {
  const auto is_letter = [&](const CountedExpr& item) { return speller_.IsLetter(item); };
  const auto first = std::ranges::find_if(items, is_letter);
  const Items word(first, std::find_if_not(first, items.end(), is_letter));
  const Items before(items.begin(), first);
  const Items after = items.subspan(before.size() + word.size());
  if (word.empty() || before.size() > 1 || after.size() > 1) return std::nullopt;

  const auto look_in = [&](Items side) -> std::optional<Look> {
    if (side.empty() || !side[0].IsOnce() || pool_[side[0].expr].kind != ExprKind::kLook) return {};
    return pool_[side[0].expr].look;
  };
  const auto run_in = [&](Items side) -> const CharSet* {
    const bool is_run = !side.empty() && side[0].min == 0 && side[0].max == kUnbounded &&
                        side[0].greedy && pool_[side[0].expr].kind == ExprKind::kChars;
    return is_run ? &pool_.SetOf(side[0].expr) : nullptr;
  };
  PlainForm form = {look_in(before), look_in(after), run_in(after)};
  form.leads = form.run != nullptr && run_in(before) == form.run &&
               std::ranges::all_of(word, [&](const CountedExpr& letter) {
                 return (pool_.SetOf(letter.expr) - *form.run).empty();
               });
  if (!before.empty() && !form.before && !form.leads) return std::nullopt;
  if (!after.empty() && !form.after && form.run == nullptr) return std::nullopt;

  RuleFormula formula;
  formula.triggers = speller_.Spell(word, /*whole=*/true);
  for (const SpeltString& string : formula.triggers) {
    if (!string.is_open || !string.is_exact) return std::nullopt;
  }
  formula.reach = ReachOf(items, {.strings = {}, .item = before.size()});
  formula.plain = form;
  return formula;
}

// Taken as one stretch, `(?:\w+\W+){0,2}` would reach everywhere.
void FormulaFinder::AppendTo(RuleReach& reach, const CountedExpr& item) const {
  const auto [bytes, facts] = ExtentOf(item);
  if (facts.max_bytes != kUnbounded || item.max > kMaxReachCopies)
    return reach.Append(bytes, facts);
  std::vector<CountedExpr> parts;
  Flatten(item.expr, 0, parts);
  for (uint32_t copy = 0; copy < item.max; ++copy) {
    for (CountedExpr part : parts) {
      if (copy >= item.min) part.min = 0;
      const Extent extent = ExtentOf(part);
      reach.Append(extent.bytes, extent.facts);
    }
  }
}

RuleReach FormulaFinder::ReachOf(Items items, const Clause& clause) const {
  RuleReach reach;
  for (const CountedExpr& item : items.first(clause.item)) AppendTo(reach, item);
  reach.Append(clause.lead.bytes, clause.lead.facts);
  return reach;
}

std::vector<RuleGuard> FormulaFinder::GuardsOf(Items items, const Clause& clause) const {
  const Facts& lead = clause.lead.facts;
  // Where the clause's item can begin, from the beginning of a string.
  const std::pair<int64_t, int64_t> origin = {-int64_t{lead.max_bytes}, -int64_t{lead.min_bytes}};
  const auto spelt = static_cast<int64_t>(ShortestOf(clause.strings));
  GuardChoice choice;
  auto [first, last] = origin;
  for (size_t i = clause.item; i < items.size() && last <= 2 * kMaxGuardSpan; ++i) {
    const auto [bytes, facts] = ExtentOf(items[i]);
    // What lies within the strings has been seen already.
    if (i > clause.item && first + facts.min_bytes > spelt)
      choice.Consider(bytes, facts.min_bytes, first, last);
    first += facts.min_bytes;
    last += facts.max_bytes;
  }
  std::tie(first, last) = origin;
  for (size_t i = clause.item; i-- > 0 && first >= -kMaxGuardSpan;) {
    const auto [bytes, facts] = ExtentOf(items[i]);
    // Its last bytes are nearer than its first.
    const uint32_t run = std::min(facts.min_bytes, kMaxGuardRun);
    choice.Consider(bytes, run, first - run, last - run);
    first -= facts.max_bytes;
    last -= facts.min_bytes;
  }
  return std::move(choice).Take();
}

}  // namespace nerode::internal
