// How an operation is carried out: a list of stages, of which the last cannot give up.

#ifndef NERODE_PLAN_STRATEGY_H_
#define NERODE_PLAN_STRATEGY_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "base/tuning.h"
#include "compile/compiled_pattern.h"
#include "engine/contract.h"
#include "plan/engines.h"
#include "plan/filter_choice.h"

namespace nerode::internal {

enum class Operation : uint8_t {
  kTest,       // Whether there is a match.
  kFind,       // The matches, one or more at a time.
  kCapture,    // The same, with their groups where that saves a pass.
  kStream,     // The matches in a text that may go on.
  kStreamEnd,  // The same too near its end for a filter to be trusted.
  kPatterns,   // Every pattern that matches.
  kFullMatch,  // Whether the whole input matches.
  kLocate,     // The beginning of a match whose end is known.
  kDescribe,   // The groups of a match whose span is known.
};

inline constexpr size_t kOperationCount = 9;

enum class InputShape : uint8_t { kLong, kShort, kAnchored };

inline constexpr size_t kShapeCount = 3;

// Where windows come from.
enum class FilterKind : uint8_t {
  kNone,
  kStartMasks,    // A hit of the start filter is a place where a match may begin.
  kFactorStarts,  // So is a hit of the factor filter, which is not worth looking up.
  kFactors,       // The factors at a hit are looked up, and tell how far back a match may begin.
  kFirstHits,     // The hits of a short text come one at a time, and none is looked up.
};

inline constexpr size_t kFilterKindCount = 5;

// Where matches can be.
enum class Scope : uint8_t {
  kAnywhere,
  kTextStart,  // At the beginning.
  kTextEnd,    // There is at most one. It ends the text, so Operation::kLocate finds its start.
};

// How a stage is given its windows.
enum class Feed : uint8_t {
  kStrides,     // A stretch of the text at a time.
  kAllAtOnce,   // All that is left.
  kRules,       // The same, but for the patterns run as rules in place of the engine.
  kFiltered,    // Those that the filter proposes.
  kFilterOnly,  // None: the filter is exact, and no engine runs.
};

inline constexpr size_t kFeedCount = 5;

// What a stage is there for. A search that changes its strategy goes on resting the stages that
// have the same roles. They come in this order.
enum class Role : uint8_t {
  kBackward,
  kRules,
  kOneClass,
  kFilteredFirstTry,  // An engine that is quicker than the DFA when it suits the text.
  kFirstTry,
  kFilteredDfa,
  kLanes,
  kDfa,
  kLateRules,  // These three stand in for a DFA that is costly.
  kLateTry,
  kSimulation,
  kLast,
};

inline constexpr size_t kRoleCount = Index(Role::kLast) + 1;

struct Stage {
  EngineId engine;
  Goal goal;
  Feed feed;
  Role role;
  Terms terms;
};

struct Strategy {
  static constexpr size_t kMaxStages = kRoleCount;

  std::span<const Stage> list() const { return {stages.data(), size}; }

  Operation operation = {};
  InputShape shape = {};
  uint8_t size = 0;
  FilterKind filter = FilterKind::kNone;
  Scope scope = Scope::kAnywhere;
  bool screens = false;           // A text with no hit of the factor filter is dismissed at once.
  bool tests_first_byte = false;  // So is one whose first byte begins no match,
  bool tests_last_byte = false;   // or whose last ends none.
  bool has_one_match = false;     // At most.
  std::array<Stage, kMaxStages> stages;
};

// What a thread has learnt of a pattern by searching with it.
struct Evidence {
  friend bool operator==(const Evidence&, const Evidence&) = default;

  const Filters* filters = nullptr;  // Chosen to suit the text. Null until enough has been met.
  bool has_minimized_table = false;
  bool most_texts_pass_screen = false;
  bool dfa_is_costly = false;      // It has once been too dear to go on building.
  bool direct_is_demoted = false;  // It has lately backed up too much.
};

// The one place where engines and filters are chosen.
Strategy MakeStrategy(const CompiledPattern& compiled, const Evidence& evidence,
                      Operation operation, InputShape shape);

// Whether a rule is first tried by the direct matcher where one of its strings occurs.
bool GoesDirectNearHits(const CompiledPattern& rule);

// For people: the stages in order, on one line.
std::string Describe(const Strategy& strategy);

}  // namespace nerode::internal

#endif  // NERODE_PLAN_STRATEGY_H_
