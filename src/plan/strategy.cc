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
  StrategyWriter(const CompiledPattern& compiled, const Evidence& evidence, Operation operation,
                 InputShape shape)
      : compiled_(compiled),
        allowed_(compiled.options.optimizations),
        tuning_(*compiled.tuning),
        evidence_(evidence),
        factors_(evidence.filters != nullptr && evidence.filters->factors
                     ? &*evidence.filters->factors
                     : nullptr),
        shape_(shape),
        is_leftmost_first_(compiled.preference == Preference::kFirst ||
                           compiled.facts.choices == 0 || operation == Operation::kTest ||
                           operation == Operation::kFullMatch) {}

  Strategy Write(Operation operation) && {
    if (compiled_.is_beyond_dfas) {
      WriteBeyondDfas(operation);
    } else if (operation == Operation::kLocate) {
      Add<BackwardDfa, Goal::kSpan>(Feed::kAllAtOnce);
    } else if (operation == Operation::kStream || operation == Operation::kStreamEnd) {
      // A stream has to know what is undecided at the end of a chunk, which only the DFAs tell.
      if (operation == Operation::kStream && !compiled_.facts.begins_text) ChooseFilter();
      // Behind a filter, all that is left for the end is an attempt that lanes cannot guess at.
      may_use_lanes_ = operation == Operation::kStream || evidence_.filters == nullptr ||
                       (factors_ == nullptr && !evidence_.filters->starts);
      AddDfaStages<Goal::kEnd, Goal::kEnds>(Rereading());
      Add<ResumingDfa, Goal::kEnds>(Feed::kStrides);
    } else if (compiled_.options.engine == Engine::kNfa) {
      WriteReference(operation);
    } else if (operation == Operation::kFullMatch) {
      WriteFullMatch();
    } else if (operation == Operation::kDescribe) {
      WriteDescribe();
    } else if (operation == Operation::kPatterns) {
      WritePatterns();
    } else {
      WriteSearch(operation);
    }
    const bool is_at_start = strategy_.scope == Scope::kTextStart;
    strategy_.has_one_match =
        compiled_.facts.min_bytes > 0
            ? is_at_start ||
                  (SearchesBackward(compiled_) && compiled_.options.engine != Engine::kNfa)
            : is_at_start && compiled_.empty_match_rule != EmptyMatchRule::kNotTwice;
    if (allowed_.short_texts && evidence_.filters != nullptr) {
      strategy_.tests_first_byte = (shape_ == InputShape::kAnchored || is_at_start) &&
                                   !evidence_.filters->first_bytes.IsFull();
      strategy_.tests_last_byte =
          (operation == Operation::kFullMatch || compiled_.facts.ends_text) &&
          !evidence_.filters->last_bytes.IsFull();
    }
    strategy_.operation = operation;
    strategy_.shape = shape_;
    return strategy_;
  }

 private:
  template <typename E, Goal kGoal>
  void Add(Feed feed, Role role = Role::kLast, Terms terms = {}) {
    static_assert(E::kGoals.Has(kGoal));
    NERODE_ASSERT(strategy_.size == 0 || strategy_.list().back().role < role);
    NERODE_ASSERT(feed != Feed::kFiltered || E::kFilteredGoals.Has(kGoal));
    strategy_.stages[strategy_.size++] = {kIdOf<E>, kGoal, feed, role, terms};
  }

  // Nothing but Pike's machine, with no use of any fact.
  void WriteReference(Operation operation) {
    if (operation == Operation::kFullMatch) return Add<PikeMachine, Goal::kWhole>(Feed::kAllAtOnce);
    if (operation == Operation::kDescribe) return Add<PikeMachine, Goal::kGroups>(Feed::kAllAtOnce);
    if (operation == Operation::kPatterns)
      return Add<PikeMachine, Goal::kPatterns>(Feed::kAllAtOnce);
    Add<PikeMachine, Goal::kEnd>(Feed::kAllAtOnce);
  }

  // Every stage finds the beginning of a match, and its groups if they are wanted, since neither
  // could be found from its span afterwards.
  void WriteBeyondDfas(Operation operation) {
    const bool is_reference = compiled_.options.engine == Engine::kNfa;
    const bool goes_direct = tuning_.direct_matcher && !is_reference && is_leftmost_first_ &&
                             DirectMatcher::Suits(compiled_);
    const Terms terms = Late(tuning_.late_direct_terms);
    if (operation == Operation::kPatterns)
      return Add<SweepMachine, Goal::kPatterns>(Feed::kAllAtOnce);
    if (operation == Operation::kStream) return Add<SweepMachine, Goal::kGroups>(Feed::kAllAtOnce);
    if (operation == Operation::kFullMatch) {
      if (goes_direct) Add<SpanMatcher, Goal::kWhole>(Feed::kAllAtOnce, Role::kLateTry, terms);
      return Add<SweepMachine, Goal::kWhole>(Feed::kAllAtOnce);
    }
    if (compiled_.facts.begins_text && !is_reference) strategy_.scope = Scope::kTextStart;
    const bool wants_groups = operation == Operation::kCapture && compiled_.groups->max_count() > 1;
    const Feed feed = HasOneStart() ? Feed::kAllAtOnce : Feed::kStrides;
    if (MayRace()) AddRace(wants_groups, Role::kRules);
    if (goes_direct) {
      ChooseScreenAndFilter();
      if (IsFiltered())
        AddDirectStage(wants_groups, Feed::kFiltered, Role::kFilteredFirstTry,
                       tuning_.perl_filter_terms);
      if (tuning_.peeking_dfa && compiled_.only_peeks &&
          compiled_.preference == Preference::kFirst && shape_ == InputShape::kLong &&
          !HasOneStart() && !wants_groups) {
        Add<PeekingDfa, Goal::kEnds>(Feed::kStrides, Role::kDfa, tuning_.peeking_terms);
      }
      AddDirectStage(wants_groups, feed, Role::kLateTry, terms);
    }
    wants_groups ? Add<SweepMachine, Goal::kGroups>(feed) : Add<SweepMachine, Goal::kEnd>(feed);
  }

  void ChooseScreenAndFilter() {
    const bool is_tied = compiled_.facts.begins_text || SearchesBackward(compiled_);
    strategy_.screens = shape_ == InputShape::kShort && TakesFirstHits() &&
                        !(is_tied && evidence_.most_texts_pass_screen);
    if (!HasOneStart() && !is_tied) ChooseFilter();
  }

  void WriteSearch(Operation operation) {
    if (compiled_.facts.begins_text) {
      strategy_.scope = Scope::kTextStart;
    } else if (SearchesBackward(compiled_) && shape_ != InputShape::kAnchored &&
               !LikelyFillsShortText(operation)) {
      if (operation != Operation::kTest && compiled_.roots.size() > 1) {
        // Only a forward engine can tell which pattern it is.
        strategy_.scope = Scope::kTextEnd;
      } else if (MayGoDirectLate()) {
        AddBackwardStage(operation, Role::kBackward, tuning_.sole_dfa_terms);
      } else {
        ChooseScreenAndFilter();
        return AddBackwardStage(operation, Role::kLast, {});
      }
    }
    ChooseScreenAndFilter();
    if (operation == Operation::kTest && SuitsTestingDfa())
      return Add<TestingDfa, Goal::kAny>(Feed::kAllAtOnce);
    const bool wants_groups = operation == Operation::kCapture && NeedsEngineForGroups();
    if (operation != Operation::kTest && SuitsClassFinder())
      Add<ClassFinder, Goal::kEnds>(Feed::kStrides, Role::kOneClass, tuning_.dfa_terms);
    if (RacesFirst()) AddRace(wants_groups, Role::kRules);
    if (IsGapPattern() && HasWideGap() && IsCostly()) {
      AddGapStages(wants_groups, Role::kLateTry, Late(tuning_.late_direct_terms));
    } else {
      AddFirstTries(wants_groups);
      AddDfaAndLateTry(operation, wants_groups);
    }
    AddSimulation();
    Add<ResumingDfa, Goal::kEnds>(Feed::kStrides);
  }

  void AddBackwardStage(Operation operation, Role role, Terms terms) {
    operation == Operation::kTest ? Add<BackwardDfa, Goal::kAny>(Feed::kAllAtOnce, role, terms)
                                  : Add<BackwardDfa, Goal::kSpan>(Feed::kAllAtOnce, role, terms);
  }

  // Then reading backward would only find what the first attempt at the groups does.
  bool LikelyFillsShortText(Operation operation) const {
    return operation == Operation::kCapture && shape_ == InputShape::kShort &&
           allowed_.short_texts && allowed_.start_guessing && compiled_.roots.size() == 1 &&
           NeedsEngineForGroups() && PrefersDirect() &&
           BeginsWithAnyLine(compiled_.pool, compiled_.roots[0]);
  }

  bool SuitsTestingDfa() const {
    return allowed_.short_texts && evidence_.has_minimized_table && !IsFiltered() &&
           (shape_ != InputShape::kLong || HasOneStart()) && !IsGapPattern();
  }

  // A cheap filter is quicker where matches are rare. Giving up would cost a short text too much.
  bool SuitsClassFinder() const {
    return allowed_.class_masks && compiled_.options.engine == Engine::kAuto && !HasOneStart() &&
           (shape_ == InputShape::kLong || !IsUtf8(compiled_.text_encoding)) &&
           (evidence_.filters == nullptr || evidence_.filters->cost > tuning_.dear_filter) &&
           ClassFinder::ShapeOf(compiled_).has_value();
  }

  void AddFirstTries(bool wants_groups) {
    if (IsGapPattern()) return AddGapStages(wants_groups, Role::kFirstTry, tuning_.gap_terms);
    if (wants_groups) AddGroupStage();
  }

  void AddGapStages(bool wants_groups, Role role, Terms terms) {
    if (IsFiltered() && !IsCrowded())
      AddDirectStage(wants_groups, Feed::kFiltered, Role::kFilteredFirstTry, tuning_.filter_terms);
    AddDirectStage(wants_groups, Feed::kStrides, role, terms);
  }

  void AddDfaAndLateTry(Operation operation, bool wants_groups) {
    const bool has_late_try = MayBeCostly() && MayGoDirectLate();
    const bool races_late = MayRace() && !RacesFirst();
    Terms terms = has_late_try ? tuning_.dfa_terms : Rereading();
    terms.is_impatient = MayGoDirectLate() || MayUseBits() || MaySimulate() || races_late;
    operation == Operation::kTest ? AddDfaStages<Goal::kAny, Goal::kAny>(terms)
                                  : AddDfaStages<Goal::kEnd, Goal::kEnds>(terms);
    if (races_late) AddRace(wants_groups, Role::kLateRules);
    if (!has_late_try) return;
    AddDirectStage(wants_groups, IsGapPattern() ? Feed::kStrides : BestFeed(), Role::kLateTry,
                   Late(tuning_.late_direct_terms));
  }

  void AddSimulation() {
    if (MayBeCostly() && MayUseBits()) {
      Add<BitNfa, Goal::kEnds>(Feed::kStrides, Role::kSimulation, Late(tuning_.bit_terms));
    } else if ((IsCostly() || HasWideGap()) && MaySimulate()) {
      Add<PikeMachine, Goal::kEnd>(Feed::kStrides, Role::kSimulation, Late(tuning_.pike_terms));
    }
  }

  void WriteFullMatch() {
    if (MayGoDirectLate()) {
      Add<WholeDfa, Goal::kWhole>(Feed::kAllAtOnce, Role::kDfa, tuning_.sole_dfa_terms);
      Add<WholeMatcher, Goal::kWhole>(Feed::kAllAtOnce, Role::kLateTry,
                                      Late(tuning_.late_direct_terms));
    }
    Add<WholeDfa, Goal::kWhole>(Feed::kAllAtOnce);
  }

  void WriteDescribe() {
    const bool is_direct_first = PrefersDirect();
    if (is_direct_first)
      Add<DirectMatcher, Goal::kGroups>(Feed::kAllAtOnce, Role::kFirstTry, tuning_.direct_terms);
    if (allowed_.tagged_dfa)
      Add<GroupDfa, Goal::kGroups>(Feed::kAllAtOnce, Role::kDfa, tuning_.guess_terms);
    if (MayGoDirect(kUnbounded))
      Add<DirectMatcher, Goal::kGroups>(Feed::kAllAtOnce, Role::kLateTry,
                                        Late(tuning_.late_direct_terms));
    Add<PikeMachine, Goal::kGroups>(Feed::kAllAtOnce);
  }

  void WritePatterns() {
    if (compiled_.facts.begins_text) strategy_.scope = Scope::kTextStart;
    Add<ListingDfa, Goal::kPatterns>(Feed::kAllAtOnce);
  }

  // With many patterns, a state of the DFA or a column of the sweeps can be as large as all of
  // them.
  bool MayRace() const {
    return compiled_.sources.size() >= tuning_.racing_rules && !HasOneStart() &&
           compiled_.options.engine == Engine::kAuto && allowed_.factor_filter &&
           compiled_.facts.min_bytes > 0 && !compiled_.has_keep && !compiled_.has_search_start;
  }

  bool RacesFirst() const {
    const bool is_hopeless = HasWideGap() && compiled_.roots.size() >= tuning_.many_racing_rules;
    return MayRace() && !IsExact() && (IsCostly() || is_hopeless);
  }

  void AddRace(bool wants_groups, Role role) {
    AddDirectStage(wants_groups, Feed::kRules, role, Late(tuning_.race_terms));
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
    } else if (factors_ != nullptr && (is_long || PaysOnShortText(factors_->scanner()))) {
      strategy_.filter =
          factors_->marks_starts() ? FilterKind::kFactorStarts : FilterKind::kFactors;
    }
  }

  bool PaysOnShortText(const StringScanner& scanner) const {
    return scanner.has_fingerprint() || factors_->exact() || IsCostly() ||
           compiled_.is_beyond_dfas ||
           scanner.cost() < tuning_.short_pair_cost * (1 << LogDfaCost(compiled_));
  }

  bool IsFiltered() const { return strategy_.filter != FilterKind::kNone; }
  bool IsCrowded() const {
    return strategy_.filter == FilterKind::kStartMasks &&
           evidence_.filters->cost > tuning_.crowded_filter;
  }
  Feed BestFeed() const { return IsFiltered() ? Feed::kFiltered : Feed::kStrides; }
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
  bool MayDoWithoutStates() const {
    return compiled_.options.engine == Engine::kAuto && is_leftmost_first_;
  }
  bool MayGoDirect(uint32_t max_branches) const {
    return tuning_.direct_matcher && MayDoWithoutStates() && DirectMatcher::Suits(compiled_) &&
           compiled_.facts.branches <= max_branches;
  }
  bool MayGoDirectLate() const {
    return MayGoDirect(HasGapOf(2) ? kUnbounded : tuning_.late_direct_branches);
  }
  bool MayUseBits() const {
    return tuning_.bit_nfa && MayDoWithoutStates() && BitNfa::Suits(compiled_);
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
    if (!HasOneStart() && (!allowed_.start_guessing || (IsExact() && !PrefersDirect()))) return;
    const Role role = IsFiltered() ? Role::kFilteredFirstTry : Role::kFirstTry;
    if (PrefersDirect() && IsCrowded()) {
      AddDirectStage(/*wants_groups=*/true, Feed::kStrides, Role::kFirstTry, tuning_.direct_terms);
    } else if (PrefersDirect()) {
      AddDirectStage(/*wants_groups=*/true, BestFeed(), role, tuning_.direct_terms);
    } else if (allowed_.tagged_dfa && (HasOneStart() || compiled_.facts.min_bytes > 0)) {
      AddEither<GroupDfa, Goal::kGroups, Goal::kEachGroups>(BestFeed(), role, tuning_.guess_terms);
    }
  }

  template <Goal kOne, Goal kMany>
  void AddDfaStages(Terms dfa_terms) {
    Terms filter_terms = tuning_.filter_terms;
    filter_terms.log_rate += LogDfaCost(compiled_);
    filter_terms.is_impatient = dfa_terms.is_impatient;
    if (IsFiltered())
      Add<ForwardDfa, kOne>(IsExact() ? Feed::kFilterOnly : Feed::kFiltered, Role::kFilteredDfa,
                            filter_terms);
    if (evidence_.has_minimized_table && allowed_.lanes && may_use_lanes_ &&
        shape_ == InputShape::kLong && !HasOneStart()) {
      Add<LaneDfa, kMany>(Feed::kStrides, Role::kLanes, tuning_.lane_terms);
    }
    if (allowed_.match_batching) {
      Add<ForwardDfa, kMany>(Feed::kStrides, Role::kDfa, dfa_terms);
    } else {
      Add<ForwardDfa, kOne>(Feed::kStrides, Role::kDfa, dfa_terms);
    }
  }

  bool HasGapOf(uint32_t count) const {
    return compiled_.facts.gap >= count && compiled_.facts.gap != kUnbounded;
  }
  bool HasWideGap() const { return HasGapOf(tuning_.wide_gap); }
  bool IsCostly() const { return evidence_.dfa_is_costly && !evidence_.has_minimized_table; }
  bool MayBeCostly() const { return IsCostly() || HasGapOf(tuning_.small_gap); }

  // Something, a gap, and something else; or one long count.
  bool IsGapPattern() const {
    const Facts& facts = compiled_.facts;
    if (!SuitsDirect() || IsExact() ||
        (evidence_.direct_is_demoted && !(HasWideGap() && IsCostly())))
      return false;
    if (HasWideGap() || IsCostly()) return facts.choices <= tuning_.costly_gap_choices;
    // Before there are filters, a few states are quicker to make than the direct matcher's steps.
    return evidence_.filters != nullptr && facts.gap >= tuning_.min_gap &&
           facts.choices <= tuning_.gap_choices &&
           (facts.positions > 1 || facts.min_bytes >= tuning_.min_gap);
  }

  void AddDirectStage(bool wants_groups, Feed feed, Role role, Terms terms) {
    wants_groups ? AddEither<DirectMatcher, Goal::kGroups, Goal::kEachGroups>(feed, role, terms)
                 : AddEither<SpanMatcher, Goal::kEnd, Goal::kEnds>(feed, role, terms);
  }

  // Behind a filter, an engine seeks one match at a time.
  template <typename E, Goal kOne, Goal kMany>
  void AddEither(Feed feed, Role role, Terms terms) {
    feed == Feed::kFiltered ? Add<E, kOne>(feed, role, terms) : Add<E, kMany>(feed, role, terms);
  }

  // The terms of a stage that has little but a simulation after it.
  Terms Late(Terms terms) const { return Raised(terms, tuning_.log_states_per_step, kMaxLogRate); }

  // The terms of a DFA that has only doomed threads after it.
  Terms Rereading() const {
    return Raised(tuning_.dfa_terms, tuning_.log_states_to_reread, tuning_.most_rereading);
  }

  // Allows a step a byte for every 2^log_states states of the NFA, if that is more.
  Terms Raised(Terms terms, int log_states, int max_log_rate) const {
    const int log_rate = static_cast<int>(std::bit_width(compiled_.nfa.states.size())) - log_states;
    terms.log_rate =
        static_cast<uint8_t>(std::max<int>(terms.log_rate, std::min(log_rate, max_log_rate)));
    return terms;
  }

  const CompiledPattern& compiled_;
  const Optimizations& allowed_;
  const Tuning& tuning_;
  const Evidence& evidence_;
  const FactorFilter* factors_;
  const InputShape shape_;
  const bool is_leftmost_first_;  // Or else that rule gives the same answer.
  bool may_use_lanes_ = true;
  Strategy strategy_ = {};
};

}  // namespace

Strategy MakeStrategy(const CompiledPattern& compiled, const Evidence& evidence,
                      Operation operation, InputShape shape) {
  return StrategyWriter(compiled, evidence, operation, shape).Write(operation);
}

bool GoesDirectNearHits(const CompiledPattern& rule) {
  return rule.tuning->direct_matcher && rule.options.engine == Engine::kAuto &&
         (rule.preference == Preference::kFirst || rule.facts.choices == 0) &&
         DirectMatcher::Suits(rule);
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
    if (stage.feed == Feed::kRules) {
      text += "each pattern as a rule";
      continue;
    }
    if (stage.feed == Feed::kFiltered) absl::StrAppend(&text, filter, " + ");
    text += AllEngines::kNames[Index(stage.engine)];
  }
  return text;
}

}  // namespace nerode::internal
