#include "syntax/course_signs.h"

#include <algorithm>
#include <array>
#include <utility>

#include "absl/strings/ascii.h"

namespace nerode::internal {
namespace {

// The spellings of each sign, with a space after each.
constexpr auto kSignSpellings = std::to_array<std::pair<Sign, std::string_view>>({
    {Sign::kOpen, "（ "},
    {Sign::kClose, "） "},
    {Sign::kUnion, R"(∪ ⋃ ∨ ｜ ∣ │ ＋ \cup \mid \vee )"},
    {Sign::kConcatenation, R"(∘ ◦ ○ ⋅ ∙ • \circ \cdot )"},
    {Sign::kStar, R"(∗ ⋆ ＊ ★ ✱ ⁎ ﹡ \ast \star )"},
    {Sign::kEmptyWord, R"(ɛ Ɛ ℇ ℰ ∈ ∊ Є ԑ 𝜀 𝜖 𝛆 𝛜 𝜺 𝝐 Λ 𝜆 𝛌 \epsilon \varepsilon \lambda \Lambda )"
                       "epsilon Epsilon eps lambda Lambda "},
    {Sign::kEmptySet, R"(Ø ø ϕ ɸ ⌀ 𝜙 𝜑 \emptyset \varnothing \phi \Phi phi )"},
    {Sign::kAnySymbol, R"(Σ ∑ \Sigma )"},
    {Sign::kSetOperation, R"(∩ ∖ ¬ \cap \setminus \overline )"},
    {Sign::kLayout, R"(\left \right )"},
});

constexpr auto kSuperscripts =
    std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});

// Moves the superscript digits at the front of `text` to `digits`.
void TakeSuperscripts(std::string_view& text, std::string& digits) {
  while (true) {
    const auto digit = std::ranges::find_if(
        kSuperscripts, [&](std::string_view each) { return text.starts_with(each); });
    if (digit == kSuperscripts.end()) return;
    digits += static_cast<char>('0' + (digit - kSuperscripts.begin()));
    text.remove_prefix(digit->size());
  }
}

std::string_view AfterBlanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

bool BeginsAnOperand(std::string_view text) {
  text = AfterBlanks(text);
  return !text.empty() && text.find_first_of(")]}+|*?^,") != 0;
}

// The length of the `r =` or `L(M) =` that `pattern` begins with, or 0.
size_t EquationLength(std::string_view pattern) {
  const size_t equals = pattern.find('=');
  if (equals == std::string_view::npos || pattern.find_first_of("rRLE") != 0) return 0;
  const bool is_name = pattern.find_first_of("+|*\\") > equals;
  return is_name && BeginsAnOperand(pattern.substr(equals + 1)) ? equals + 1 : 0;
}

}  // namespace

std::optional<SignToken> CourseSignAtFront(std::string_view text) {
  if (text.empty()) return std::nullopt;
  for (auto [meaning, spellings] : kSignSpellings) {
    while (!spellings.empty()) {
      const std::string_view sign = spellings.substr(0, spellings.find(' '));
      spellings.remove_prefix(sign.size() + 1);
      if (!text.starts_with(sign)) continue;
      const bool is_part_of_a_word = absl::ascii_isalpha(sign.back()) &&
                                     text.size() > sign.size() &&
                                     absl::ascii_isalpha(text[sign.size()]);
      if (!is_part_of_a_word) return SignToken{meaning, sign.size()};
    }
  }
  std::string_view rest = text;
  std::string digits;
  TakeSuperscripts(rest, digits);
  if (digits.empty()) return std::nullopt;
  return SignToken{Sign::kPower, text.size() - rest.size()};
}

std::string SuperscriptDigits(std::string_view text) {
  std::string digits;
  TakeSuperscripts(text, digits);
  return digits;
}

CoursePattern::CoursePattern(std::string_view pattern) : pattern_(pattern) {
  for (const char c : pattern.substr(EquationLength(pattern))) {
    if (absl::ascii_isupper(c) && c != 'U') has_other_capitals_ = true;
    if (c >= 'd' && c <= 'w' && c != 'e') has_later_letters_ = true;
  }
}

std::optional<SignToken> CoursePattern::SignAt(size_t offset, bool after_operand) {
  const std::string_view rest = pattern_.substr(offset);
  const char c = rest.front();
  if (const size_t length = offset == 0 ? EquationLength(rest) : 0)
    return {{Sign::kLayout, length}};
  const bool is_in_dollars = pattern_.size() > 2 && pattern_[0] == '$' && pattern_.back() == '$';
  if (is_in_dollars && (offset == 0 || rest.size() == 1)) return {{Sign::kLayout, 1}};
  const bool is_within_a_word =
      offset > 0 && absl::ascii_isalpha(c) && absl::ascii_isalpha(pattern_[offset - 1]);
  if (const auto sign = is_within_a_word ? std::nullopt : CourseSignAtFront(rest)) return sign;
  if (const auto sign = BracketAt(rest, after_operand)) return sign;

  const bool before_operand = BeginsAnOperand(rest.substr(1));
  if (!after_operand) {
    const bool is_alone = !before_operand || AfterBlanks(rest.substr(1)).starts_with("∪") ||
                          AfterBlanks(rest.substr(1)).starts_with('U');
    const bool is_empty_word = c == 'e' && is_alone && !has_later_letters_;
    return is_empty_word ? std::optional(SignToken{Sign::kEmptyWord, 1}) : std::nullopt;
  }
  if (!before_operand) return std::nullopt;
  if (c == '.') return {{Sign::kConcatenation, 1}};
  if (c == '/' || (c == ',' && open_braces_ > 0) || (c == 'U' && !has_other_capitals_)) {
    return {{Sign::kUnion, 1}};
  }
  if (rest.starts_with("or ") && pattern_[offset - 1] == ' ') return {{Sign::kUnion, 2}};
  return std::nullopt;
}

std::optional<SignToken> CoursePattern::BracketAt(std::string_view rest, bool after_operand) {
  const char c = rest.front();
  if (rest.starts_with("{}")) return {{Sign::kEmptySet, 2}};
  if (c == '}' && open_braces_ > 0) --open_braces_;
  if (c == '}' || c == ']') return {{Sign::kClose, 1}};
  if (c != '{' && c != '[') return std::nullopt;
  if (c == '{') ++open_braces_;
  // With nothing but these within, it could be a class or a count.
  const auto is_plain = [&](char each) {
    if (c == '{') return after_operand && absl::ascii_isdigit(each);
    return absl::ascii_isalnum(each) || each == '-' || each == '^' || each == ',';
  };
  const auto end = std::find_if_not(rest.begin() + 1, rest.end(), is_plain);
  if (end == rest.end() || (*end != '}' && *end != ']')) return {{Sign::kOpen, 1}};
  return {{Sign::kUnclear, static_cast<size_t>(end - rest.begin()) + 1}};
}

}  // namespace nerode::internal
