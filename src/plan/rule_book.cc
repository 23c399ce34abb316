#include "plan/rule_book.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/heap_bytes.h"
#include "compile/parse_and_resolve.h"
#include "plan/rule_book_writer.h"

namespace nerode::internal {
namespace {

// One pattern that calls for the longest match makes all of a set take it.
Options OptionsOfEach(const CompiledPattern& set) {
  Options options = set.options;
  if (set.preference == Preference::kLongest) options.match_kind = MatchKind::kLeftmostLongest;
  return options;
}

}  // namespace

RuleBook::RuleBook(std::span<const std::string> rules, const Options& chosen_options,
                   const Tuning& chosen_tuning)
    : options(chosen_options),
      tuning(&chosen_tuning),
      has_run(ChooseHasRunKernel(BestVectorTarget(options.optimizations.max_vector_bits))),
      run_begin(ChooseRunBeginKernel(BestVectorTarget(options.optimizations.max_vector_bits))),
      first_triggered(static_cast<RuleId>(rules.size())) {
  for (const std::string& rule : rules) {
    sources.values.insert(sources.values.end(), rule.begin(), rule.end());
    sources.EndList();
  }
  RuleBookWriter(*this).Write();
}

RuleBook::RuleBook(const CompiledPattern& set)
    : RuleBook(set.sources, OptionsOfEach(set), *set.tuning) {}

std::shared_ptr<const CompiledPattern> RuleBook::Compile(UnitId unit) const {
  const RuleId rule{Index(unit)};
  if (Index(rule) < kept.size() && kept[rule] != nullptr) return kept[rule];
  ExprPool pool;
  std::vector<ParsedPattern> parsed;
  for (const RuleId member : Index(rule) < rule_count()
                                 ? std::span(&rule, 1)
                                 : teams[static_cast<TeamId>(Index(unit) - rule_count())]) {
    // It has been parsed before.
    parsed.push_back(*ParseAndResolve(SourceOf(member), options, pool));
  }
  return Compile(std::move(pool), parsed);
}

std::shared_ptr<const CompiledPattern> RuleBook::Compile(
    ExprPool pool, std::span<const ParsedPattern> parsed) const {
  Options own = options;
  own.max_cache_bytes /= kCachePartsOfRules;
  return std::make_shared<const CompiledPattern>(std::move(pool), parsed, own, *tuning);
}

size_t RuleBook::EarliestStart(const uint8_t* text, size_t floor, size_t at,
                               bool with_far_rules) const {
  if (with_far_rules && has_boundless_reach) return floor;
  size_t earliest = at;
  const auto follow = [&](const RuleReach& reach) {
    if (earliest > floor && (reach.max_bytes() == kUnbounded || reach.max_bytes() > at - earliest))
      earliest = std::min(earliest, reach.EarliestStart(text, floor, at, run_begin));
  };
  if (with_far_rules) std::ranges::for_each(far_reaches, follow);
  std::ranges::for_each(widest_reaches, follow);
  return earliest;
}

size_t RuleBook::HeapBytes() const {
  size_t bytes = sources.HeapBytes() + groups->HeapBytes() + dictionary.HeapBytes() +
                 triggered.HeapBytes() + conditions.HeapBytes() + teams.HeapBytes() +
                 ReservedBytes(errors, plans, reaches, guards, runs, widest_reaches, loners, kept,
                               far_reaches, far_rules);
  for (const CharSet& run : runs) bytes += run.HeapBytes();
  for (const auto& compiled : kept) bytes += compiled != nullptr ? compiled->HeapBytes() : 0;
  return bytes;
}

}  // namespace nerode::internal
