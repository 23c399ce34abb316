#include "syntax/escape.h"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <system_error>

#include "absl/strings/ascii.h"

namespace nerode::internal {
namespace {

// Reads any number of digits in braces, or exactly `bare_digits` without.
char32_t ParseHex(PatternCursor& in, size_t start, size_t bare_digits) {
  const bool braced = in.TakeIf("{");
  const size_t first_digit = in.offset();
  const EscapedNumber number = TakeNumber(in, kHex, braced ? std::string_view::npos : bare_digits);
  const bool complete = braced ? number.digits > 0 && in.TakeIf("}") : number.digits == bare_digits;
  if (!complete) {
    const PatternSpan span =
        braced ? in.ThroughNext(start) : PatternSpan{start, in.Chars(first_digit, bare_digits).end};
    in.Fail(ErrorKind::kInvalidEscape, span, in.Quoting(start, "incomplete hexadecimal escape"));
  }
  return number.value;
}

char32_t ParseOctal(PatternCursor& in, size_t start) {
  in.Rewind(start + 1);
  const EscapedNumber number = TakeNumber(in, kOctal, 3);
  if (number.digits == 0 || (number.digits == 1 && number.value != 0)) {
    in.Fail(ErrorKind::kBackreference, in.Chars(start, 2), "backreferences are not supported");
  }
  return number.value;
}

char32_t ParseCode(PatternCursor& in, size_t start) {
  constexpr std::u32string_view kControlLetters = U"afnrtv";
  constexpr std::u32string_view kControls = U"\a\f\n\r\t\v";
  const char32_t c = in.Take();
  if (c < 0x80 && !absl::ascii_isalnum(static_cast<unsigned char>(c))) return c;
  if (const size_t i = kControlLetters.find(c); i < kControls.size()) return kControls[i];
  if (c == 'x') return ParseHex(in, start, 2);
  if (c == 'u') return ParseHex(in, start, 4);
  if (c >= '0' && c <= '9') return ParseOctal(in, start);
  if (c == kTextEdge) {
    in.Fail(ErrorKind::kTrailingBackslash, in.ReadFrom(start), "trailing backslash");
  } else if (c == 'g' || c == 'k') {
    in.Fail(ErrorKind::kBackreference, in.Chars(start, 2), "backreferences are not supported");
  } else {
    in.FailQuoting(ErrorKind::kInvalidEscape, start, "invalid escape");
  }
  return 0;
}

}  // namespace

EscapedNumber TakeNumber(PatternCursor& in, int base, size_t max_digits) {
  const std::string_view text = in.Rest().substr(0, max_digits);
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  const auto digits = static_cast<size_t>(end - text.data());
  in.TakeIf(text.substr(0, digits));
  return {error == std::errc::result_out_of_range ? kMaxChar + 1 : value, digits};
}

char32_t RequireInEncoding(PatternCursor& in, size_t start, char32_t c, Encoding encoding) {
  if (encoding == Encoding::kLatin1 && c > 0xFF) {
    in.FailQuoting(ErrorKind::kInvalidEscape, start, "Latin-1 has no character");
  }
  if (c > kMaxChar) in.FailQuoting(ErrorKind::kInvalidEscape, start, "Unicode has no character");
  return std::min(c, kMaxChar);
}

char32_t ParseCharEscape(PatternCursor& in, Encoding encoding) {
  const size_t start = in.offset();
  in.Take();
  return RequireInEncoding(in, start, ParseCode(in, start), encoding);
}

}  // namespace nerode::internal
