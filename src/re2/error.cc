// Tells the kind of an error from the cause that its message begins with.

#include "re2/error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "nerode/re2.h"

namespace nerode::internal {
namespace {

// By RE2::ErrorCode.
constexpr auto kTexts = std::to_array<std::string_view>(
    {"", "unexpected error", "invalid escape sequence", "invalid character class",
     "invalid character class range", "missing ]", "missing )", "unexpected )", "trailing \\",
     "no argument for repetition operator", "invalid repetition size", "bad repetition operator",
     "invalid perl operator", "invalid UTF-8", "invalid named capture group",
     "pattern too large - compile failed"});
static_assert(kTexts.size() == RE2::ErrorPatternTooLarge + 1);

// Which part of the pattern RE2 shows.
enum class Shown {
  kNothing,
  kPattern,
  kRest,        // From the place of the error on.
  kQuoted,      // What Nerode's message quotes.
  kEscape,      // The backslash at that place, and one more byte.
  kHexEscape,   // The backslash, and three more.
  kGroupHead,   // From the last `(?` to the byte at that place.
  kEmptyFlags,  // From the last `(?` to the byte after that place.
  kGroupName,   // From the last `(?` to the next `>`.
};

struct ErrorKind {
  std::string_view cause;
  RE2::ErrorCode code;
  Shown shown;
};

constexpr auto kKinds = std::to_array<ErrorKind>({
    {"invalid escape", RE2::ErrorBadEscape, Shown::kQuoted},
    {"incomplete hexadecimal", RE2::ErrorBadEscape, Shown::kHexEscape},
    {"Latin-1 has no", RE2::ErrorBadEscape, Shown::kQuoted},
    {"Unicode has no", RE2::ErrorBadEscape, Shown::kQuoted},
    {"backreferences", RE2::ErrorBadEscape, Shown::kEscape},
    {"`\\C`", RE2::ErrorBadEscape, Shown::kEscape},
    {"a range cannot end", RE2::ErrorBadEscape, Shown::kEscape},
    {"reversed range", RE2::ErrorBadCharRange, Shown::kQuoted},
    {"unknown POSIX class", RE2::ErrorBadCharRange, Shown::kQuoted},
    {"unknown Unicode property", RE2::ErrorBadCharRange, Shown::kQuoted},
    {"missing `}`", RE2::ErrorBadCharRange, Shown::kRest},
    {"missing `]`", RE2::ErrorMissingBracket, Shown::kRest},
    {"missing `)`", RE2::ErrorMissingParen, Shown::kPattern},
    {"unmatched `)`", RE2::ErrorUnexpectedParen, Shown::kPattern},
    {"trailing backslash", RE2::ErrorTrailingBackslash, Shown::kNothing},
    {"nothing to repeat", RE2::ErrorRepeatArgument, Shown::kQuoted},
    {"reversed count", RE2::ErrorRepeatSize, Shown::kQuoted},
    {"unknown flag", RE2::ErrorBadPerlOp, Shown::kGroupHead},
    {"missing a flag", RE2::ErrorBadPerlOp, Shown::kEmptyFlags},
    {"invalid UTF-8", RE2::ErrorBadUTF8, Shown::kNothing},
    {"expected a group name", RE2::ErrorBadNamedCapture, Shown::kGroupName},
});

// Returns bytes [first, last] of `text`, or as many of them as there are.
std::string_view Inclusive(std::string_view text, size_t first, size_t last) {
  if (first >= text.size()) return {};
  return text.substr(first, std::min(last, text.size()) - first + 1);
}

std::string_view Fragment(Shown shown, std::string_view cause, std::string_view text, size_t at) {
  switch (shown) {
    case Shown::kRest:
      return Inclusive(text, at, text.size());
    case Shown::kQuoted:
      return Inclusive(cause, cause.find('`') + 1, cause.size() - 2);
    case Shown::kEscape:
      return Inclusive(text, at, at + 1);
    case Shown::kHexEscape:
      return Inclusive(text, at, at + 3);
    case Shown::kGroupHead:
      return Inclusive(text, text.rfind("(?", at), at);
    case Shown::kEmptyFlags:
      return Inclusive(text, text.rfind("(?", at), at + 1);
    case Shown::kGroupName:
      return Inclusive(text, text.rfind("(?", at), text.find('>', at));
    default:
      return {};
  }
}

}  // namespace

Re2Error::Re2Error(RE2::ErrorCode code, std::string_view fragment)
    : code(code), fragment(fragment), message(kTexts[code]) {
  if (!fragment.empty()) message.append(": ").append(fragment);
}

Re2Error Re2Error::From(const absl::Status& status, std::string_view translated,
                        std::string_view pattern) {
  if (absl::IsResourceExhausted(status)) return {RE2::ErrorPatternTooLarge, ""};
  constexpr std::string_view kBeforeOffset = " at offset ";
  const std::string message(status.message());
  const std::string_view first_line = std::string_view(message).substr(0, message.find('\n'));
  const std::string_view cause = first_line.substr(0, first_line.rfind(kBeforeOffset));
  const std::string_view digits = first_line.substr(first_line.rfind(' ') + 1);
  size_t at = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), at);

  if (const std::string_view rest = Fragment(Shown::kRest, cause, translated, at);
      rest.starts_with("(?")) {
    if (cause.ends_with("not supported")) return {RE2::ErrorBadPerlOp, rest.substr(0, 3)};
    const bool ends_in_flags = rest.find_first_of(":<)") == std::string_view::npos;
    if (ends_in_flags && cause.starts_with("missing `)`")) return {RE2::ErrorBadPerlOp, rest};
  }
  for (const auto& [beginning, code, shown] : kKinds) {
    if (!cause.starts_with(beginning)) continue;
    return {code, shown == Shown::kPattern ? pattern : Fragment(shown, cause, translated, at)};
  }
  return {RE2::ErrorInternal, cause};
}

}  // namespace nerode::internal
