// Gives each kind of PatternError its code in RE2, and the part of the pattern that RE2 shows.

#include "re2/error.h"

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "nerode/pattern.h"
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

// RE2 parses a Latin-1 pattern in UTF-8, and quotes from that.
std::string ShownAsUtf8(std::string_view text, const RE2::Options& options) {
  if (options.encoding() != RE2::Options::EncodingLatin1) return std::string(text);
  std::string shown;
  for (const unsigned char c : text) {
    if (c >= 0x80) shown += static_cast<char>(0xC0 | c >> 6);
    shown += static_cast<char>(c >= 0x80 ? c & 0xBF : c);
  }
  return shown;
}

}  // namespace

Re2Error::Re2Error(RE2::ErrorCode code, std::string_view fragment)
    : code(code), fragment(fragment), message(kTexts[code]) {
  if (!fragment.empty()) message.append(": ").append(fragment);
}

Re2Error Re2Error::From(const absl::Status& status, std::string_view translated,
                        std::string_view pattern, const RE2::Options& options) {
  const std::optional<PatternError> error = PatternError::From(status);
  if (!error)
    return {absl::IsResourceExhausted(status) ? RE2::ErrorPatternTooLarge : RE2::ErrorInternal, ""};
  const std::string fault = ShownAsUtf8(error->span.In(translated), options);
  switch (error->kind) {
    using enum PatternError::Kind;
    case kTooLarge:
      return {RE2::ErrorPatternTooLarge, ""};
    case kInvalidUtf8:
      return {RE2::ErrorBadUTF8, ""};
    case kTrailingBackslash:
      return {RE2::ErrorTrailingBackslash, ""};
    case kInvalidEscape:
      return {RE2::ErrorBadEscape, fault};
    case kUnknownClass:
    case kInvalidRange:
      return {RE2::ErrorBadCharRange, fault};
    case kUnclosedClass:
      return {RE2::ErrorMissingBracket, fault};
    case kUnclosedGroup:
      return {RE2::ErrorMissingParen, pattern};
    case kUnopenedGroup:
      return {RE2::ErrorUnexpectedParen, pattern};
    case kInvalidFlags:
      return {RE2::ErrorBadPerlOp, fault};
    case kInvalidGroupName:
      return {RE2::ErrorBadNamedCapture, fault};
    case kNothingToRepeat:
      return {RE2::ErrorRepeatArgument, fault};
    case kInvalidCount:
      return {RE2::ErrorRepeatSize, fault};
    case kStackedRepeat:
      return {RE2::ErrorRepeatOp, fault};
    case kBackreference:
    case kRecursion:
    case kConditional:
    case kUnsupportedGroup:
      // RE2 knows none of these. It sees a bad escape, or a bad letter after `(?`.
      if (fault.starts_with('\\')) return {RE2::ErrorBadEscape, fault};
      return {RE2::ErrorBadPerlOp, fault.substr(0, 3)};
    case kInvalidOperand:
    case kVerb:
    case kUnsupportedEscape:
      break;
  }
  return {RE2::ErrorInternal, fault};
}

}  // namespace nerode::internal
