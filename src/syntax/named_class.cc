#include "syntax/named_class.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "unicode/case_fold.h"
#include "unicode/property.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

using std::string_view_literals::operator""sv;

struct PosixClass {
  std::string_view name;
  std::string_view bounds;  // The first and the last character of each range.
};

constexpr auto kPosixClasses = std::to_array<PosixClass>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"ascii", "\0\x7F"sv},
    {"blank", "\t\t  "},
    {"cntrl", "\0\x1F\x7F\x7F"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "\t\r  "},
    {"upper", "AZ"},
    {"word", "09AZ__az"},
    {"xdigit", "09AFaf"},
});

CharSet FromBounds(std::string_view bounds) {
  std::vector<CharRange> ranges(bounds.size() / 2);
  for (size_t i = 0; i < ranges.size(); ++i) {
    ranges[i] = {static_cast<uint8_t>(bounds[2 * i]), static_cast<uint8_t>(bounds[(2 * i) + 1])};
  }
  return CharSet(std::move(ranges));
}

CharSet Finish(CharSet set, bool negated, Flags flags) {
  if (flags.case_insensitive) set = WithCaseVariants(set);
  if (negated) set = ~set;
  return set;
}

CharSet PerlClass(char32_t letter, bool unicode) {
  if (letter == 'w') return unicode ? UnicodeWordChars() : AsciiWordChars();
  if (unicode) return FindProperty(letter == 'd' ? "Nd" : "White_Space").value_or(CharSet());
  return FromBounds(letter == 'd' ? "09" : "\t\n\f\r  ");
}

// Reads what follows the \p or \P at `start`.
CharSet ParseProperty(PatternCursor& in, size_t start, bool negated, Flags flags) {
  std::string_view name;
  if (in.TakeIf("{")) {
    if (in.TakeIf("^")) negated = !negated;
    name = in.TakeUntil("}");
    if (!in.TakeIf("}")) {
      in.Fail(ErrorKind::kUnknownClass, in.RestFrom(start),
              "missing `}` after the name of a Unicode property");
    }
  } else {
    const size_t letter = in.offset();
    in.Take();
    name = in.Since(letter);
  }
  in.Report({.kind = TokenKind::kPropertyClass, .span = in.ReadFrom(start), .negated = negated});
  if (in.wants_only_tokens()) return {};
  std::optional<CharSet> set = FindProperty(name);
  if (set.has_value()) return Finish(*std::move(set), negated, flags);
  in.FailQuoting(ErrorKind::kUnknownClass, start, "unknown Unicode property");
  return {};
}

}  // namespace

std::optional<CharSet> FindAsciiClass(std::string_view name) {
  for (const PosixClass& known : kPosixClasses) {
    if (known.name == name) return FromBounds(known.bounds);
  }
  return std::nullopt;
}

bool LooksAtClassEscape(const PatternCursor& in) {
  const std::string_view rest = in.Rest();
  return rest.size() >= 2 && rest[0] == '\\' &&
         "dDsSwWpP"sv.find(rest[1]) != std::string_view::npos;
}

CharSet ParseClassEscape(PatternCursor& in, Flags flags) {
  const size_t start = in.offset();
  in.Take();
  const bool negated = in.Peek() < 'a';
  const char32_t letter = in.Take() + (negated ? 'a' - 'A' : 0);
  if (letter == 'p') return ParseProperty(in, start, negated, flags);
  in.Report({.kind = TokenKind::kPerlClass,
             .span = in.ReadFrom(start),
             .character = letter,
             .negated = negated,
             .unicode_classes = flags.unicode_classes});
  if (in.wants_only_tokens()) return {};
  // Unicode's three classes hold their case variants already.
  if (flags.unicode_classes) flags.case_insensitive = false;
  return Finish(PerlClass(letter, flags.unicode_classes), negated, flags);
}

CharSet ParsePosixClass(PatternCursor& in, Flags flags) {
  const size_t start = in.offset();
  in.TakeIf("[:");
  const bool negated = in.TakeIf("^");
  const std::string_view name = in.TakeUntil(":]");
  in.TakeIf(":]");
  in.Report({.kind = TokenKind::kPosixClass, .span = in.ReadFrom(start), .negated = negated});
  if (in.wants_only_tokens()) return {};
  std::optional<CharSet> set = FindAsciiClass(name);
  if (set.has_value()) return Finish(*std::move(set), negated, flags);
  in.FailQuoting(ErrorKind::kUnknownClass, start, "unknown POSIX class");
  return {};
}

}  // namespace nerode::internal
