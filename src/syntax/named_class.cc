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

CharSet Property(std::string_view name) { return FindProperty(name).value_or(CharSet()); }

// The classes of the GNU C library's UTF-8 locales. Only ASCII's digits are `digit`, so the others
// count as letters; a space that forbids a line break is not `space`.
std::optional<CharSet> FindUnicodeClass(std::string_view name, Flags flags) {
  const auto alnum = [] { return Property("Alphabetic") | Property("Nd"); };
  const auto separators = [] { return Property("Zl") | Property("Zp"); };
  const auto blank = [] {
    const CharSet unbroken =
        CharSet::Of(U'\u00A0') | CharSet::Of(U'\u2007') | CharSet::Of(U'\u202F');
    return (Property("Zs") - unbroken) | CharSet::Of('\t');
  };
  const auto print = [&] {
    return ~(Property("Cc") | Property("Cn") | Property("Cs") | separators());
  };
  const bool cased = name == "upper" || name == "lower";
  if (name == "alpha" || (cased && flags.case_insensitive)) return alnum() - FromBounds("09");
  if (name == "alnum") return alnum();
  if (name == "upper") return Property("Uppercase") | Property("Lt");
  if (name == "lower") return Property("Lowercase") | (Property("Lt") & Property("Latin"));
  if (name == "blank") return blank();
  if (name == "space") return blank() | separators() | FromBounds("\t\r");
  if (name == "cntrl") return Property("Cc") | separators();
  if (name == "print") return print();
  if (name == "graph") return print() - blank();
  if (name == "punct") return print() - blank() - alnum();
  if (name == "word") return UnicodeWordChars();
  return FindAsciiClass(name);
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

CharSet ParsePosixClass(PatternCursor& in, Flags flags, bool unicode) {
  const size_t start = in.offset();
  in.TakeIf("[:");
  const bool negated = in.TakeIf("^");
  const std::string_view name = in.TakeUntil(":]");
  in.TakeIf(":]");
  in.Report({.kind = TokenKind::kPosixClass,
             .span = in.ReadFrom(start),
             .negated = negated,
             .unicode_classes = unicode});
  if (in.wants_only_tokens()) return {};
  std::optional<CharSet> set = unicode ? FindUnicodeClass(name, flags) : FindAsciiClass(name);
  if (set.has_value()) return Finish(*std::move(set), negated, flags);
  in.FailQuoting(ErrorKind::kUnknownClass, start, "unknown POSIX class");
  return {};
}

}  // namespace nerode::internal
