// Escapes that stand for one character: `\n`, `\x41`, `\u{1F600}`, `\101`, `\.`.

#ifndef NERODE_SYNTAX_ESCAPE_H_
#define NERODE_SYNTAX_ESCAPE_H_

#include <cstddef>

#include "nerode/options.h"
#include "syntax/cursor.h"

namespace nerode::internal {

inline constexpr int kOctal = 8;
inline constexpr int kDecimal = 10;
inline constexpr int kHex = 16;

struct EscapedNumber {
  char32_t value;  // Above kMaxChar if it overflows.
  size_t digits;
};

// Reads as many digits as there are, up to `max_digits`.
EscapedNumber TakeNumber(PatternCursor& in, int base, size_t max_digits);

// Returns `c`, which the escape at `start` stands for. Fails if it is too large for `encoding`.
char32_t RequireInEncoding(PatternCursor& in, size_t start, char32_t c, Encoding encoding);

// Reads the escape whose backslash is at the cursor. Fails on any other kind of escape.
char32_t ParseCharEscape(PatternCursor& in, Encoding encoding);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_ESCAPE_H_
