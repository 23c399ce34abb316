// Works out what a text must hold for a rule to match: one string out of each of a few clauses.

#ifndef NERODE_FILTER_RULE_FORMULA_H_
#define NERODE_FILTER_RULE_FORMULA_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "base/byte_set.h"
#include "base/tuning.h"
#include "compile/byte_view.h"
#include "filter/dictionary.h"
#include "filter/reach.h"
#include "filter/speller.h"
#include "syntax/expr.h"
#include "syntax/look.h"

namespace nerode::internal {

// Within the `span` bytes that begin `from` bytes after a string does, there are `run` of `bytes`
// in a row.
struct RuleGuard {
  friend bool operator==(const RuleGuard&, const RuleGuard&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const RuleGuard& guard) {
    return H::combine(std::move(state), guard.bytes, guard.from, guard.span, guard.run);
  }

  ByteSet bytes;
  int32_t from;
  uint32_t span;
  uint32_t run;
};

// A rule that needs no engine: a string, with an assertion at either end or within a greedy run.
struct PlainForm {
  std::optional<Look> before;
  std::optional<Look> after;
  // The match goes on over this set. With `leads`, the string lies within it, and the match goes
  // back over it too.
  const CharSet* run = nullptr;
  bool leads = false;
};

struct RuleFormula {
  // The rarest clause. It is empty if nothing can match.
  SpeltStrings triggers;
  RuleReach reach;  // Before any of them.
  std::vector<RuleGuard> guards;
  std::vector<SpeltStrings> conditions;  // The other clauses that are worth a test.
  std::optional<PlainForm> plain;
};

class FormulaFinder {
 public:
  // How many of the rules so far need a string. One that many need is likely to be common.
  using UseCount = absl::FunctionRef<size_t(const MaskedString&)>;

  // The arguments outlive it. A clause that is likelier than `trigger_chance` is of no use.
  FormulaFinder(const ByteView& view, Encoding encoding, const Tuning& tuning,
                double trigger_chance, UseCount uses)
      : view_(view),
        pool_(view.pool()),
        tuning_(tuning),
        trigger_chance_(trigger_chance),
        uses_(uses),
        speller_(pool_, encoding, tuning) {}

  // Returns nothing if the rule requires no string that is rare enough to wait for. The time is
  // linear in its weight. A rule with groups, or that is beyond the DFAs, cannot be plain.
  std::optional<RuleFormula> Find(ExprId root, bool may_be_plain);

 private:
  using Items = std::span<const CountedExpr>;

  // The bytes that a part of a match can hold, and how many.
  struct Extent {
    ByteSet bytes;
    Facts facts;
  };

  struct Clause {
    SpeltStrings strings;
    size_t item = 0;   // Where they begin,
    Extent lead = {};  // and what of that item can come before them.
    double chance = 0;
    double cost = 0;
  };

  void Flatten(ExprId id, size_t depth, std::vector<CountedExpr>& items) const;
  Extent ExtentOf(const CountedExpr& item) const;
  Clause Rated(SpeltStrings strings, size_t item) const;
  std::vector<Clause> ClausesOf(Items items, size_t depth);
  std::optional<Clause> ClauseOfBranches(ExprId alternation, size_t depth);
  std::optional<RuleFormula> AsPlain(Items items);
  void AppendTo(RuleReach& reach, const CountedExpr& item) const;
  RuleReach ReachOf(Items items, const Clause& clause) const;
  std::vector<RuleGuard> GuardsOf(Items items, const Clause& clause) const;

  const ByteView& view_;
  const ExprPool& pool_;
  const Tuning& tuning_;
  const double trigger_chance_;
  UseCount uses_;
  Speller speller_;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_RULE_FORMULA_H_
