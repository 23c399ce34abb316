// A pattern as a graph of coarse steps: a literal, a counted run of a class, a choice.

#ifndef NERODE_ENGINE_STEP_PROGRAM_H_
#define NERODE_ENGINE_STEP_PROGRAM_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/byte_set.h"
#include "base/heap_bytes.h"
#include "base/id.h"
#include "compile/compiled_pattern.h"
#include "engine/follow.h"
#include "syntax/look.h"

namespace nerode::internal {

enum class StepId : uint32_t {};
enum class FollowId : uint32_t {};
enum class GuardId : uint32_t {};
enum class SwitchId : uint32_t {};

struct Step {
  enum class Op : uint8_t {
    kByte,       // Reads the byte `value`.
    kLiteral,    // Reads `length` bytes that equal `value` in the bits of `mask`.
    kMaybe,      // Reads such a literal if it is there, and if `may_back_up` can do without it.
    kChar,       // Reads a character of its class.
    kMaybeChar,  // The same if one is there.
    kRun,        // Reads from `min` to `max` of them, all that it can. Fewer would be of no use.
    kOpenRun,    // The same with no `max`, and not leading.
    kField,      // The same where `next` is a kByte right before it in the list, and is taken too.
    kGreedy,     // The same, and gives them back as far as to each place that `follow` allows.
    kLazy,       // Reads up to `max` of them, as far as to each place that `follow` allows.
    // Goes to `next` or, less gladly, to `other`. Their guards are `guard` and the one after it.
    // Then come guards for the later of the first `length` bytes of `next`.
    kSplit,
    kSwitch,  // Goes to the first of a chain of splits whose branch the byte ahead allows.
    kSave,    // Notes the position in `slot`, which has to be undone if the path fails.
    kLook,    // Goes on if `look` holds.
    // These go on if what they say is so or, if `negated`, if it is not.
    kPeek,         // The character ahead is in its class.
    kPeekBack,     // The one behind is.
    kPeekLiteral,  // A literal lies ahead. It has `is_wanted` in place of `negated`.
    kBorder,       // Just one of the two characters is in its class.
    kAhead,        // The steps from `other` on come to their kReturn. `guard` is theirs.
    kBehind,  // They do from `min` to `max` characters back, and end here. They read only `narrow`.
    kReturn,
    kOpen,     // Begins an atomic group, or a turn that can be empty. `other` is the step that ends
               // it.
    kCut,      // Ends an atomic group, and drops the ways back into it.
    kTurnEnd,  // Goes to `other` in place of `next` if the turn was.
    kSearchStart,
    kLastLineEnd,
    kPass,        // Goes on.
    kMatch,       // A match of `pattern` ends here.
    kLastMatch,   // The same, if the text does.
    kWholeMatch,  // The same, if the task does.
  };

  // The characters of several bytes that a class has. kAll speaks of those with two or three.
  enum class Wide : uint8_t { kNone, kSome, kAll };

  bool has_wide() const { return wide != Wide::kNone; }

  bool IsRun() const {
    return op == Op::kRun || op == Op::kOpenRun || op == Op::kField || op == Op::kGreedy ||
           op == Op::kLazy;
  }

  Op op = Op::kPass;
  union {
    uint8_t length = 0;
    Look look;
    bool negated;
    bool goes_to_field;  // Of a kByte: `next` is a kField right before it in the list.
  };
  Wide wide = Wide::kNone;
  // Every attempt begins with this run. If it fails, so would those that begin within the run.
  bool leads = false;
  // Slots that take the position before the step; zero for none. These saves are never undone.
  std::array<uint16_t, 2> saves = {};
  StepId next = {};
  union {
    uint32_t first_member = 0;  // Where StepProgram::members has a flag for each ClassId.
    bool may_back_up;
    bool is_wanted;
    GuardId guard;
    SwitchId table;
    SlotId slot;
    PatternId pattern;
  };
  union {
    uint64_t mask = 0;
    FollowId follow;
    StepId other;
  };
  struct Counts {
    uint32_t min;
    uint32_t max;  // May be kUnbounded.
  };
  union {
    uint64_t value = 0;
    Counts counts;
  };
  ByteSet narrow;  // The characters of its class that take one byte.
};

// A step comes after those that it leads to, but for the way back to the head of a loop.
struct StepProgram {
  // Where \K saves. It is the slot for the end of the match, which is not set until there is one.
  static constexpr SlotId kKeepSlot{1};

  enum class Purpose {
    kGroups,     // Plain characters in a row are one step.
    kSpans,      // The same with no groups.
    kWhole,      // The same for a match that has to end with the task.
    kPositions,  // It has no groups, and no step reads a literal or ends the text.
  };

  // For each byte, and for the end of the text.
  using Switch = std::array<StepId, 257>;

  // Facts::steps is not kUnbounded.
  explicit StepProgram(const CompiledPattern& compiled, Purpose purpose = Purpose::kGroups);

  bool Has(const Step& step, ClassId id) const {
    return members[step.first_member + Index(id)] != 0;
  }

  size_t HeapBytes() const { return ReservedBytes(steps, follows, guards, switches, members); }

  IdVector<StepId, Step> steps;
  IdVector<FollowId, Follow> follows;
  IdVector<GuardId, BranchGuard> guards;
  IdVector<SwitchId, Switch> switches;
  std::vector<uint8_t> members;
  StepId start = {};
  FollowId start_follow = {};
  // What the byte before a match must be, if that tells much.
  std::optional<ByteSet> start_behind;
  bool begins_text = false;  // That assertion has been taken off the start.
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_STEP_PROGRAM_H_
