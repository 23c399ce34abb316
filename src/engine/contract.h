// What every engine takes and what it answers.
//
// An engine is given a window of the text, a goal, a place for its findings and a budget. It never
// calls another engine, and has no hold on the place where its caller stands.

#ifndef NERODE_ENGINE_CONTRACT_H_
#define NERODE_ENGINE_CONTRACT_H_

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string_view>

#include "engine/budget.h"
#include "engine/pattern_set.h"
#include "engine/raw_match.h"
#include "engine/resources.h"
#include "unicode/utf8.h"

namespace nerode::internal {

inline constexpr size_t kNowhere = std::numeric_limits<size_t>::max();

// Of the matches that begin in the window, the goals that name one mean the leftmost.
enum class Goal : uint8_t {
  kAny,         // Whether there is one. The bounds of what is added mean nothing.
  kEnd,         // Its end and its pattern, and its beginning if that comes at no cost.
  kEnds,        // The same for it and those after it, as many as fit and come at no cost.
  kSpan,        // The beginning of one that ends with the task.
  kWhole,       // Whether there is one that ends with the task, whatever the pattern prefers.
  kGroups,      // Its span and its groups.
  kEachGroups,  // The same for it and those after it, as long as there are spare slots.
  kPatterns,    // Every pattern that has a match. Once none is missing, it answers for the rest of
                // the text.
};

inline constexpr size_t kGoalCount = 8;

constexpr bool FindsGroups(Goal goal) { return goal == Goal::kGroups || goal == Goal::kEachGroups; }

class GoalSet {
 public:
  constexpr GoalSet(std::initializer_list<Goal> goals) {
    for (const Goal goal : goals) bits_ |= 1U << Index(goal);
  }
  constexpr bool Has(Goal goal) const { return (bits_ >> Index(goal) & 1) != 0; }

 private:
  uint32_t bits_ = 0;
};

// The text of a search. Its positions, and those of windows, lie between characters.
struct Task {
  Text text;
  size_t end = 0;                    // No match goes beyond it.
  size_t last_match_end = kNowhere;  // An empty match there is passed over.
  // Only the engines that are beyond the DFAs read these.
  size_t begin = 0;
  bool last_match_was_empty = false;
};

// The positions from `first` to `last`, both included, where a match may begin.
struct Window {
  size_t first;
  size_t last;
};

// For assertions.
inline bool IsSound(const Task& task, Window window) {
  return window.first <= window.last && window.last <= task.end &&
         task.text.IsBoundary(window.first) && task.text.IsBoundary(window.last);
}

struct Findings {
  // After a match with `count` slots: moves on to fresh ones, if there is room for another match.
  bool TakeSpareSlots(size_t count) {
    if (spare_slots.size() < count || matches.full()) return false;
    slots = spare_slots.data();
    spare_slots = spare_slots.subspan(count);
    return true;
  }

  MatchSink matches = {};      // Not full when an engine is called.
  ptrdiff_t* slots = nullptr;  // For kGroups: two for each group; the second negative if unset.
  std::span<ptrdiff_t> spare_slots;
  PatternSet* patterns = nullptr;  // For kPatterns.
  size_t read_to = 0;              // How far the search has read.
  // For streams: no attempt that was alive at the task's end began before this.
  size_t undecided_from = kNowhere;
};

struct Outcome {
  enum class Verdict : uint8_t {
    kMatched,
    kNoMatch,  // No other match begins in the window.
    kGaveUp,
    kUndecided,  // Only a filter says so: it has not come to a match yet.
  };

  static Outcome Matched(size_t last_end) { return {Verdict::kMatched, last_end}; }
  static Outcome NoMatchUpTo(size_t last) { return {Verdict::kNoMatch, last + 1}; }
  static Outcome GaveUpAt(size_t at) { return {Verdict::kGaveUp, at}; }

  bool matched() const { return verdict == Verdict::kMatched; }
  bool gave_up() const { return verdict == Verdict::kGaveUp; }

  // Where there is room for several matches, some may have been added whatever this says.
  Verdict verdict;
  size_t at;  // No match that is still to be found begins before it. It may be inside a character.
};

// For an engine that keeps nothing in a thread, or nothing between the calls of a search.
struct NoCache {
  static size_t ScratchBytes() { return 0; }
};
struct NoResume {
  static void Reset() {}
};

// What an engine is made from, afresh for each stretch of a search.
template <typename CacheType = NoCache, typename ResumeType = NoResume>
struct EngineParts {
  // One thread's, for one pattern. It may be dropped between calls, and is made again when needed.
  using Cache = CacheType;
  // One search's. It holds nothing of a thread's, so a search may be copied or moved to another.
  using Resume = ResumeType;

  Resources& resources;
  Cache& cache;
  Resume& resume;
  const Task& task;
};

// `Run<kGoal>` exists for each of `kGoals`, and behind a filter for each of `kFilteredGoals`. An
// engine charges the budget for its work. One that could spend more than linear time on a single
// window gives up once the budget is spent; any may give up for a reason of its own.
template <typename E, Goal kGoal>
concept EngineFor = std::constructible_from<E, typename E::Parts> &&
                    requires(E engine, typename E::Parts parts, Window window, Findings& findings,
                             WorkBudget& budget) {
                      { parts.cache.ScratchBytes() } -> std::same_as<size_t>;
                      parts.resume.Reset();
                      { E::kName } -> std::convertible_to<std::string_view>;
                      { E::kGoals } -> std::convertible_to<GoalSet>;
                      { E::kFilteredGoals } -> std::convertible_to<GoalSet>;
                      {
                        engine.template Run<kGoal>(window, findings, budget)
                      } -> std::same_as<Outcome>;
                    };

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_CONTRACT_H_
