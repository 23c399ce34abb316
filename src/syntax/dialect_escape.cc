#include "syntax/dialect_escape.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "syntax/dialect.h"
#include "syntax/escape.h"
#include "unicode/char_set.h"
#include "unicode/character_name.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

class CharEscapeReader {
 public:
  CharEscapeReader(PatternCursor& in, const Options& options, EscapePlace place)
      : in_(in),
        dialect_(*FindDialect(options.syntax)),
        encoding_(options.encoding),
        place_(place),
        start_(in.offset()) {}

  char32_t Read() {
    char32_t c = ReadOne();
    if (is_byte_ && c >= 0x80 && IsUtf8(encoding_)) c = ReadSequence(c);
    if (c >= 0xD800 && c <= 0xDFFF && !dialect_.allows_surrogates) Fail("a surrogate in");
    return RequireInEncoding(in_, start_, c, encoding_);
  }

 private:
  char32_t Fail(std::string_view cause, ErrorKind kind = ErrorKind::kInvalidEscape) {
    in_.FailQuoting(kind, start_, cause);
    return 0;
  }

  char32_t ReadOne() {
    is_byte_ = false;
    in_.Take();
    const size_t after_backslash = in_.offset();
    const char32_t c = in_.Take();
    if (c == kTextEdge) {
      in_.Fail(ErrorKind::kTrailingBackslash, in_.ReadFrom(start_), "trailing backslash");
      return 0;
    }
    if (c >= 0x80 || !absl::ascii_isalnum(static_cast<uint8_t>(c))) return c;
    if (place_.in_brackets && c == 'b') return '\b';
    if (place_.in_brackets && dialect_.plain_in_brackets.find(c) != std::u32string_view::npos) {
      return c;
    }
    if (c <= '9') {
      in_.Rewind(after_backslash);
      return ReadDigits();
    }
    if (dialect_.character_letters.find(c) != std::u32string_view::npos) return ReadAfter(c);
    return dialect_.unknown_letters_are_plain ? c : Fail("invalid escape");
  }

  char32_t ReadAfter(char32_t letter) {
    constexpr std::u32string_view kLetters = U"aefnrtv";
    constexpr std::u32string_view kControls = U"\a\x1B\f\n\r\t\v";
    switch (letter) {
      case 'x':
        return ReadHex();
      case 'u':
        return ReadExactly(4);
      case 'U':
        return ReadExactly(8);
      case 'o':
        if (in_.TakeIf("{")) return ReadBraced(kOctal);
        return dialect_.unknown_letters_are_plain ? letter : Fail("missing `{` after");
      case 'N':
        return ReadName();
      case 'C':
        return in_.TakeIf("-") ? ReadControl() : Fail("missing `-` after");
      case 'c':
        return ReadControl();
      case 'M':
        return Fail("meta characters are not supported:", ErrorKind::kUnsupportedEscape);
      default:
        return kControls[kLetters.find(letter)];
    }
  }

  char32_t ReadDigits() {
    const size_t first = in_.offset();
    const char32_t lead = in_.Peek();
    if (lead != '0' && !place_.in_brackets && IsBackreference()) {
      in_.Fail(ErrorKind::kBackreference, in_.ReadFrom(start_), "backreferences are not supported");
    }
    in_.Rewind(first);
    if (lead >= '8') {
      in_.Take();
      return dialect_.unknown_letters_are_plain ? lead : Fail("invalid escape");
    }
    const char32_t code = TakeNumber(in_, kOctal, 3).value;
    is_byte_ = dialect_.codes_are_bytes;
    if (code > 0xFF && (is_byte_ || dialect_.hex_has_two_digits))
      return Fail("more than a byte in");
    return code;
  }

  // Reads the digits of the backreference, if they are one.
  bool IsBackreference() {
    const size_t first = in_.offset();
    if (dialect_.octal_rule == OctalRule::kThreeDigits) {
      if (TakeNumber(in_, kOctal, 3).digits == 3) return false;
      in_.Rewind(first);
      TakeNumber(in_, kDecimal, 2);
      return true;
    }
    const bool cannot_be_octal = in_.Peek() >= '8' && !dialect_.unknown_letters_are_plain;
    const size_t number = TakeNumber(in_, kDecimal, std::string_view::npos).value;
    return cannot_be_octal || number < kDecimal || number <= place_.earlier_groups;
  }

  char32_t ReadHex() {
    if (dialect_.hex_has_two_digits) return ReadExactly(2);
    if (in_.TakeIf("{")) return ReadBraced(kHex);
    const EscapedNumber number = TakeNumber(in_, kHex, 2);
    is_byte_ = dialect_.codes_are_bytes;
    return number.digits > 0 ? number.value : Fail("incomplete hexadecimal escape");
  }

  char32_t ReadExactly(size_t digits) {
    const EscapedNumber number = TakeNumber(in_, kHex, digits);
    return number.digits == digits ? number.value : Fail("incomplete hexadecimal escape");
  }

  char32_t ReadBraced(int base) {
    if (dialect_.spaces_in_braces) TakeBlanks(in_);
    const EscapedNumber number = TakeNumber(in_, base, std::string_view::npos);
    if (dialect_.spaces_in_braces) TakeBlanks(in_);
    if (number.digits > 0 && in_.TakeIf("}")) return number.value;
    return Fail("expected one number and then `}` in");
  }

  char32_t ReadName() {
    if (!in_.TakeIf("{")) return Fail("missing `{` after");
    if (!dialect_.names_characters) {
      TakeBlanks(in_);
      return in_.TakeIf("U+") ? ReadBraced(kHex) : Fail("expected `U+` after");
    }
    const std::optional<char32_t> named = FindCharacter(in_.TakeUntil("}"));
    if (!in_.TakeIf("}")) return Fail("missing `}` after the name in");
    return named.has_value() ? *named : Fail("unknown character name");
  }

  char32_t ReadControl() {
    const char32_t c = in_.Take();
    if (c < ' ' || c > '~') return Fail("expected a printable ASCII character in");
    if (dialect_.control_flips_a_bit) {
      return static_cast<uint8_t>(absl::ascii_toupper(static_cast<uint8_t>(c))) ^ 0x40U;
    }
    if (c == '\\')
      return Fail("an escape in an escape is not supported:", ErrorKind::kUnsupportedEscape);
    return c == '?' ? 0x7F : c & 0x1F;
  }

  // Reads the escapes for the other bytes of the character that begins with `lead`.
  char32_t ReadSequence(char32_t lead) {
    std::string bytes(1, static_cast<char>(lead));
    while (bytes.size() < kLongestChar && in_.LooksAt("\\")) {
      bytes += static_cast<char>(ReadOne());
      if (!is_byte_) break;
      const char32_t c = Text(bytes, Encoding::kUtf8).After(0).value;
      if (c != kInvalidByte) return c;
    }
    return Fail("bytes that are no whole UTF-8 character are not supported:",
                ErrorKind::kUnsupportedEscape);
  }

  PatternCursor& in_;
  const Dialect& dialect_;
  const Encoding encoding_;
  const EscapePlace place_;
  const size_t start_;
  bool is_byte_ = false;  // What was read last is a byte of the encoding, not a code point.
};

}  // namespace

char32_t ParseDialectCharEscape(PatternCursor& in, const Options& options, EscapePlace place) {
  return CharEscapeReader(in, options, place).Read();
}

bool TakeBlanks(PatternCursor& in) {
  const size_t start = in.offset();
  while (in.Peek() == ' ' || in.Peek() == '\t') in.Take();
  return in.offset() > start;
}

}  // namespace nerode::internal
