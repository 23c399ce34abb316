// Thompson ε-NFAs whose edges carry sets of whole characters.

#ifndef NERODE_NFA_NFA_H_
#define NERODE_NFA_NFA_H_

#include <cstddef>
#include <cstdint>

#include "base/heap_bytes.h"
#include "base/id.h"
#include "syntax/expr.h"
#include "syntax/look.h"
#include "unicode/char_set.h"

namespace nerode::internal {

enum class NfaStateId : uint32_t {};
enum class PatternId : uint32_t {};
// Where a group's bounds are kept: slot 2g for the beginning of group g, and 2g + 1 for its end.
enum class SlotId : uint32_t {};

enum class TagId : uint32_t {};

// All but kPeek make sense only to a RankedNfa, and no DFA is made of an NFA that has them.
struct NfaTag {
  enum class Kind : uint8_t {
    kPeek,        // The next character is in `set` or, if `negated`, is not.
    kLookaround,  // Its body begins at `other`,
    kBodyEnd,     // and ends here.
    kMark,
    kAtomicBegin,
    kAtomicEnd,
    kTurnBegin,  // Of a loop whose body can be empty.
    kTurnEnd,    // If the turn was, the way goes on at `other`.
    // Around such a loop under RE2's rule, where no way comes to a state twice without reading.
    kCycleBegin,
    kCycleEnd,
  };

  Kind kind;
  ExprId expr = {};
  NfaStateId other = {};
  CharSetId set = {};
  bool negated = false;
};

class NfaState {
 public:
  enum class Kind : uint8_t {
    kFail,     // Has no edge.
    kChars,    // Reads a character of set(), and goes to next().
    kEpsilon,  // Goes to next().
    kSplit,    // Goes to next() or, less gladly, to other().
    kLook,     // Goes to next() if look() holds.
    kSave,     // Notes the position in slot(), and goes to next().
    kAccept,   // A match of pattern() ends here.
    kTag,      // Goes to next() as tag() says.
  };

  NfaState() = default;
  static NfaState Chars(CharSetId set, NfaStateId next) { return {Kind::kChars, Index(set), next}; }
  static NfaState Epsilon(NfaStateId next) { return {Kind::kEpsilon, 0, next}; }
  static NfaState Split(NfaStateId next, NfaStateId other) {
    return {Kind::kSplit, Index(other), next};
  }
  static NfaState Assert(Look look, NfaStateId next) { return {Kind::kLook, Index(look), next}; }
  static NfaState Save(SlotId slot, NfaStateId next) { return {Kind::kSave, Index(slot), next}; }
  static NfaState Accept(PatternId pattern) { return {Kind::kAccept, Index(pattern), {}}; }
  static NfaState Tag(TagId tag, NfaStateId next) { return {Kind::kTag, Index(tag), next}; }

  Kind kind() const { return kind_; }
  NfaStateId next() const { return next_; }
  NfaStateId other() const { return NfaStateId{operand_}; }
  CharSetId set() const { return CharSetId{operand_}; }
  Look look() const { return static_cast<Look>(operand_); }
  SlotId slot() const { return SlotId{operand_}; }
  PatternId pattern() const { return PatternId{operand_}; }
  TagId tag() const { return TagId{operand_}; }

 private:
  NfaState(Kind kind, uint32_t operand, NfaStateId next)
      : kind_(kind), operand_(operand), next_(next) {}

  Kind kind_ = Kind::kFail;
  uint32_t operand_ = 0;
  NfaStateId next_ = {};
};

struct ThompsonNfa {
  IdVector<NfaStateId, NfaState> states;
  IdVector<CharSetId, CharSet> sets;
  IdVector<TagId, NfaTag> tags = {};
  NfaStateId start = {};
  LookSet looks;          // Every assertion that occurs.
  bool backward = false;  // Reads the text from right to left.

  size_t HeapBytes() const {
    size_t bytes = ReservedBytes(states, sets, tags);
    for (const CharSet& set : sets) bytes += set.HeapBytes();
    return bytes;
  }
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_NFA_H_
