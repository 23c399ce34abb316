// Reads each rule once, and decides how it is to be found.

#ifndef NERODE_PLAN_RULE_BOOK_WRITER_H_
#define NERODE_PLAN_RULE_BOOK_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "base/intern_table.h"
#include "plan/rule_book.h"
#include "syntax/parse.h"

namespace nerode::internal {

class RuleBookWriter {
 public:
  // `book` has its options and its sources.
  explicit RuleBookWriter(RuleBook& book) : book_(book) {}

  void Write() &&;

 private:
  // What the nodes of a rule have, within lookaround too.
  struct Traits {
    bool is_beyond_dfas = false;
    bool needs_previous = false;  // Where its previous match ended matters.
    bool crosses_lines = false;
    bool looks_ahead = false;
    bool has_gap = false;    // A count that is likely to make a DFA explode.
    uint32_t look_back = 0;  // In characters. May be kUnbounded.
  };

  struct ReadRule {
    RuleId rule;
    Traits traits;
  };

  void KeepEach();
  RuleId WriteBatch(RuleId first);
  std::optional<Traits> Read(RuleId rule, ExprPool& pool);
  Traits TraitsOf(const ExprPool& pool, ExprId first, ExprId root) const;
  void Refuse(RuleId rule, const absl::Status& error);
  void PlanTriggered(const ReadRule& read, const Facts& facts, const RuleFormula& formula);
  void PlanLoner(RuleId rule, bool suits_team);
  StringId Intern(const MaskedString& string);
  void CoverReach(const RuleReach& reach);
  void FormTeams();
  void ListTriggers();

  RuleBook& book_;
  IdVector<RuleId, ParsedPattern> parsed_;
  InternTable<StringId, MaskedString> strings_;
  IdVector<StringId, uint32_t> uses_;
  std::vector<std::pair<StringId, RuleId>> triggers_;
  std::vector<bool> far_reaches_;  // For each of `reaches_`.
  size_t endless_reaches_ = 0;
  std::vector<size_t> team_candidates_;  // Places among the loners.
  InternTable<ReachId, RuleReach> reaches_;
  InternTable<RuleGuardId, RuleGuard> guards_;
  InternTable<CharSetId, CharSet> runs_;
};

}  // namespace nerode::internal

#endif  // NERODE_PLAN_RULE_BOOK_WRITER_H_
