// Messages are made without absl::StrFormat, which ends the process if memory runs out.

#include "syntax/cursor.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "absl/strings/str_cat.h"
#include "syntax/error.h"

namespace nerode::internal {
namespace {

// An error shows about so many bytes on either side of the place.
constexpr size_t kExcerptReach = 60;

// The units from `begin` to `end`, fit for one line of a terminal.
std::string Printable(const Text& text, size_t begin, size_t end) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::string out;
  for (size_t at = begin; at < end; at += text.After(at).length) {
    const auto [c, length] = text.After(at);
    if (c == '\t' || c == '\n' || c == '\r') {
      out += ' ';
    } else if ((c >= ' ' && c <= '~') || (c >= 0xA0 && c < 0xD800) ||
               (c > 0xDFFF && c <= kMaxChar)) {
      AppendUtf8(c, out);
    } else {
      for (size_t i = 0; i < length; ++i) {
        const auto byte = static_cast<uint8_t>(text.data()[at + i]);
        out += {'\\', 'x', kHexDigits[byte / 16], kHexDigits[byte % 16]};
      }
    }
  }
  return out;
}

// The same, but cut short if it is long.
std::string Excerpt(const Text& text, size_t begin, size_t end) {
  if (end - begin <= kExcerptReach) return Printable(text, begin, end);
  return Printable(text, begin, text.RoundDown(begin + kExcerptReach)) + "...";
}

// Two lines: the pattern around `offset`, and a caret under that place.
std::string PointAt(const Text& text, size_t offset) {
  const size_t begin = text.RoundDown(offset - std::min(offset, kExcerptReach));
  const std::string before = (begin > 0 ? "  ..." : "  ") + Printable(text, begin, offset);
  const auto column = static_cast<size_t>(std::ranges::count_if(
      before, [](char byte) { return !IsContinuationByte(static_cast<uint8_t>(byte)); }));
  return before + Excerpt(text, offset, text.size()) + '\n' + std::string(column, ' ') + '^';
}

}  // namespace

PatternCursor::PatternCursor(std::string_view pattern, Encoding encoding,
                             const TokenVisitor* visitor)
    : pattern_(pattern), text_(pattern, encoding), visitor_(visitor) {
  if (!text_.utf8()) return;
  if (const size_t at = FindInvalidByte(pattern, encoding); at != std::string_view::npos) {
    Fail(ErrorKind::kInvalidUtf8, {at, at + 1}, "invalid UTF-8");
  }
}

PatternSpan PatternCursor::Chars(size_t start, size_t count) const {
  size_t end = start;
  for (; count > 0; --count) end += text_.After(end).length;
  return {start, end};
}

std::string_view PatternCursor::TakeUntil(std::string_view delimiter) {
  const std::string_view taken = Rest().substr(0, Rest().find(delimiter));
  offset_ += taken.size();
  return taken;
}

void PatternCursor::Visit(const PatternToken& token) {
  if (reported_fault_ || token.span.begin == token.span.end) return;
  reported_fault_ = !ok();
  (*visitor_)(token);
}

void PatternCursor::Fail(ErrorKind kind, PatternSpan span, std::string_view cause, size_t caret) {
  if (!ok()) return;
  status_ = ToStatus({kind, span}, absl::StrCat(std::string(cause), " at offset ", caret, "\n",
                                                PointAt(text_, caret)));
  offset_ = pattern_.size();
}

std::string PatternCursor::Quoting(size_t start, std::string_view cause) const {
  return std::string(cause) + " `" + Excerpt(text_, start, offset_) + '`';
}

void PatternCursor::FailAtLimit(size_t offset, std::string_view cause, std::string_view option,
                                size_t limit) {
  Fail(ErrorKind::kTooLarge, {offset, offset},
       absl::StrCat(std::string(cause), " (", std::string(option), " is ", limit, ")"));
}

}  // namespace nerode::internal
