#include "cli/grep/pattern_signs.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

constexpr std::string_view kEscape = R"(\\.)";
constexpr std::string_view kEscapeOrClass =
    R"(\\[pPxu]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]*:\]|\\.|[^\]])*\])";

template <typename Predicate>
bool HasByte(const Settings& settings, Predicate is_wanted) {
  return std::ranges::any_of(settings.patterns, [&](const std::string& pattern) {
    return std::ranges::any_of(pattern, is_wanted);
  });
}

// Whether `sign` begins somewhere in a pattern, but not inside a match of `opaque`.
bool HasSign(const Settings& settings, std::string_view sign, std::string_view opaque = kEscape) {
  // Most patterns need no lexer.
  const auto is_special = [](char c) {
    return std::string_view(R"(\.[(*+?{^$)").find(c) != std::string_view::npos;
  };
  if (settings.syntax == Syntax::kLiteral || !HasByte(settings, is_special)) return false;
  const Regex lexer =
      *Regex::CompileMany({std::string(sign), std::string(opaque)},
                          {.encoding = Encoding::kLatin1, .dot_matches_newline = true});
  return std::ranges::any_of(settings.patterns, [&](const std::string& pattern) {
    return std::ranges::any_of(lexer.FindAll(pattern),
                               [](const Match& token) { return token.pattern == 0; });
  });
}

}  // namespace

bool SpellsCarriageReturn(const Settings& settings) {
  return HasByte(settings, [](char c) { return c == '\r'; }) ||
         HasSign(settings, R"(\\(?:r|015|(?:x|u00)0[dD]|[xu]\{0*[dD]\}))");
}

bool HasLazyRepeat(const Settings& settings) {
  return HasSign(settings, R"([*+?}]\?)", kEscapeOrClass);
}

bool MaySeeTextEdges(const Settings& settings) {
  return HasSign(settings,
                 settings.line_end == '\n' ? R"(\\[Az]|\(\?[^-:)<]*-)" : R"(\\[Az]|[$^])");
}

bool MaySeeLineEnd(const Settings& settings) {
  return settings.syntax != Syntax::kLiteral && HasByte(settings, [](char c) { return c == '$'; });
}

bool MayMatchNonAscii(const Settings& settings) {
  return HasByte(settings, [](char c) { return static_cast<signed char>(c) < 0; }) ||
         HasSign(settings, R"(\.|\[:?\^|\\(?:[DPSWpu23]|x[^0-7])|\(\?[a-zA-Z]*u)") ||
         (settings.gnu_escapes && HasSign(settings, R"(\\w)"));
}

}  // namespace nerode::cli::grep
