// What assertions see of a character.

#ifndef NERODE_NFA_CONTEXT_H_
#define NERODE_NFA_CONTEXT_H_

#include "syntax/look.h"
#include "unicode/utf8.h"
#include "unicode/word.h"

namespace nerode::internal {

// Whether any of `looks` tells characters of `context` from those of Context::kOther.
constexpr bool Distinguishes(LookSet looks, Context context) {
  using enum Look;
  switch (context) {
    case Context::kOther:
      return false;
    case Context::kEdge:
      return looks.HasAny(kTextStart, kTextEnd, kLineStart, kLineEnd, kCrlfLineStart, kCrlfLineEnd);
    case Context::kLineFeed:
      return looks.HasAny(kLineStart, kLineEnd, kCrlfLineStart, kCrlfLineEnd);
    case Context::kCarriageReturn:
      return looks.HasAny(kCrlfLineStart, kCrlfLineEnd);
    case Context::kAsciiWord:
      return looks.HasAny(kWordBoundary, kNotWordBoundary, kUnicodeWordBoundary,
                          kNotUnicodeWordBoundary, kNoWordBefore, kNoWordAfter);
    case Context::kNonAsciiWord:
      return looks.HasAny(kUnicodeWordBoundary, kNotUnicodeWordBoundary, kNoWordBefore,
                          kNoWordAfter);
  }
  return false;
}

// The context of `c`, which may be kInvalidByte or kTextEdge. It is kOther wherever `looks` would
// not notice the difference, which keeps DFAs small.
inline Context ContextOf(char32_t c, LookSet looks) {
  using enum Context;
  if (looks.empty()) return kOther;
  if (c == kTextEdge && Distinguishes(looks, kEdge)) return kEdge;
  if (c == '\n' && Distinguishes(looks, kLineFeed)) return kLineFeed;
  if (c == '\r' && Distinguishes(looks, kCarriageReturn)) return kCarriageReturn;
  if (Distinguishes(looks, kAsciiWord) && AsciiWordChars().Contains(c)) return kAsciiWord;
  if (Distinguishes(looks, kNonAsciiWord) && UnicodeWordChars().Contains(c)) return kNonAsciiWord;
  return kOther;
}

}  // namespace nerode::internal

#endif  // NERODE_NFA_CONTEXT_H_
