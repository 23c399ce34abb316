// The groups of other engines that are refused by name.

#ifndef NERODE_SYNTAX_REFUSED_GROUPS_H_
#define NERODE_SYNTAX_REFUSED_GROUPS_H_

#include <array>
#include <string_view>

#include "syntax/cursor.h"

namespace nerode::internal {

struct RefusedGroup {
  std::string_view opening;  // What follows `(?`.
  std::string_view feature;
  ErrorKind kind = ErrorKind::kUnsupportedGroup;
};

inline constexpr auto kRefusedGroups = std::to_array<RefusedGroup>({
    {"=", "lookaround (a lookahead) is"},
    {"!", "lookaround (a negative lookahead) is"},
    {"<=", "lookaround (a lookbehind) is"},
    {"<!", "lookaround (a negative lookbehind) is"},
    {">", "atomic groups are"},
    {"P=", "backreferences are", ErrorKind::kBackreference},
    {"P>", "recursion is", ErrorKind::kRecursion},
    {"&", "recursion is", ErrorKind::kRecursion},
    {"(", "conditionals are", ErrorKind::kConditional},
    {"|", "branch resets are"},
    {"#", "comment groups are"},
});

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_REFUSED_GROUPS_H_
