#include "plan/strategy.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>

#include "absl/strings/str_cat.h"
#include "base/assert.h"

namespace nerode::internal {
namespace {

class StrategyWriter {
 public:
  StrategyWriter(const CompiledPattern& compiled, const Evidence& evidence, InputShape shape)
      : compiled_(compiled),
        allowed_(compiled.options.optimizations),
        tuning_(*compiled.tuning),
        evidence_(evidence),
        factors_(evidence.filters != nullptr && evidence.filters->factors
                     ? &*evidence.filters->factors
                     : nullptr),
        shape_(shape) {}

  Strategy Write(Operation operation) && {
    if (operation == Operation::kLocate) {
      Add<BackwardDfa, Goal::kSpan>(Feed::kAllAtOnce);
    } else if (operation == Operation::kStream || operation == Operation::kStreamEnd) {
      // A stream has to know what is undecided at the end of a chunk, which only the DFAs tell.
      if (operation == Operation::kStream && !compiled_.facts.begins_text) ChooseFilter();
      AddDfaStages<Goal::kEnd, Goal::kEnds>(/*is_impatient=*/false);
      Add<ResumingDfa, Goal::kEnds>(Feed::kStrides);
    } else if (compiled_.options.engine == Engine::kNfa) {
      WriteReference(operation);
    } else if (operation == Operation::kFullMatch) {
      Add<WholeDfa, Goal::kWhole>(Feed::kAllAtOnce);
    } else if (operation == Operation::kDescribe) {
      WriteDescribe();
    } else if (operation == Operation::kPatterns) {
      WritePatterns();
    } else {
      WriteSearch(operation);
    }
    const Stage& first = strategy_.stages[0];
    strategy_.has_one_window =
        first.feed < Feed::kFiltered && strategy_.scope != Scope::kTextEnd &&
        (shape_ != InputShape::kLong || strategy_.scope == Scope::kTextStart);
    return strategy_;
  }

 private:
  template <typename E, Goal kGoal>
  void Add(Feed feed, Terms terms = {}) {
    static_assert(E::kGoals.Has(kGoal));
    NERODE_ASSERT(strategy_.size < Strategy::kMaxStages);
    NERODE_ASSERT(feed != Feed::kFiltered || E::kFilteredGoals.Has(kGoal));
    strategy_.stages[strategy_.size++] = {kIdOf<E>, kGoal, feed, terms};
  }

  // Nothing but Pike's machine, with no use of any fact.
  void WriteReference(Operation operation) {
    if (operation == Operation::kFullMatch) return Add<PikeMachine, Goal::kWhole>(Feed::kAllAtOnce);
    if (operation == Operation::kDescribe) return Add<PikeMachine, Goal::kGroups>(Feed::kAllAtOnce);
    if (operation == Operation::kPatterns)
      return Add<PikeMachine, Goal::kPatterns>(Feed::kAllAtOnce);
    Add<PikeMachine, Goal::kEnd>(Feed::kAllAtOnce);
  }

  void WriteSearch(Operation operation) {
    const bool is_anchored = shape_ == InputShape::kAnchored;
    if (compiled_.facts.begins_text) {
      strategy_.scope = Scope::kTextStart;
    } else if (SearchesBackward(compiled_) && !is_anchored) {
      // Only a forward engine can tell which pattern it is.
      if (operation == Operation::kTest || compiled_.roots.size() == 1) {
        return Add<BackwardDfa, Goal::kSpan>(Feed::kAllAtOnce);
      }
      strategy_.scope = Scope::kTextEnd;
    }
    strategy_.screens = shape_ == InputShape::kShort && TakesFirstHits() &&
                        !(compiled_.facts.begins_text && evidence_.most_texts_pass_screen);
    if (!is_anchored && strategy_.scope == Scope::kAnywhere) ChooseFilter();
    const bool wants_groups = operation == Operation::kCapture && NeedsEngineForGroups();
    const bool is_gap_pattern = IsGapPattern();
    if (is_gap_pattern) {
      if (IsFiltered()) AddDirectStage(wants_groups, /*is_filtered=*/true, tuning_.filter_terms);
      AddDirectStage(wants_groups, /*is_filtered=*/false,
                     HasWideGap() ? Late(tuning_.late_direct_terms) : tuning_.direct_terms);
    } else if (wants_groups) {
      AddGroupStage();
    }
    if (!(is_gap_pattern && HasWideGap())) {
      const bool has_way_out =
          MayGoDirect(tuning_.late_direct_branches) || MayUseBits() || MaySimulate();
      operation == Operation::kTest ? AddDfaStages<Goal::kAny, Goal::kAny>(has_way_out)
                                    : AddDfaStages<Goal::kEnd, Goal::kEnds>(has_way_out);
      if (MayBeCostly() && MayGoDirect(tuning_.late_direct_branches))
        AddDirectStage(wants_groups, IsFiltered(), Late(tuning_.late_direct_terms));
    }
    if (MayBeCostly() && MayUseBits())
      Add<BitNfa, Goal::kEnds>(Feed::kStrides, Late(tuning_.bit_terms));
    if (MayBeCostly() && !MayUseBits() && MaySimulate()) {
      Add<PikeMachine, Goal::kEnd>(Feed::kStrides, Late(tuning_.pike_terms));
    }
    Add<ResumingDfa, Goal::kEnds>(Feed::kStrides);
  }

  void WriteDescribe() {
    const bool is_direct_first = PrefersDirect();
    if (is_direct_first) Add<DirectMatcher, Goal::kGroups>(Feed::kAllAtOnce, tuning_.direct_terms);
    if (allowed_.tagged_dfa) Add<GroupDfa, Goal::kGroups>(Feed::kAllAtOnce, tuning_.guess_terms);
    if (MayGoDirect(kUnbounded))
      Add<DirectMatcher, Goal::kGroups>(Feed::kAllAtOnce, Late(tuning_.late_direct_terms));
    Add<PikeMachine, Goal::kGroups>(Feed::kAllAtOnce);
  }

  void WritePatterns() {
    if (compiled_.facts.begins_text) {
      strategy_.scope = Scope::kTextStart;
    } else if (shape_ != InputShape::kAnchored) {
      if (factors_ != nullptr) {
        strategy_.filter = FilterKind::kFactors;
        Add<ListingDfa, Goal::kPatterns>(Feed::kFiltered, tuning_.set_filter_terms);
      }
      if (compiled_.roots.size() >= tuning_.split_patterns && allowed_.factor_filter) {
        Add<SplitDfa, Goal::kPatterns>(Feed::kAllAtOnce, tuning_.split_terms);
      }
    }
    Add<ListingDfa, Goal::kPatterns>(Feed::kAllAtOnce);
  }

  bool TakesFirstHits() const {
    return allowed_.short_texts && factors_ != nullptr && factors_->scanner().has_fingerprint();
  }

  // The start filter is there only if it is the cheaper, but it takes a while to get going.
  void ChooseFilter() {
    const bool is_long = shape_ == InputShape::kLong;
    if (is_long && evidence_.filters != nullptr && evidence_.filters->starts) {
      strategy_.filter = FilterKind::kStartMasks;
    } else if (!is_long && TakesFirstHits()) {
      strategy_.filter = FilterKind::kFirstHits;
    } else if (factors_ != nullptr) {
      strategy_.filter =
          factors_->marks_starts() ? FilterKind::kFactorStarts : FilterKind::kFactors;
    }
  }

  bool IsFiltered() const { return strategy_.filter != FilterKind::kNone; }
  bool IsExact() const {
    return IsFiltered() && strategy_.filter != FilterKind::kStartMasks && factors_->exact();
  }
  bool HasOneStart() const {
    return shape_ == InputShape::kAnchored || strategy_.scope != Scope::kAnywhere;
  }

  bool NeedsEngineForGroups() const {
    if (compiled_.groups->max_count() == 1) return false;
    return !compiled_.fixed_groups.covers_all() || (HasOneStart() && PrefersDirect());
  }

  // Someone who has asked for one of the DFAs gets it.
  bool MayGoDirect(uint32_t max_branches) const {
    return tuning_.direct_matcher && compiled_.options.engine == Engine::kAuto &&
           DirectMatcher::Suits(compiled_) && compiled_.facts.branches <= max_branches;
  }
  bool MayUseBits() const {
    return tuning_.bit_nfa && compiled_.options.engine == Engine::kAuto && BitNfa::Suits(compiled_);
  }
  // Pike's machine tries every alternative on every character, which a subset step need not.
  bool MaySimulate() const {
    return compiled_.options.engine == Engine::kAuto &&
           compiled_.facts.branches <= tuning_.direct_branches;
  }

  // A lexer's matches are many and short, and the tagged DFA tells them apart with no branch.
  bool IsLexer() const {
    const bool is_choice = compiled_.roots.size() != 1 ||
                           compiled_.pool[compiled_.roots[0]].kind == ExprKind::kAlternate;
    return is_choice && compiled_.facts.branches >= tuning_.lexer_branches &&
           compiled_.groups->max_count() <= tuning_.tagged_groups;
  }
  bool PrefersDirect() const {
    return SuitsDirect() &&
           (!evidence_.direct_is_demoted || compiled_.groups->max_count() > tuning_.tagged_groups);
  }
  bool SuitsDirect() const {
    return !IsLexer() && MayGoDirect(compiled_.groups->max_count() > tuning_.tagged_groups
                                         ? kUnbounded
                                         : tuning_.direct_branches);
  }

  // One pass finds both a match and its groups, if few attempts fail before it.
  void AddGroupStage() {
    if (!HasOneStart() && (!allowed_.start_guessing || IsExact())) return;
    const Feed feed = IsFiltered() ? Feed::kFiltered : Feed::kStrides;
    if (PrefersDirect()) {
      Add<DirectMatcher, Goal::kGroups>(feed, tuning_.direct_terms);
    } else if (allowed_.tagged_dfa && (HasOneStart() || compiled_.facts.min_bytes > 0)) {
      Add<GroupDfa, Goal::kGroups>(feed, tuning_.guess_terms);
    }
  }

  template <Goal kOne, Goal kMany>
  void AddDfaStages(bool is_impatient) {
    Terms filter_terms = tuning_.filter_terms;
    Terms dfa_terms = tuning_.dfa_terms;
    filter_terms.log_rate += LogDfaCost(compiled_);
    filter_terms.is_impatient = dfa_terms.is_impatient = is_impatient;
    if (IsFiltered())
      Add<ForwardDfa, kOne>(IsExact() ? Feed::kFilterOnly : Feed::kFiltered, filter_terms);
    if (evidence_.has_minimized_table && allowed_.lanes && shape_ == InputShape::kLong &&
        !HasOneStart()) {
      Add<LaneDfa, kMany>(Feed::kStrides, tuning_.lane_terms);
    }
    if (allowed_.match_batching) {
      Add<ForwardDfa, kMany>(Feed::kStrides, dfa_terms);
    } else {
      Add<ForwardDfa, kOne>(Feed::kStrides, dfa_terms);
    }
  }

  bool HasWideGap() const {
    return compiled_.facts.gap >= tuning_.wide_gap && compiled_.facts.gap != kUnbounded;
  }
  bool MayBeCostly() const {
    return HasWideGap() || (evidence_.dfa_is_costly && !evidence_.has_minimized_table);
  }

  // Something, a gap, and something else; or one long count.
  bool IsGapPattern() const {
    const Facts& facts = compiled_.facts;
    if (!SuitsDirect() || IsExact() || (evidence_.direct_is_demoted && !HasWideGap())) return false;
    if (MayBeCostly()) return facts.choices <= tuning_.costly_gap_choices;
    // Before there are filters, a few states are quicker to make than the direct matcher's steps.
    return evidence_.filters != nullptr && facts.gap >= tuning_.min_gap &&
           facts.choices <= tuning_.gap_choices &&
           (facts.positions > 1 || facts.min_bytes >= tuning_.min_gap);
  }

  void AddDirectStage(bool wants_groups, bool is_filtered, Terms terms) {
    const Feed feed = is_filtered ? Feed::kFiltered : Feed::kStrides;
    if (wants_groups) return Add<DirectMatcher, Goal::kGroups>(feed, terms);
    is_filtered ? Add<DirectMatcher, Goal::kEnd>(feed, terms)
                : Add<DirectMatcher, Goal::kEnds>(feed, terms);
  }

  // The terms of a stage that has little but a simulation after it.
  Terms Late(Terms terms) const {
    const int log_states = static_cast<int>(std::bit_width(compiled_.nfa.states.size()));
    terms.log_rate = static_cast<uint8_t>(
        std::clamp<int>(log_states - tuning_.log_states_per_step, terms.log_rate, kMaxLogRate));
    return terms;
  }

  const CompiledPattern& compiled_;
  const Optimizations& allowed_;
  const Tuning& tuning_;
  const Evidence& evidence_;
  const FactorFilter* factors_;
  const InputShape shape_;
  Strategy strategy_ = {};
};

}  // namespace

Strategy MakeStrategy(const CompiledPattern& compiled, const Evidence& evidence,
                      Operation operation, InputShape shape) {
  return StrategyWriter(compiled, evidence, shape).Write(operation);
}

std::string Describe(const Strategy& strategy) {
  constexpr std::array<const char*, kFilterKindCount> kFilterNames = {"", "bit masks", "factors",
                                                                      "factors", "first hits"};
  constexpr std::array kScopeNames = {"",
                                      "at the start only: ", "read backward from the end, then "};
  const char* const filter = kFilterNames[Index(strategy.filter)];
  std::string text = kScopeNames[Index(strategy.scope)];
  if (strategy.screens && strategy.filter == FilterKind::kNone) text += "if it has a factor, ";
  for (const Stage& stage : strategy.list()) {
    if (&stage != strategy.stages.data()) text += " > ";
    if (stage.feed == Feed::kFilterOnly) {
      absl::StrAppend(&text, filter, " alone");
      continue;
    }
    if (stage.feed == Feed::kFiltered) absl::StrAppend(&text, filter, " + ");
    text += AllEngines::kNames[Index(stage.engine)];
  }
  return text;
}

}  // namespace nerode::internal
