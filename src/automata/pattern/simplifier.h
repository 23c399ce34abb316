// Builds expressions that the algebraic laws have already simplified.
//
//   Simplifier laws;
//   const ExprId a = laws.Chars(CharSet::Of('a'));
//   laws.Union(ExprPool::Empty(), laws.Concat(a, laws.Star(a))) == laws.Star(a);

#ifndef NERODE_AUTOMATA_PATTERN_SIMPLIFIER_H_
#define NERODE_AUTOMATA_PATTERN_SIMPLIFIER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "base/hash_map.h"
#include "syntax/expr.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Equal expressions share an id. Every way of repeating is a kRepeat, so that R*R*, RR* = R*R and
// ε+RR* come down to arithmetic on the bounds; ε+R is a repeat from 0 to 1.
class Simplifier {
 public:
  ExprId Nothing() const { return nothing_; }
  ExprId Chars(const CharSet& set) { return pool_.Chars(set); }
  ExprId Concat(ExprId a, ExprId b);
  ExprId Union(ExprId a, ExprId b) { return Unite(a, b, kMostFactorings); }
  ExprId Star(ExprId body);

  const ExprPool& pool() const { return pool_; }
  // The children of all the nodes made so far, as a measure of memory.
  size_t child_count() const { return child_count_; }

 private:
  using List = std::vector<ExprId>;

  // Factoring unites what is left, which may factor again. This bounds the recursion.
  static constexpr int kMostFactorings = 12;

  // Any expression, seen as a repeat.
  struct Power {
    ExprId base;
    uint32_t min;
    uint32_t max;
  };

  // These add no simplification of their own.
  ExprId Intern(ExprKind kind, std::span<const ExprId> children, uint32_t min = 0,
                uint32_t max = 0);
  ExprId Repeat(const Power& power);

  Power AsPower(ExprId id) const;
  List Parts(ExprId id, ExprKind kind) const;
  size_t Copies(ExprId id, ExprId base) const;
  bool IsWithinStar(ExprId id, ExprId body) const;
  bool Absorbs(ExprId loop, ExprId neighbour) const;
  char32_t FirstSymbol(ExprId id) const;

  ExprId Sequence(List items, std::span<const ExprId> more);
  std::optional<ExprId> JoinNeighbours(ExprId left, ExprId right);
  bool RollIntoRepeat(List& items);

  ExprId Unite(ExprId a, ExprId b, int factorings);
  std::optional<ExprId> JoinAlternatives(ExprId a, ExprId b, int factorings);
  std::optional<ExprId> Factor(ExprId a, ExprId b, int factorings);
  ExprId Choice(List alternatives, bool or_empty);

  ExprPool pool_;
  const ExprId nothing_ = pool_.Chars(CharSet());
  HashMap<std::tuple<ExprKind, uint32_t, uint32_t, List>, ExprId> interned_;
  size_t child_count_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_PATTERN_SIMPLIFIER_H_
