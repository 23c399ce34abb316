#include "automata/text/symbol_text.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "base/lasting.h"
#include "syntax/bracket.h"
#include "syntax/course_signs.h"
#include "syntax/cursor.h"
#include "syntax/escape.h"
#include "syntax/flags.h"
#include "syntax/ledger.h"
#include "syntax/named_class.h"
#include "unicode/property.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

bool IsAmong(char32_t c, std::u32string_view list) { return list.find(c) != list.npos; }

std::string Utf8(char32_t c) {
  std::string text;
  AppendUtf8(c, text);
  return text;
}

bool IsWholeSign(std::string_view text, Sign meaning) {
  const std::optional<SignToken> sign = CourseSignAtFront(text);
  return sign && sign->meaning == meaning && sign->length == text.size();
}

CharSet HiddenChars() { return *FindProperty("C") | *FindProperty("Z") | *FindProperty("M"); }

// Whether `c` shows on its own: it is no control, separator or combining mark.
bool IsVisible(char32_t c) {
  if (c < 0x80) return c > ' ' && c < 0x7F;
  return !LastingValue<HiddenChars>().Contains(c);
}

// Writes `c` as kRe2 reads it, with a backslash if it is one of `special`.
std::string Escaped(char32_t c, std::u32string_view special, Encoding encoding) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  if (IsVisible(c) && (c < 0x80 || encoding == Encoding::kUtf8)) {
    return IsAmong(c, special) ? '\\' + Utf8(c) : Utf8(c);
  }
  const auto code = static_cast<uint32_t>(c);
  const std::string digits = absl::AsciiStrToUpper(absl::StrCat(absl::Hex(code, absl::kZeroPad2)));
  return c <= 0xFF ? "\\x" + digits : "\\x{" + digits + "}";
}

// Writes `[…]` or `[^…]`, with `write` for each character. `set` is neither empty nor everything.
template <typename Writer>
std::string Bracketed(const CharSet& set, bool negated, Writer write) {
  const CharSet listed = negated ? CharSet::All(Encoding::kUtf8) - set : set;
  std::string text = negated ? "[^" : "[";
  for (const auto [first, last] : listed.ranges()) {
    text += write(first);
    if (last > first + 1) text += '-';
    if (last > first) text += write(last);
  }
  return text + ']';
}

std::vector<std::pair<CharSet, std::string_view>> CommonClasses() {
  std::vector<std::pair<CharSet, std::string_view>> named;
  for (const std::string_view name : {R"(\w)", R"(\W)", R"(\s)", R"(\S)", R"(\pL)", R"(\PL)",
                                      R"(\pN)", R"(\p{Lu})", R"(\p{Ll})", R"(\p{Nd})"}) {
    named.emplace_back(ReadSymbols(name)->set, name);
  }
  return named;
}

// The escape for `set`, if it is a common class that would be long to list.
std::optional<std::string_view> ClassName(const CharSet& set) {
  for (const auto& [members, name] : LastingValue<CommonClasses>()) {
    if (members == set) return name;
  }
  return std::nullopt;
}

std::string Re2Class(const CharSet& set, std::u32string_view special, Encoding encoding) {
  if (set.empty()) return R"([^\s\S])";
  if (set == CharSet::All(Encoding::kUtf8)) return R"([\s\S])";
  if (const std::optional<std::string_view> name = ClassName(set)) return std::string(*name);
  return Bracketed(set, set.Contains(kMaxChar),
                   [&](char32_t c) { return Escaped(c, special, encoding); });
}

// POSIX has no escapes in a class, nor a way to write everything or nothing.
std::string PosixClass(const CharSet& set) {
  if (set.empty()) return "(.^)";
  if (set == CharSet::All(Encoding::kUtf8)) return "(a|[^a])";
  return Bracketed(set, set.Contains(0), [](char32_t c) {
    return IsAmong(c, U"[]^-") ? "[." + Utf8(c) + ".]" : Utf8(c);
  });
}

std::string TextbookUnion(const CharSet& set) {
  std::string text;
  for (const char32_t c : MembersOf(set)) {
    if (!text.empty()) text += '+';
    // Within a union, a `U` stands between no operands.
    const bool is_sign = IsAmong(c, U"\\()+|·*?⁺^εϵєλ∅Φφ.,/[]{}=$:-'\"") ||
                         CourseSignAtFront(Utf8(c)) || (c == 'U' && set.IsSingle());
    if (is_sign || !IsVisible(c)) text += '\\';
    AppendUtf8(c, text);
  }
  return text.empty() ? "∅" : text;
}

}  // namespace

bool IsEpsilonText(std::string_view text) {
  constexpr auto kSpellings =
      std::to_array<std::string_view>({"ε", "ϵ", "є", "λ", "eps", "epsilon"});
  return std::ranges::find(kSpellings, text) != kSpellings.end();
}

bool IsEmptySetText(std::string_view text) {
  return text == "∅" || text == "Φ" || text == "φ" || text == "{}";
}

bool ResemblesEpsilon(std::string_view text) { return IsWholeSign(text, Sign::kEmptyWord); }

bool ResemblesEmptySet(std::string_view text) { return IsWholeSign(text, Sign::kEmptySet); }

std::string PatternText(const CharSet& set, Syntax syntax, Encoding encoding) {
  if (syntax == Syntax::kTextbook) return TextbookUnion(set);
  const bool extended = syntax == Syntax::kExtended;
  if (set.IsSingle()) {
    const char32_t c = set.ranges().front().first;
    const std::u32string_view special = extended ? U"\\.[](){}|*+?^$&~" : U"\\.[](){}|*+?^$";
    const bool plain = c == ' ' || (syntax == Syntax::kPosix && !IsAmong(c, special));
    return plain ? Utf8(c) : Escaped(c, special, encoding);
  }
  if (set == CharSet::All(Encoding::kUtf8) - CharSet::Of('\n')) return ".";
  if (syntax == Syntax::kPosix) return PosixClass(set);
  return Re2Class(set, extended ? U"\\[]^-&" : U"\\[]^-", encoding);
}

std::string SymbolText(const CharSet& set) {
  if (set.IsSingle()) {
    const char32_t c = set.ranges().front().first;
    const bool is_notation = IsEpsilonText(Utf8(c)) || IsEmptySetText(Utf8(c)) ||
                             ResemblesEpsilon(Utf8(c)) || IsAmong(c, U"→Σ");
    if (!is_notation) return Escaped(c, U"\\[]{}<>|,;#\"'`", Encoding::kUtf8);
  }
  return ClassText(set);
}

std::string ClassText(const CharSet& set) { return Re2Class(set, U"\\[]{}^-\"", Encoding::kUtf8); }

absl::StatusOr<SymbolToken> ReadSymbols(std::string_view text) {
  const Options options;
  // A cursor checks all of its text, which would be quadratic for a line of plain symbols.
  const bool is_plain = !text.starts_with('[') && !text.starts_with('\\');
  if (is_plain) text = text.substr(0, Text(text, Encoding::kUtf8).After(0).length);
  PatternCursor in(text, Encoding::kUtf8);
  CharSet set;
  if (in.LooksAt("[") || LooksAtClassEscape(in)) {
    Ledger ledger;
    set = BracketParser(in, options, ledger).Parse(Flags::From(options));
  } else {
    set = CharSet::Of(is_plain ? in.Take() : ParseCharEscape(in, Encoding::kUtf8));
  }
  if (!in.ok()) return in.status();
  return SymbolToken{set & CharSet::All(Encoding::kUtf8), in.offset()};
}

std::vector<char32_t> MembersOf(const CharSet& set) {
  std::vector<char32_t> members;
  for (const auto [first, last] : set.ranges()) {
    for (char32_t c = first; c <= last; ++c) members.push_back(c);
  }
  return members;
}

}  // namespace nerode::internal
