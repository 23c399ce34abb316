// Assembles an expression from atoms, operators and parentheses, in the order of the pattern. Every
// syntax uses it, so precedence, limits and the shape of the tree are settled in one place.

#ifndef NERODE_SYNTAX_EXPR_BUILDER_H_
#define NERODE_SYNTAX_EXPR_BUILDER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/expr.h"
#include "syntax/ledger.h"
#include "syntax/look.h"
#include "syntax/parse.h"
#include "unicode/char_set.h"

namespace nerode::internal {

struct Repetition {
  uint32_t min = 0;
  uint32_t max = kUnbounded;
  bool greedy = true;
};

inline PatternToken RepeatToken(PatternSpan span, Repetition repetition, bool lazy) {
  PatternToken token = {.kind = lazy ? TokenKind::kLazyRepeat : TokenKind::kRepeat,
                        .span = span,
                        .min = repetition.min};
  if (repetition.max != kUnbounded) token.max = repetition.max;
  return token;
}

// The parts of all open groups wait on shared stacks. A group that does not capture just leaves its
// parts there, which splices it into its parent for nothing and keeps the tree flat.
//
// Errors go to the cursor; `at` is the offset that they point to.
class ExprBuilder {
 public:
  ExprBuilder(PatternCursor& in, const Options& options, ExprPool& pool, Ledger& ledger,
              const OperatorResolver& resolve);

  void AddChar(char32_t c, bool case_insensitive);
  // Returns the atom for `set`, less the code points that the encoding lacks.
  ExprId Intern(CharSet set);
  void Add(ExprId atom);
  void AddChars(CharSet set) { Add(Intern(std::move(set))); }
  void AddLook(Look look) { Add(pool_.Assert(look)); }
  void AddEmpty() { Add(ExprPool::Empty()); }

  void OpenGroup(size_t at);
  // An empty `name` is none.
  void OpenCapture(size_t at, std::string_view name);
  void CloseGroup(size_t at);

  // Applies to the last atom or group.
  void Repeat(size_t at, Repetition repetition);
  // Applies to the next atom or group.
  void Complement(size_t at);
  // The operators `&` and `|`.
  void Intersect(size_t at);
  void Alternate();

  ParsedPattern Finish() &&;

 private:
  static constexpr uint32_t kNoCapture = 0;

  // A `~` or a run of `&` whose operands are still being read.
  struct PendingOperator {
    size_t at;
    uint32_t first_group;  // Groups from this one on lie in the operands.
  };

  // An open group, or the whole pattern.
  struct Frame {
    size_t at = 0;
    uint32_t group = kNoCapture;
    uint32_t first_group_of_branch = 1;
    // Where its parts begin on the stacks.
    size_t items = 0;
    size_t conjuncts = 0;
    size_t branches = 0;
    size_t complements = 0;
    size_t last_ampersand = 0;
  };

  // Saves folding and hashing a character each time that it occurs.
  struct RecentChar {
    uint32_t key;  // The character, and whether its case is ignored.
    ExprId expr;   // Empty() in an unused entry.
  };

  ExprId InternChar(char32_t c, bool case_insensitive);
  void Open(size_t at, uint32_t group);
  void EndAtom(size_t first_item);
  void ApplyComplements(size_t first_item);
  void EndConjunct();
  void EndBranch();
  void SealAlternation();
  void RefuseDanglingComplement();
  ExprId PopConcat(size_t first_item);
  ExprId PopAlternation(size_t first_branch);
  ExprId Resolve(LanguageOperator op, PendingOperator pending, std::span<const ExprId> operands);
  void CountPart();
  void CheckWeight(size_t at, ExprId expr);
  void FailAtOperator(size_t at, std::string_view cause);
  void FailAsTooLarge(size_t at);

  PatternCursor& in_;
  const Options& options_;
  ExprPool& pool_;
  Ledger& ledger_;
  const OperatorResolver& resolve_;
  ParsedPattern result_;

  Frame frame_;
  std::vector<Frame> outer_frames_;
  std::vector<ExprId> items_;      // Of concatenations.
  std::vector<ExprId> conjuncts_;  // Of intersections.
  std::vector<ExprId> branches_;   // Of alternations.
  std::vector<PendingOperator> complements_;
  // Where the last atom or group begins in `items_`, if a repetition may follow.
  std::optional<size_t> last_atom_;
  // Where the branches of a group begin in `branches_`, while the group is all that its parent's
  // current branch holds. If it stays so, they become the parent's own.
  std::optional<size_t> loose_alternation_;

  std::array<RecentChar, 128> recent_chars_ = {};  // Indexed by the character's low bits.
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_EXPR_BUILDER_H_
