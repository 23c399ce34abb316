#include "compile/compiled_pattern.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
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

EmptyMatchRule EmptyMatchRuleOf(Syntax syntax) {
  if (syntax == Syntax::kOniguruma) return EmptyMatchRule::kSkipsChar;
  return syntax == Syntax::kPerl || syntax == Syntax::kPython ? EmptyMatchRule::kNotTwice
                                                              : EmptyMatchRule::kNotAfterMatch;
}

template <typename Predicate>
bool HasNode(const ExprPool& pool, Predicate is_it) {
  for (uint32_t i = 0; i < pool.size(); ++i) {
    if (is_it(ExprId{i}, pool[ExprId{i}])) return true;
  }
  return false;
}

bool HasMark(const ExprPool& pool, Mark mark) {
  return HasNode(pool, [&](ExprId /*id*/, const Expr& expr) {
    return expr.kind == ExprKind::kMark && expr.mark == mark;
  });
}

bool IsBeyondDfas(const ExprPool& pool, std::span<const ExprId> roots, Syntax syntax) {
  return std::ranges::any_of(roots,
                             [&](ExprId root) { return IsRootBeyondDfas(pool[root], syntax); }) ||
         HasNode(pool, [&](ExprId id, const Expr& /*expr*/) { return IsNodeBeyondDfas(pool, id); });
}

size_t MaxColumnBytes(const Options& options) {
  return std::max(options.max_nfa_states / kStatesPerColumnByte, kSmallColumn);
}

bool SharesPrefixes(const Options& options) {
  return options.optimizations.prefix_sharing && options.engine != Engine::kNfa;
}

// It reads only the members that come before the NFA.
ThompsonNfa NfaOf(const CompiledPattern& compiled) {
  const ExprPool& pool = compiled.pool;
  const std::vector<ExprId>& roots = compiled.roots;
  const Options& options = compiled.options;
  if (!compiled.nfa_has_groups) return BuildNfaWithoutGroups(pool, roots);
  if (!compiled.is_beyond_dfas) return BuildThompsonNfa(pool, roots, SharesPrefixes(options));
  return BuildThompsonNfa(pool, roots, /*share_prefixes=*/false, compiled.empty_turn_rule);
}

}  // namespace

CompiledPattern::CompiledPattern(ExprPool parsed_pool, std::span<const ParsedPattern> patterns,
                                 const Options& chosen_options, const Tuning& chosen_tuning,
                                 bool notes_last_group)
    : options(chosen_options),
      tuning(&chosen_tuning),
      pool(std::move(parsed_pool)),
      roots(RootsOf(patterns)),
      groups(std::make_shared<GroupNames>(patterns)),
      slot_count(std::max(kMinSlots, 2 * groups->max_count())),
      is_beyond_dfas(notes_last_group || IsBeyondDfas(pool, roots, options.syntax)),
      empty_turn_rule(!is_beyond_dfas                     ? EmptyTurnRule::kIsDropped
                      : options.syntax == Syntax::kPython ? EmptyTurnRule::kEndsAnyRepeat
                                                          : EmptyTurnRule::kEndsLoop),
      nfa_has_groups(is_beyond_dfas || !SharesPrefixes(options) ||
                     groups->max_count() <= tuning->shared_nfa_groups),
      nfa(NfaOf(*this)),
      alphabet(nfa.sets, nfa.looks, options.encoding),
      preference(PreferenceOf(patterns, options)),
      text_encoding(options.encoding),
      vector_target(BestVectorTarget(options.optimizations.max_vector_bits)),
      trusts_origin(options.optimizations.start_tracking || options.engine == Engine::kNfa ||
                    is_beyond_dfas) {
  const IdVector<ExprId, Facts> facts_of_nodes = DeriveFacts(pool, options.encoding);
  facts = FactsOfAny(facts_of_nodes, roots);
  if (is_beyond_dfas) {
    ranked = RankedNfa::Build(nfa, pool,
                              {.pattern_count = roots.size(),
                               .prefers_longest = preference == Preference::kLongest,
                               .notes_last_group = notes_last_group,
                               .max_column_bytes = MaxColumnBytes(options)});
    empty_match_rule = EmptyMatchRuleOf(options.syntax);
    has_search_start = HasMark(pool, Mark::kSearchStart);
    has_keep = HasMark(pool, Mark::kKeep);
    only_peeks = facts.min_bytes > 0 && OnlyPeeks(pool) &&
                 std::ranges::count(nfa.tags, NfaTag::Kind::kTurnEnd, &NfaTag::kind) == 0;
  }
  if (options.engine == Engine::kNfa) return;
  if (IgnoresAllButAscii(nfa, facts) && !has_search_start) text_encoding = Encoding::kLatin1;
  if (options.optimizations.fixed_groups && groups->max_count() > 1 && !is_beyond_dfas) {
    fixed_groups = FixedGroups(pool, facts_of_nodes, roots, *groups);
  }
}

bool IsRootBeyondDfas(const Expr& root, Syntax syntax) {
  return root.nullable && EmptyMatchRuleOf(syntax) != EmptyMatchRule::kNotAfterMatch;
}

bool IsNodeBeyondDfas(const ExprPool& pool, ExprId id) {
  const Expr& expr = pool[id];
  return expr.kind >= ExprKind::kLookahead ||
         (expr.kind == ExprKind::kRepeat && expr.loops_as_perl && expr.max - expr.min > 1 &&
          pool[pool.Child(id)].nullable);
}

// Tags may triple the states. Each has a node for every loop around it and a twin of that, and a
// node has a fate and a cell.
bool MayBeTooLargeForLookaround(const Expr& root, const Options& options) {
  constexpr double kBytes = 3 * 2 * (sizeof(uint16_t) + sizeof(ptrdiff_t));
  const double states = root.weight + 4.0;
  return kBytes * states * states > static_cast<double>(MaxColumnBytes(options));
}

absl::Status TooLargeForLookaround(const Options& options) {
  return absl::ResourceExhaustedError(
      absl::StrCat("the pattern is too large to run with lookaround (max_nfa_states is ",
                   options.max_nfa_states, ")"));
}

size_t CompiledPattern::HeapBytes() const {
  size_t source_bytes = ReservedBytes(sources);
  for (const std::string& source : sources) source_bytes += source.size();
  return source_bytes + pool.HeapBytes() + ReservedBytes(roots) + sizeof(GroupNames) +
         groups->HeapBytes() + fixed_groups.HeapBytes() + nfa.HeapBytes() + alphabet.HeapBytes() +
         (ranked ? ranked->HeapBytes() : 0);
}

}  // namespace nerode::internal
