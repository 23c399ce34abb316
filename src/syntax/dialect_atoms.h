// The atoms of the dialects that are made of several nodes.

#ifndef NERODE_SYNTAX_DIALECT_ATOMS_H_
#define NERODE_SYNTAX_DIALECT_ATOMS_H_

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string_view>

#include "syntax/expr.h"
#include "syntax/expr_builder.h"
#include "syntax/look.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// It adds nodes to the pool of `out`, and nothing to `out` itself.
class DialectAtoms {
 public:
  DialectAtoms(ExprPool& pool, ExprBuilder& out) : pool_(pool), out_(out) {}

  // \R
  ExprId LineBreak();
  // \X: an extended grapheme cluster, as in UAX #29.
  ExprId Grapheme();
  // \b or \B, for the word characters `word`.
  ExprId Boundary(const CharSet& word, bool negated);
  // The start or the end of a word.
  ExprId WordEdge(const CharSet& word, bool is_start);
  // `assertion`, but not at the end of a text that is empty or, with `is_empty` false, is not.
  ExprId UnlessAtTextEnd(ExprId assertion, bool is_empty);

  // These two ignore case by full folding, as Oniguruma does. `set` holds its simple variants.
  ExprId WithLongFolds(const CharSet& set);
  struct FoldedPrefix {
    ExprId atom;
    size_t length;  // The characters of the text that it stands for: one to three.
  };
  FoldedPrefix FoldPrefix(std::u32string_view text);

 private:
  ExprId All(std::initializer_list<ExprId> items) { return pool_.Concat(items); }
  ExprId Any(std::initializer_list<ExprId> branches) { return pool_.Alternate(branches); }
  ExprId Star(ExprId item) { return pool_.Repeat(item, 0, kUnbounded, /*greedy=*/true); }
  ExprId Not(ExprId item) { return pool_.Lookaround(ExprKind::kLookahead, item, true); }
  ExprId HangulSyllable();
  ExprId InAnyCase(std::u32string_view text);

  ExprPool& pool_;
  ExprBuilder& out_;
  std::optional<ExprId> grapheme_;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_ATOMS_H_
