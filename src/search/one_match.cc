#include "search/one_match.h"

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "base/assert.h"
#include "engine/budget.h"
#include "plan/engines.h"
#include "search/driver.h"

namespace nerode::internal {
namespace {

template <typename E, Goal kGoal>
[[gnu::always_inline]] inline Outcome::Verdict Ask(ThreadCaches& caches, const Stage& stage,
                                                   const Question& question, Reply& reply) {
  const Window window = question.window;
  NERODE_ASSERT(IsSound(question.task, window));
  ++caches.stage_tally().runs[Index(kIdOf<E>)];
  Findings findings = {.matches = {&reply.match, &reply.match + 1}, .slots = reply.slots};
  WorkBudget budget;
  budget.Open(window.first, stage.terms);
  NoResume none;
  const Outcome outcome =
      caches.MakeEngine<E>(question.task, none).template Run<kGoal>(window, findings, budget);
  caches.NoteWork(stage, budget.spent(),
                  (outcome.matched() ? outcome.at : question.task.end) - window.first);
  return outcome.verdict;
}

// `kAtStart` says that the scope is the start of the text, which leaves less to work out.
template <typename E, Goal kGoal, bool kAtStart>
Found SeekInOneWindow(ThreadCaches& caches, Opening opening, const Input& input, Reply& reply) {
  const Strategy& strategy = opening.route->strategy;
  Question question = QuestionOf(caches, strategy, input);
  if (kAtStart ? question.window.first != 0 : question.window.first > question.window.last)
    return Found::kNothing;
  if (kAtStart) question.window = {0, 0};
  const Outcome::Verdict verdict = Ask<E, kGoal>(caches, strategy.stages[0], question, reply);
  if (verdict == Outcome::Verdict::kMatched)
    return kGoal == Goal::kGroups ? Found::kGroups : Found::kMatch;
  if (verdict != Outcome::Verdict::kGaveUp) return Found::kNothing;
  return SeekAfterFirstStage(caches, *opening.route, input, reply);
}

// A short text has too few hits to need a budget.
Found SeekByExactFilter(ThreadCaches& caches, Opening opening, const Input& input, Reply& reply) {
  const FactorFilter& factors = *caches.planner().filters()->factors;
  const uint8_t* const text = TextOf(caches, input).data();
  ++caches.stage_tally().filter_only;
  MatchSink sink = {&reply.match, &reply.match + 1};
  for (size_t hit = opening.first_hit; hit < input.end();
       hit = factors.scanner().FirstHit(text, hit + 1, input.end())) {
    caches.planner().NoteWork(costs::kLookup);
    if (factors.AddMatchAt(text, hit, input.end(), sink)) return Found::kMatch;
  }
  return Found::kNothing;
}

// What can be done with an engine and a goal. Each is null if it cannot.
struct Ways {
  Outcome::Verdict (*ask)(ThreadCaches&, const Stage&, const Question&, Reply&) = nullptr;
  Seeker seek_anywhere = nullptr;
  Seeker seek_at_start = nullptr;
};

template <typename E, Goal kGoal>
constexpr Ways WaysOf() {
  Ways ways;
  if constexpr (kGoal == Goal::kEnds && E::kGoals.Has(Goal::kEnd)) {
    ways = WaysOf<E, Goal::kEnd>();
  } else if constexpr (kGoal == Goal::kEachGroups) {
    ways = WaysOf<E, Goal::kGroups>();
  } else if constexpr (E::kGoals.Has(kGoal) && kGoal != Goal::kPatterns &&
                       std::is_same_v<typename E::Parts::Resume, NoResume>) {
    if constexpr (kGoal == Goal::kSpan || kGoal == Goal::kGroups) ways.ask = &Ask<E, kGoal>;
    ways.seek_anywhere = &SeekInOneWindow<E, kGoal, false>;
    if constexpr (kGoal != Goal::kWhole) ways.seek_at_start = &SeekInOneWindow<E, kGoal, true>;
  }
  return ways;
}

template <typename E, size_t... kGoal>
constexpr std::array<Ways, kGoalCount> WaysOf(std::index_sequence<kGoal...> /*goals*/) {
  return {WaysOf<E, static_cast<Goal>(kGoal)>()...};
}

template <typename... Engines>
constexpr auto WaysOf(EngineList<Engines...> /*list*/) {
  return std::array{WaysOf<Engines>(std::make_index_sequence<kGoalCount>())...};
}

const Ways& WaysOf(const Stage& stage) {
  static constexpr auto kWays = WaysOf(AllEngines());
  return kWays[Index(stage.engine)][Index(stage.goal)];
}

}  // namespace

Seeker SeekerFor(const Strategy& strategy) {
  const Stage& first = strategy.stages[0];
  if (first.feed == Feed::kFilterOnly && strategy.screens) return &SeekByExactFilter;
  const bool is_at_start = strategy.scope == Scope::kTextStart;
  const bool has_one_window =
      first.feed < Feed::kRules &&
      (is_at_start || (strategy.scope == Scope::kAnywhere && strategy.shape != InputShape::kLong));
  const Seeker seeker = is_at_start ? WaysOf(first).seek_at_start : WaysOf(first).seek_anywhere;
  return has_one_window && seeker != nullptr ? seeker : &SeekWithState;
}

bool Settle(ThreadCaches& caches, Operation operation, const Question& question, Reply& reply) {
  // The search that asks holds on to its strategy, so the planner judges at its next review.
  for (const Stage& stage : caches.StrategyFor(operation, InputShape::kAnchored).list()) {
    NERODE_ASSERT(WaysOf(stage).ask != nullptr);
    const Outcome::Verdict verdict = WaysOf(stage).ask(caches, stage, question, reply);
    if (verdict != Outcome::Verdict::kGaveUp) return verdict == Outcome::Verdict::kMatched;
    ++caches.stage_tally().give_ups[Index(stage.engine)];
  }
  return false;
}

size_t SeekBegin(ThreadCaches& caches, const Text& text, const RawMatch& match) {
  const Facts& facts = caches.compiled().facts;
  if (match.action.start() == MatchStart::kAtItsEnd) return match.end;
  if (facts.HasFixedLength()) return match.end - facts.min_bytes;
  // A longer match from the origin may exist and yet have lost to an empty one that was skipped.
  const bool is_after = match.action.start() == MatchStart::kAfterOrigin;
  const size_t floor = is_after ? text.RoundUp(match.origin + 1) : match.origin;
  Reply reply;
  const bool is_found =
      Settle(caches, Operation::kLocate, {{text, match.end}, {floor, match.end}}, reply);
  NERODE_ASSERT(is_found);
  // It is missed only if the text has changed under the search, as a mapped file may.
  return is_found ? reply.match.origin : floor;
}

}  // namespace nerode::internal
