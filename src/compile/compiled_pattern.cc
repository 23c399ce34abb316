#include "compile/compiled_pattern.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "base/heap_bytes.h"
#include "nfa/context.h"
#include "nfa/thompson.h"

namespace nerode::internal {
namespace {

std::vector<ExprId> RootsOf(std::span<const ParsedPattern> patterns) {
  std::vector<ExprId> roots(patterns.size());
  std::ranges::transform(patterns, roots.begin(), &ParsedPattern::root);
  return roots;
}

Preference PreferenceOf(std::span<const ParsedPattern> patterns, const Options& options) {
  const bool longest = options.match_kind == MatchKind::kLeftmostLongest ||
                       std::ranges::any_of(patterns, &ParsedPattern::needs_longest);
  return longest ? Preference::kLongest : Preference::kFirst;
}

// Whether every match is a non-empty string of ASCII, found without telling other characters apart.
bool IgnoresAllButAscii(const ThompsonNfa& nfa, const Facts& facts) {
  return facts.min_bytes > 0 && !Distinguishes(nfa.looks, Context::kNonAsciiWord) &&
         std::ranges::all_of(nfa.sets, &CharSet::IsAscii);
}

}  // namespace

CompiledPattern::CompiledPattern(ExprPool parsed_pool, std::span<const ParsedPattern> patterns,
                                 const Options& chosen_options, const Tuning& chosen_tuning)
    : options(chosen_options),
      tuning(&chosen_tuning),
      pool(std::move(parsed_pool)),
      roots(RootsOf(patterns)),
      groups(std::make_shared<GroupNames>(patterns)),
      slot_count(std::max(kMinSlots, 2 * groups->max_count())),
      nfa(BuildThompsonNfa(pool, roots,
                           options.optimizations.prefix_sharing && options.engine != Engine::kNfa)),
      alphabet(nfa.sets, nfa.looks),
      preference(PreferenceOf(patterns, options)),
      text_encoding(options.encoding),
      vector_target(BestVectorTarget(options.optimizations.max_vector_bits)),
      trusts_origin(options.optimizations.start_tracking || options.engine == Engine::kNfa) {
  const IdVector<ExprId, Facts> facts_of_nodes = DeriveFacts(pool, options.encoding);
  facts = FactsOfAny(facts_of_nodes, roots);
  if (options.engine == Engine::kNfa) return;
  if (IgnoresAllButAscii(nfa, facts)) text_encoding = Encoding::kLatin1;
  if (options.optimizations.fixed_groups && groups->max_count() > 1) {
    fixed_groups = FixedGroups(pool, facts_of_nodes, roots, *groups);
  }
}

size_t CompiledPattern::HeapBytes() const {
  return pool.HeapBytes() + ReservedBytes(roots) + sizeof(GroupNames) + groups->HeapBytes() +
         fixed_groups.HeapBytes() + nfa.HeapBytes() + alphabet.HeapBytes();
}

}  // namespace nerode::internal
