#include "cli/toolkit/hints.h"

#include <algorithm>
#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "nerode/automata.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"

namespace nerode::cli {
namespace {

using TokenKind = PatternToken::Kind;

constexpr Options kPlainTextbook = {.syntax = Syntax::kTextbook};
constexpr Options kCourseTextbook = {.syntax = Syntax::kTextbook, .course_notation = true};

std::vector<PatternToken> TokensOf(const std::string& pattern, const Options& options) {
  std::vector<PatternToken> tokens;
  ForEachToken(pattern, options, [&](const PatternToken& token) { tokens.push_back(token); });
  return tokens;
}

std::string MeaningOf(const PatternToken& token) {
  switch (token.kind) {
    case TokenKind::kUnion:
      return "as union";
    case TokenKind::kConcatenation:
      return "as concatenation";
    case TokenKind::kRepeat:
      return token.max ? "as a power" : "as a star";
    case TokenKind::kEmptyWord:
      return "as the empty word";
    case TokenKind::kEmptyLanguage:
      return "as the empty language";
    case TokenKind::kDot:
      return "as any symbol";
    default:
      return "as notation";
  }
}

bool IsFile(const std::string& operand) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(operand, ignored);
}

}  // namespace

std::optional<std::string> CourseHint(const std::string& pattern) {
  const std::vector<PatternToken> plain = TokensOf(pattern, kPlainTextbook);
  const std::vector<PatternToken> course = TokensOf(pattern, kCourseTextbook);
  const auto [symbol, sign] = std::ranges::mismatch(
      plain, course,
      [](const auto& a, const auto& b) { return a.kind == b.kind && a.span == b.span; });
  if (symbol == plain.end()) return std::nullopt;
  const bool is_in_place = sign != course.end() && sign->span.begin == symbol->span.begin &&
                           sign->kind != TokenKind::kCharacter;
  const std::string text((is_in_place ? sign->span : symbol->span).In(pattern));
  return '`' + text + "` is read as plain text; --course reads it " +
         (is_in_place ? MeaningOf(*sign) : "as notation") +
         (text.starts_with('\\') ? "" : ", and after \\ it is always a symbol");
}

std::optional<std::string> StraySignHint(const std::string& pattern) {
  // The first group is the sign.
  const std::pair<const char*, const char*> strays[] = {
      {R"((?:^|[^\\])(\.\.\.|…))", "write out each alternative"},
      {R"([[:alnum:])*] *(,) *[[:alnum:](])", "union is +"},
      {R"([[:alnum:])*] +([uv]) +[[:alnum:](])", "union is +"},
      {R"([[:alnum:])*] *([-−–]) *[[:alnum:](])", "there is no range or difference"},
      {R"([[:alnum:])*] *(×) *[[:alnum:](])", "concatenation needs no sign"},
      {R"([)*](['′ᶜ]))", "there is no complement"},
      {R"([[:alnum:])]([ⁿᵐᵏⁱʲ]))", "any number of copies is *"},
      {R"((?:^|[^\\][+|]|\() *([$€]) *(?:$|[+|)]))", "the empty word is ε"},
      {R"(^(?:[^A-Ze]*[(+|])? *(E) *(?:[+|)][^A-Ze]*)?$)", "the empty word is ε"},
      {R"(^(L)\(.*\)$)", "give only the pattern"},
      {R"(^[A-Z]\w* *(:))", "give only the pattern"},
      {R"(^(["“`']).*["”`']$)", "give only the pattern"},
      {R"([[:alnum:])*]([.;])$)", "give only the pattern"},
  };
  // In a course some of them are notation, as the comma of `{a,b}` is.
  const std::vector<PatternToken> tokens = TokensOf(pattern, kCourseTextbook);
  for (const auto& [context, advice] : strays) {
    const std::optional<Captures> found = Regex::Compile(context)->Capture(pattern);
    const std::optional<Match> sign = found ? (*found)[1] : std::nullopt;
    if (!sign) continue;
    const auto token = std::ranges::find_if(
        tokens, [&](const PatternToken& each) { return each.span.begin == sign->begin; });
    if (token == tokens.end() || token->kind != TokenKind::kCharacter) continue;
    return '`' + std::string(sign->text) + "` is read as plain text, as it always is after \\; " +
           advice;
  }
  return std::nullopt;
}

std::optional<std::string> TextbookHint(const std::string& pattern) {
  // Escapes, classes, counts and flags show a programmer's pattern.
  if (pattern.find_first_of("\\[{?$") != std::string::npos) return std::nullopt;
  bool has_plus = false;
  bool has_sign = false;
  bool is_simple = true;
  for (const PatternToken& token : TokensOf(pattern, kCourseTextbook)) {
    const std::string_view text = token.span.In(pattern);
    const bool is_symbol = token.kind == TokenKind::kCharacter;
    has_plus = has_plus || (token.kind == TokenKind::kUnion && text == "+");
    has_sign = has_sign || (!is_symbol && !absl::ascii_isascii(text.front()));
    if (is_symbol ? !absl::ascii_isalnum(text.front())
                  : text == "|" || text == "." || text == "/") {
      is_simple = false;
    }
  }
  // With no other sign, only a course's usual symbols tell `a+b` from a programmer's `go+gle`.
  const bool has_union = has_plus && is_simple &&
                         (pattern.find_first_of("(* ") != std::string::npos ||
                          pattern.find_first_not_of("+abcd012") == std::string::npos);
  if ((!has_union && !has_sign) || !Nfa::FromPattern(pattern, kCourseTextbook).ok()) {
    return std::nullopt;
  }
  return '`' + pattern + "` is in the syntax re2, where " +
         (has_union ? "`+` means one or more" : "signs such as ε and ∪ are symbols") +
         "; for a course's notation give --syntax textbook" +
         (CourseHint(pattern) ? " --course" : "") + ", or else --syntax re2";
}

bool MentionsTheAlphabet(const std::string& pattern) {
  return std::ranges::count(TokensOf(pattern, kCourseTextbook), TokenKind::kDot,
                            &PatternToken::kind) > 0;
}

bool IsSurelyAFile(const std::string& operand) {
  return operand.find_first_of("./") != std::string::npos && IsFile(operand);
}

std::optional<std::string> FileHint(const std::string& operand) {
  const auto has_extension = [&](std::string_view extension) {
    return operand.ends_with(extension);
  };
  const auto extensions = {".fa", ".gr", ".jff", ".att", ".dot", ".csv", ".txt"};
  const bool looks_so = std::ranges::any_of(extensions, has_extension) &&
                        operand.find_first_of("\\*+?|([") == std::string::npos;
  if (!looks_so && !IsFile(operand)) return std::nullopt;
  return '`' + operand + "` is read as a pattern; the file of that name is @" + operand;
}

}  // namespace nerode::cli
