// Assembles an expression from atoms, operators and parentheses, in the order of the pattern. Every
// syntax uses it, so precedence, limits and the shape of the tree are settled in one place.
// special_groups.cc has the part for lookaround and the other groups that are not plain.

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

// What a group does with its body, beside capturing it.
enum class GroupKind : uint8_t {
  kPlain,
  kBranchReset,  // Each branch numbers its groups from the same start.
  kConditional,  // A lookaround, what follows if it holds, and perhaps a branch for if it does not.
  kAtomic,
  kLookahead,
  kLookbehind,
};

inline PatternToken RepeatToken(TokenKind kind, PatternSpan span, Repetition repetition) {
  PatternToken token = {.kind = kind, .span = span, .min = repetition.min};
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
  const Options& options() const { return options_; }
  void AddLook(Look look) { Add(pool_.Assert(look)); }
  void AddEmpty() { Add(ExprPool::Empty()); }
  // Refuses \K and \G where they cannot be.
  void AddMark(size_t at, Mark mark);

  void OpenGroup(size_t at) { Open(at, kNoCapture); }
  // `negated` is for a lookaround.
  void OpenGroup(size_t at, GroupKind kind, bool negated);
  // An empty `name` is none.
  void OpenCapture(size_t at, std::string_view name);
  void CloseGroup(size_t at);

  // These two apply to the last atom or group. The second leaves one that is a single character.
  void Repeat(size_t at, Repetition repetition);
  void MakeAtomic();
  // Applies to the next atom or group.
  void Complement(size_t at);
  // The operators `&` and `|`.
  void Intersect(size_t at);
  void Alternate();

  ParsedPattern Finish() &&;

  // The number that the next group to capture will have.
  uint32_t next_group() const { return result_.group_count; }
  bool in_lookbehind() const { return frame_.in_lookbehind; }

 private:
  static constexpr uint32_t kNoCapture = 0;

  // A `~` or a run of `&` whose operands are still being read.
  struct PendingOperator {
    size_t at;
    uint32_t first_group;   // Groups from this one on lie in the operands.
    uint32_t atoms_before;  // The value of `atoms_without_dfa_` before the operands.
  };

  // An open group, or the whole pattern.
  struct Frame {
    size_t at = 0;
    uint32_t group = kNoCapture;
    uint32_t first_group_of_branch = 1;
    uint32_t atoms_before_group = 0;  // Earlier values of `atoms_without_dfa_`.
    uint32_t atoms_before_branch = 0;
    GroupKind kind = GroupKind::kPlain;
    bool negated = false;
    bool keeps_own_branches = false;  // Those of a group inside do not become its own.
    bool in_lookaround = false;       // These two count the group itself.
    bool in_lookbehind = false;
    // Where its parts begin on the stacks.
    size_t items = 0;
    size_t conjuncts = 0;
    size_t branches = 0;
    size_t complements = 0;
    size_t last_ampersand = 0;
  };

  // What an open group that is not plain needs besides.
  struct SpecialFrame {
    uint32_t first_group = 0;
    uint32_t end_of_groups = 0;       // In a branch reset, of the branches so far.
    size_t search_starts = 0;         // Where its own begin on that stack.
    std::optional<ExprId> otherwise;  // In a conditional, the opposite of the condition.
  };

  // Saves folding and hashing a character each time that it occurs.
  struct RecentChar {
    uint32_t key;  // The character, and whether its case is ignored.
    ExprId expr;   // Empty() in an unused entry.
  };

  ExprId InternChar(char32_t c, bool case_insensitive);
  void Open(size_t at, uint32_t group);
  void CloseSpecialGroup();
  void StartNextSpecialBranch();
  ExprId MakeLookaround(const Frame& group, const SpecialFrame& special, bool negated);
  bool MergesRepeatsOf(ExprId body) const;
  bool SetsMinimumApart(ExprId body) const;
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
  std::vector<SpecialFrame> special_frames_;
  std::vector<ExprId> items_;      // Of concatenations.
  std::vector<ExprId> conjuncts_;  // Of intersections.
  std::vector<ExprId> branches_;   // Of alternations.
  std::vector<PendingOperator> complements_;
  std::vector<size_t> search_starts_;  // The offset of each \G in the open lookbehinds.
  uint32_t atoms_without_dfa_ = 0;     // Counts the lookarounds and atomic groups.
  uint32_t atoms_before_last_ = 0;     // How many of them came before the last atom or group.
  // Where the last atom or group begins in `items_`, if a repetition may follow.
  std::optional<size_t> last_atom_;
  // Where the branches of a group begin in `branches_`, while the group is all that its parent's
  // current branch holds. If it stays so, they become the parent's own.
  std::optional<size_t> loose_alternation_;

  std::array<RecentChar, 128> recent_chars_ = {};  // Indexed by the character's low bits.
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_EXPR_BUILDER_H_
