// Escapes that stand for one character: `\n`, `\x41`, `\u{1F600}`, `\101`, `\.`.

#ifndef NERODE_SYNTAX_ESCAPE_H_
#define NERODE_SYNTAX_ESCAPE_H_

#include "nerode/options.h"
#include "syntax/cursor.h"

namespace nerode::internal {

// Reads the escape whose backslash is at the cursor. Fails on any other kind of escape.
char32_t ParseCharEscape(PatternCursor& in, Encoding encoding);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_ESCAPE_H_
