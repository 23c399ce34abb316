#include "plan/rule_book_writer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/deduplicate.h"
#include "compile/byte_view.h"
#include "compile/parse_and_resolve.h"
#include "syntax/error.h"

namespace nerode::internal {
namespace {

void Widen(RuleReach& cover, const RuleReach& reach) {
  const RuleReach before = std::exchange(cover, RuleReach());
  cover.Append(before.Bytes() |= reach.Bytes(),
               {.min_bytes = 0, .max_bytes = std::max(before.max_bytes(), reach.max_bytes())});
}

}  // namespace

void RuleBookWriter::Write() && {
  parsed_.resize(book_.rule_count());
  book_.plans.resize(book_.rule_count() + 1);
  if (book_.rule_count() <= book_.tuning->few_rules) {
    KeepEach();
  } else {
    for (RuleId next = {}; Index(next) < book_.rule_count();) next = WriteBatch(next);
  }
  // A rule with no conditions has none before the next rule's first.
  for (size_t i = 1; i < book_.plans.size(); ++i) {
    uint32_t& first = book_.plans[static_cast<RuleId>(i)].first_condition;
    first = std::max(first, book_.plans[static_cast<RuleId>(i - 1)].first_condition);
  }
  book_.groups = std::make_shared<const GroupNames>(parsed_);
  book_.dictionary =
      Dictionary(strings_.values(), BestVectorTarget(book_.options.optimizations.max_vector_bits),
                 *book_.tuning);
  ListTriggers();
  FormTeams();
  book_.reaches = std::move(reaches_).Take();
  book_.guards = std::move(guards_).Take();
  book_.runs = std::move(runs_).Take();
}

// So few rules are found sooner by their own filters.
void RuleBookWriter::KeepEach() {
  book_.kept.resize(book_.rule_count());
  for (uint32_t i = 0; i < book_.rule_count(); ++i) {
    ExprPool pool;
    if (!Read(RuleId{i}, pool)) continue;
    book_.kept[RuleId{i}] = book_.Compile(std::move(pool), {&parsed_[RuleId{i}], 1});
    PlanLoner(RuleId{i}, /*suits_team=*/false);
  }
}

// Rules that share a pool share the work on their sets of characters. Returns the next rule.
RuleId RuleBookWriter::WriteBatch(RuleId first) {
  ExprPool pool;
  std::vector<ReadRule> batch;
  uint32_t next = Index(first);
  for (; next < book_.rule_count() && pool.size() < kRuleBatchNodes; ++next) {
    if (const std::optional<Traits> traits = Read(RuleId{next}, pool))
      batch.push_back({RuleId{next}, *traits});
  }
  const Options& options = book_.options;
  const Tuning& tuning = *book_.tuning;
  const bool is_reference = options.engine == Engine::kNfa;
  const ByteView view(pool, options.encoding);
  const auto uses = [&](const MaskedString& string) -> size_t {
    const std::optional<StringId> id = strings_.Find(string);
    return id ? uses_[*id] : 0;
  };
  const double trigger_chance =
      book_.rule_count() <= tuning.small_set ? tuning.condition_chance : tuning.trigger_chance;
  FormulaFinder finder(view, options.encoding, tuning, trigger_chance, uses);
  for (const ReadRule& read : batch) {
    const ParsedPattern& parsed = parsed_[read.rule];
    const Facts& facts = view.FactsOf(parsed.root);
    const Traits& traits = read.traits;
    std::optional<RuleFormula> formula;
    if (!is_reference && options.optimizations.factor_filter && !traits.needs_previous &&
        traits.look_back != kUnbounded) {
      formula = finder.Find(parsed.root, options.optimizations.exact_filters &&
                                             parsed.group_count == 1 && !traits.is_beyond_dfas);
    }
    if (formula) {
      PlanTriggered(read, facts, *formula);
    } else {
      PlanLoner(read.rule, !is_reference && !traits.is_beyond_dfas && facts.min_bytes > 0 &&
                               !traits.has_gap && pool[parsed.root].weight <= tuning.team_weight);
    }
  }
  return RuleId{next};
}

std::optional<RuleBookWriter::Traits> RuleBookWriter::Read(RuleId rule, ExprPool& pool) {
  const auto first = static_cast<ExprId>(pool.size());
  absl::StatusOr<ParsedPattern> parsed = ParseAndResolve(book_.SourceOf(rule), book_.options, pool);
  if (!parsed.ok()) {
    Refuse(rule, parsed.status());
    return std::nullopt;
  }
  const Traits traits = TraitsOf(pool, first, parsed->root);
  if (traits.is_beyond_dfas && MayBeTooLargeForLookaround(pool[parsed->root], book_.options) &&
      !book_.Compile(RuleBook::UnitOf(rule))->ranked) {
    Refuse(rule, ToStatus({}, std::string(TooLargeForLookaround(book_.options).message())));
    return std::nullopt;
  }
  parsed_[rule] = *std::move(parsed);
  return traits;
}

// The rule's nodes are those from `first` on, and older sets of characters.
RuleBookWriter::Traits RuleBookWriter::TraitsOf(const ExprPool& pool, ExprId first,
                                                ExprId root) const {
  const auto reads_line_feed = [&](ExprId id) {
    return pool[id].kind == ExprKind::kChars && pool.SetOf(id).Contains('\n');
  };
  const Syntax syntax = book_.options.syntax;
  Traits traits = {.is_beyond_dfas = IsRootBeyondDfas(pool[root], syntax),
                   .crosses_lines = reads_line_feed(root)};
  for (uint32_t i = Index(first); i < pool.size(); ++i) {
    const ExprId id{i};
    const Expr& expr = pool[id];
    traits.is_beyond_dfas |= IsNodeBeyondDfas(pool, id);
    traits.crosses_lines |= std::ranges::any_of(pool.Children(id), reads_line_feed);
    if (expr.kind == ExprKind::kRepeat) {
      const ExprId body = pool.Child(id);
      traits.has_gap |=
          (expr.max == kUnbounded ? expr.min : expr.max) >= book_.tuning->team_gap &&
          (pool[body].kind != ExprKind::kChars || pool.SetOf(body).size() > kMaxTellingBytes);
    }
    traits.looks_ahead |= expr.kind == ExprKind::kLookahead;
    traits.needs_previous |= expr.kind == ExprKind::kMark &&
                             (expr.mark == Mark::kSearchStart ||
                              (expr.mark == Mark::kKeep && syntax == Syntax::kOniguruma));
    if (expr.kind == ExprKind::kLookbehind)
      traits.look_back = Saturate(uint64_t{traits.look_back} + LengthOf(pool, pool.Child(id)).max);
  }
  return traits;
}

void RuleBookWriter::Refuse(RuleId rule, const absl::Status& error) {
  const auto number = static_cast<int>(Index(rule));
  book_.errors.push_back({number, AsErrorOfPattern(error, number)});
  parsed_[rule].group_count = 0;
}

void RuleBookWriter::PlanTriggered(const ReadRule& read, const Facts& facts,
                                   const RuleFormula& formula) {
  RulePlan& plan = book_.plans[read.rule];
  const size_t known_reaches = reaches_.values().size();
  plan.reach = reaches_.Intern(formula.reach);
  if (reaches_.values().size() > known_reaches) CoverReach(formula.reach);
  plan.reaches_far = far_reaches_[Index(plan.reach)];
  if (plan.reaches_far) book_.far_rules.push_back(read.rule);
  for (size_t i = 0; i < formula.guards.size(); ++i)
    plan.guards[i] = guards_.Intern(formula.guards[i]);
  plan.max_read = read.traits.looks_ahead ? kUnbounded : facts.max_bytes;
  plan.crosses_lines = read.traits.crosses_lines;
  plan.begins_text = facts.begins_text;
  if (const std::optional<PlainForm>& plain = formula.plain) {
    plan.is_plain = true;
    plan.leads = plain->leads;
    plan.before = plain->before;
    plan.after = plain->after;
    if (plain->run != nullptr) plan.run = runs_.Intern(*plain->run);
  }
  for (const SpeltString& string : formula.triggers)
    triggers_.emplace_back(Intern(string.bytes), read.rule);
  for (const SpeltStrings& clause : formula.conditions) {
    for (const SpeltString& string : clause)
      book_.conditions.values.push_back(Intern(string.bytes));
    book_.conditions.EndList();
  }
  book_.plans[RuleId{Index(read.rule) + 1}].first_condition =
      static_cast<uint32_t>(book_.conditions.size());
  book_.first_triggered = std::min(book_.first_triggered, read.rule);
  book_.look_back = std::max(book_.look_back, kLongestChar * (size_t{read.traits.look_back} + 1));
}

void RuleBookWriter::PlanLoner(RuleId rule, bool suits_team) {
  if (suits_team) team_candidates_.push_back(book_.loners.size());
  book_.loners.push_back({rule});
}

StringId RuleBookWriter::Intern(const MaskedString& string) {
  const StringId id = strings_.Intern(string);
  uses_.resize(strings_.values().size());
  ++uses_[id];
  return id;
}

// The first few reaches stand for themselves. Each later one widens the catch-all of its kind, so
// that one which stops at a line feed, or soon, still does. Of those that do neither, all but the
// first few count as far.
void RuleBookWriter::CoverReach(const RuleReach& reach) {
  std::vector<RuleReach>& widest = book_.widest_reaches;
  const size_t exact = book_.tuning->exact_reaches;
  const bool is_endless = reach.max_bytes() == kUnbounded && reach.Bytes().Contains('\n');
  const RuleReach cover = is_endless && endless_reaches_ >= exact / 2 ? reach.Blurred() : reach;
  const bool is_known = std::ranges::count(widest, cover) > 0;
  far_reaches_.push_back(!is_known && (reach.IsFar() || (is_endless && endless_reaches_ == exact)));
  if (is_known) return;
  if (far_reaches_.back()) {
    std::vector<RuleReach>& far = book_.far_reaches;
    far.size() <= book_.tuning->exact_far_reaches ? far.push_back(reach) : Widen(far.back(), reach);
    book_.has_boundless_reach |= far.back().IsBoundless();
  } else if (is_endless) {
    ++endless_reaches_;
    widest.insert(widest.begin(), cover);
  } else if (widest.size() < endless_reaches_ + exact) {
    widest.push_back(reach);
  } else {
    widest.resize(endless_reaches_ + exact + 2);
    Widen(widest.end()[reach.Bytes().Contains('\n') ? -1 : -2], reach);
  }
}

void RuleBookWriter::FormTeams() {
  const Tuning& tuning = *book_.tuning;
  for (std::span<const size_t> left = team_candidates_; left.size() >= tuning.least_team;) {
    const size_t size = std::min(left.size(), tuning.team_size);
    for (uint32_t place = 0; place < size; ++place) {
      RuleBook::Loner& loner = book_.loners[left[place]];
      loner = {loner.rule, static_cast<TeamId>(book_.teams.size()), place};
      book_.teams.values.push_back(loner.rule);
    }
    book_.teams.EndList();
    left = left.subspan(size);
  }
}

void RuleBookWriter::ListTriggers() {
  SortAndDeduplicate(triggers_);
  book_.triggered.values.reserve(triggers_.size());
  auto trigger = triggers_.begin();
  for (uint32_t string = 0; string < strings_.values().size(); ++string) {
    for (; trigger != triggers_.end() && trigger->first == StringId{string}; ++trigger)
      book_.triggered.values.push_back(trigger->second);
    book_.triggered.EndList();
  }
}

}  // namespace nerode::internal
