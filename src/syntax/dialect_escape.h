// A dialect's escapes that stand for one character: `\e`, `\cX`, `\o{101}`, `\N{DIGIT ONE}`.

#ifndef NERODE_SYNTAX_DIALECT_ESCAPE_H_
#define NERODE_SYNTAX_DIALECT_ESCAPE_H_

#include <cstddef>

#include "nerode/options.h"
#include "syntax/cursor.h"

namespace nerode::internal {

// What decides whether digits are a backreference.
struct EscapePlace {
  bool in_brackets = false;
  size_t earlier_groups = 0;
};

// Reads the escape whose backslash is at the cursor. Fails on any other kind of escape.
char32_t ParseDialectCharEscape(PatternCursor& in, const Options& options, EscapePlace place);

// Reads spaces and tabs, and returns whether there were any.
bool TakeBlanks(PatternCursor& in);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_ESCAPE_H_
