// The openings of groups that do more than capture: those that every syntax with `(?` has, and
// those that the default syntax refuses by name.

#ifndef NERODE_SYNTAX_GROUP_OPENINGS_H_
#define NERODE_SYNTAX_GROUP_OPENINGS_H_

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "syntax/cursor.h"
#include "syntax/expr_builder.h"

namespace nerode::internal {

struct GroupOpening {
  std::string_view spelling;  // What follows `(`.
  TokenKind kind;
  bool negated = false;
};

inline constexpr auto kLookaroundAndAtomicOpenings = std::to_array<GroupOpening>({
    {"?=", TokenKind::kLookaheadOpen},
    {"?!", TokenKind::kLookaheadOpen, true},
    {"?<=", TokenKind::kLookbehindOpen},
    {"?<!", TokenKind::kLookbehindOpen, true},
    {"?>", TokenKind::kAtomicOpen},
});

constexpr GroupKind GroupKindOf(TokenKind opening) {
  switch (opening) {
    case TokenKind::kLookaheadOpen:
      return GroupKind::kLookahead;
    case TokenKind::kLookbehindOpen:
      return GroupKind::kLookbehind;
    case TokenKind::kAtomicOpen:
      return GroupKind::kAtomic;
    case TokenKind::kBranchResetOpen:
      return GroupKind::kBranchReset;
    case TokenKind::kConditionalOpen:
      return GroupKind::kConditional;
    default:
      return GroupKind::kPlain;
  }
}

// Something that is refused by name.
struct Refused {
  std::string_view spelling;
  std::string_view feature;  // With its verb.
  ErrorKind kind = ErrorKind::kUnsupportedGroup;
};

// Fails if one of `refused` is at the cursor. The fault begins at `start`.
inline void RefuseAny(std::span<const Refused> refused, PatternCursor& in, size_t start) {
  for (const auto& [spelling, feature, kind] : refused) {
    if (!in.TakeIf(spelling)) continue;
    in.Fail(kind, in.ReadFrom(start), std::string(feature) + " not supported");
  }
}

// By what follows `(?`.
inline constexpr auto kRefusedGroups = std::to_array<Refused>({
    {"P=", "backreferences are", ErrorKind::kBackreference},
    {"P>", "recursion is", ErrorKind::kRecursion},
    {"&", "recursion is", ErrorKind::kRecursion},
    {"(", "conditionals are", ErrorKind::kConditional},
    {"|", "branch resets are"},
    {"#", "comment groups are"},
});

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_GROUP_OPENINGS_H_
