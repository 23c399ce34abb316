// Thompson's construction.

#ifndef NERODE_NFA_THOMPSON_H_
#define NERODE_NFA_THOMPSON_H_

#include <cstdint>
#include <span>

#include "nfa/nfa.h"
#include "syntax/expr.h"

namespace nerode::internal {

// What becomes of a turn of a repeat that reads nothing. The last two need tags, and hold only
// for the repeats that have Expr::loops_as_perl.
enum class EmptyTurnRule : uint8_t {
  kIsDropped,      // As in RE2, where it meets a state that has been seen.
  kEndsLoop,       // As in Perl: it counts, and is the last.
  kEndsAnyRepeat,  // As in Python: the same in a repeat with an upper bound.
};

// Returns the NFA for the alternation of `patterns`, with one accepting state for each. The order
// of every split's edges is the pattern's order of preference. Linear in the patterns' weight.
//
// With `share_prefixes`, alternatives that begin alike form a trie, as far as that keeps their
// order of preference. A list of words then has few states active at a time. Without it, the start
// is a chain of splits, of which each leads to the next pattern or on to the rest.
ThompsonNfa BuildThompsonNfa(const ExprPool& pool, std::span<const ExprId> patterns,
                             bool share_prefixes, EmptyTurnRule rule = EmptyTurnRule::kIsDropped);

// Whether all that no plain DFA could run in the pool is lookahead at one character, possessive
// runs and Perl's `$`. Under kIsDropped those become peeks, but for `$`, which then never holds.
bool OnlyPeeks(const ExprPool& pool);

// As BuildThompsonNfa with shared prefixes, and as if no group captured. Then `(one)|(two)` has
// prefixes too.
ThompsonNfa BuildNfaWithoutGroups(const ExprPool& pool, std::span<const ExprId> patterns);

}  // namespace nerode::internal

#endif  // NERODE_NFA_THOMPSON_H_
