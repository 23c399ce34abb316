#include "syntax/cursor.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "absl/strings/str_format.h"

namespace nerode::internal {
namespace {

// An error shows about so many bytes on either side of the place.
constexpr size_t kExcerptReach = 60;

// The units from `begin` to `end`, fit for one line of a terminal.
std::string Printable(const Text& text, size_t begin, size_t end) {
  std::string out;
  for (size_t at = begin; at < end; at += text.After(at).length) {
    const auto [c, length] = text.After(at);
    if (c == '\t' || c == '\n' || c == '\r') {
      out += ' ';
    } else if ((c >= ' ' && c <= '~') || (c >= 0xA0 && c != kInvalidByte)) {
      AppendUtf8(c, out);
    } else {
      for (size_t i = 0; i < length; ++i) {
        absl::StrAppendFormat(&out, "\\x%02X", text.data()[at + i]);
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

PatternCursor::PatternCursor(std::string_view pattern, Encoding encoding)
    : pattern_(pattern), text_(pattern, encoding) {
  if (!text_.utf8()) return;
  if (const size_t at = FindInvalidByte(pattern); at != std::string_view::npos)
    Fail(at, "invalid UTF-8");
}

std::string_view PatternCursor::TakeUntil(std::string_view delimiter) {
  const std::string_view taken = Rest().substr(0, Rest().find(delimiter));
  offset_ += taken.size();
  return taken;
}

void PatternCursor::Fail(size_t offset, std::string_view cause) {
  Fail(offset, cause, absl::StatusCode::kInvalidArgument);
}

void PatternCursor::Fail(size_t offset, std::string_view cause, absl::StatusCode code) {
  if (!ok()) return;
  status_ = absl::Status(code, absl::StrFormat("%s at offset %d\n%s", std::string(cause), offset,
                                               PointAt(text_, offset)));
  offset_ = pattern_.size();
}

void PatternCursor::FailQuoting(size_t start, std::string_view cause) {
  Fail(start, std::string(cause) + " `" + Excerpt(text_, start, offset_) + '`');
}

void PatternCursor::FailAtLimit(size_t offset, std::string_view cause, std::string_view option,
                                size_t limit) {
  Fail(offset, absl::StrFormat("%s (%s is %d)", std::string(cause), std::string(option), limit),
       absl::StatusCode::kResourceExhausted);
}

}  // namespace nerode::internal
