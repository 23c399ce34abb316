// What compiling makes of independent rules: one dictionary of their strings, and for each rule a
// plan of what to do where they occur. It holds no automaton, and never changes.

#ifndef NERODE_PLAN_RULE_BOOK_H_
#define NERODE_PLAN_RULE_BOOK_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/id.h"
#include "base/list_table.h"
#include "base/tuning.h"
#include "compile/compiled_pattern.h"
#include "compile/group_names.h"
#include "filter/dictionary.h"
#include "filter/reach.h"
#include "filter/rule_formula.h"
#include "nerode/options.h"
#include "nerode/pattern.h"
#include "scan/run_end.h"

namespace nerode::internal {

using RuleId = PatternId;
// What is prepared as one pattern: a rule, under its own number, or a team.
enum class UnitId : uint32_t {};
enum class ReachId : uint32_t {};
enum class RuleGuardId : uint32_t {};

struct RulePlan {
  static constexpr RuleGuardId kNoGuard{kUnbounded};
  static constexpr CharSetId kNoRun{kUnbounded};

  ReachId reach = {};
  std::array<RuleGuardId, kMaxGuards> guards = {kNoGuard, kNoGuard};
  // Its conditions are those from this one up to the next rule's first.
  uint32_t first_condition = 0;
  // How far an attempt can read, in bytes. May be kUnbounded.
  uint32_t max_read = 0;
  bool crosses_lines = false;  // Or else it reads no line feed.
  bool begins_text = false;
  bool reaches_far = false;  // As in RuleReach::IsFar.
  // As in PlainForm.
  bool is_plain = false;
  bool leads = false;
  std::optional<Look> before;
  std::optional<Look> after;
  CharSetId run = kNoRun;
};

enum class ConditionId : uint32_t {};
enum class TeamId : uint32_t {};

struct RuleBook {
  // A rule that does not compile is listed in `errors`, and never matches. `tuning` outlives it.
  RuleBook(std::span<const std::string> rules, const Options& chosen_options,
           const Tuning& chosen_tuning);
  // The patterns of a set, as rules.
  explicit RuleBook(const CompiledPattern& set);

  size_t rule_count() const { return sources.size(); }
  size_t unit_count() const { return rule_count() + teams.size(); }
  static UnitId UnitOf(RuleId rule) { return UnitId{Index(rule)}; }
  UnitId UnitOf(TeamId team) const { return static_cast<UnitId>(rule_count() + Index(team)); }

  std::string_view SourceOf(RuleId rule) const {
    return {sources[rule].data(), sources[rule].size()};
  }

  // Compiles it afresh, unless the set is so small that it was kept.
  std::shared_ptr<const CompiledPattern> Compile(UnitId unit) const;

  // Where, from `floor` on, a match can begin at the earliest if its trigger is at `at` or later.
  size_t EarliestStart(const uint8_t* text, size_t floor, size_t at, bool with_far_rules) const;

  size_t HeapBytes() const;

  Options options;
  const Tuning* tuning;
  std::vector<RuleError> errors;
  ListTable<RuleId, char> sources;
  std::shared_ptr<const GroupNames> groups;

  Dictionary dictionary;
  ListTable<StringId, RuleId> triggered;  // Ascending.
  IdVector<RuleId, RulePlan> plans;       // With one more at the end.
  ListTable<ConditionId, StringId> conditions;
  IdVector<ReachId, RuleReach> reaches;
  IdVector<RuleGuardId, RuleGuard> guards;
  IdVector<CharSetId, CharSet> runs;
  HasRunKernel has_run;
  RunBeginKernel run_begin;
  std::vector<RuleReach> widest_reaches;  // A few that between them cover all that are not far.
  std::vector<RuleReach> far_reaches;     // These cover the rest.
  bool has_boundless_reach = false;
  std::vector<RuleId> far_rules;
  RuleId first_triggered;           // The number of rules, if there is none.
  size_t look_back = kLongestChar;  // How far a rule with a trigger sees before its match.

  // The rules with no trigger, ascending. A team is some of them, which share a DFA.
  struct Loner {
    RuleId rule;
    std::optional<TeamId> team = {};
    uint32_t place = 0;  // Within that.
  };
  std::vector<Loner> loners;
  ListTable<TeamId, RuleId> teams;
  IdVector<RuleId, std::shared_ptr<const CompiledPattern>> kept;

 private:
  friend class RuleBookWriter;

  std::shared_ptr<const CompiledPattern> Compile(ExprPool pool,
                                                 std::span<const ParsedPattern> parsed) const;
};

}  // namespace nerode::internal

#endif  // NERODE_PLAN_RULE_BOOK_H_
