// Reports and builds `\b`, `\B`, `\<` and `\>`, for the parsers that have them.

#ifndef NERODE_SYNTAX_WORD_EDGES_H_
#define NERODE_SYNTAX_WORD_EDGES_H_

#include <cstddef>

#include "syntax/cursor.h"
#include "syntax/look.h"

namespace nerode::internal {

// Reads `\b` or `\B`, if the cursor is at one.
template <typename Builder>
bool ParseWordBoundary(PatternCursor& in, bool unicode, Builder& out) {
  const size_t start = in.offset();
  const bool negated = in.TakeIf("\\B");
  if (!negated && !in.TakeIf("\\b")) return false;
  in.Report({.kind = TokenKind::kWordBoundary,
             .span = in.ReadFrom(start),
             .negated = negated,
             .unicode_classes = unicode});
  if (negated) {
    out.AddLook(unicode ? Look::kNotUnicodeWordBoundary : Look::kNotWordBoundary);
  } else {
    out.AddLook(unicode ? Look::kUnicodeWordBoundary : Look::kWordBoundary);
  }
  return true;
}

// Reads `\<` or `\>`, if the cursor is at one. It is a group, so that a repeat takes both halves.
template <typename Builder>
bool ParseWordEdge(PatternCursor& in, Builder& out) {
  const size_t start = in.offset();
  const bool opens = in.TakeIf("\\<");
  if (!opens && !in.TakeIf("\\>")) return false;
  in.Report(
      {.kind = TokenKind::kWordBoundary, .span = in.ReadFrom(start), .unicode_classes = true});
  out.OpenGroup(in.offset());
  out.AddLook(opens ? Look::kNoWordBefore : Look::kNoWordAfter);
  out.AddLook(Look::kUnicodeWordBoundary);
  out.CloseGroup(in.offset());
  return true;
}

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_WORD_EDGES_H_
