// Replacement of matches, and the `$1` notation.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "nerode/regex.h"

namespace nerode {
namespace {

// Some plain text, and then a group by number or by name, or none.
struct Piece {
  std::string_view text;
  std::variant<std::monostate, size_t, std::string_view> group;
};

absl::Status ErrorAt(size_t offset, const std::string& cause) {
  return absl::InvalidArgumentError(
      absl::StrCat(cause, " at offset ", offset, " of the replacement"));
}

// Sets the group of `piece` to the one that `name` stands for, if any pattern has it.
bool Resolve(const Regex& regex, std::string_view name, Piece& piece) {
  size_t number = 0;
  const bool is_number = std::ranges::all_of(name, absl::ascii_isdigit) &&
                         absl::SimpleAtoi({name.data(), name.size()}, &number);
  if (is_number) {
    piece.group = number;
  } else {
    piece.group = name;
  }
  for (int pattern = 0; std::cmp_less(pattern, regex.PatternCount()); ++pattern) {
    if (is_number ? number < regex.GroupCount(pattern)
                  : regex.GroupIndex(name, pattern).has_value()) {
      return true;
    }
  }
  return is_number && number == 0;
}

absl::StatusOr<std::vector<Piece>> ParseReplacement(const Regex& regex, std::string_view text) {
  std::vector<Piece> pieces;
  for (size_t at = 0; at < text.size();) {
    const size_t dollar = std::min(text.find('$', at), text.size());
    Piece& piece = pieces.emplace_back(Piece{text.substr(at, dollar - at), {}});
    if (dollar == text.size()) break;
    const std::string_view rest = text.substr(dollar + 1);
    if (rest.starts_with('$')) {
      piece.text = text.substr(at, dollar + 1 - at);
      at = dollar + 2;
      continue;
    }
    std::string_view name = rest.substr(0, rest.find_first_not_of("0123456789"));
    at = dollar + 1 + name.size();
    if (rest.starts_with('{') && rest.find('}') != std::string_view::npos) {
      name = rest.substr(1, rest.find('}') - 1);
      at += name.size() + 2;
    }
    if (name.empty()) return ErrorAt(dollar, "expected $1, ${name} or $$");
    if (!Resolve(regex, name, piece)) return ErrorAt(dollar, "no group " + std::string(name));
  }
  return pieces;
}

void Expand(const std::vector<Piece>& pieces, const Captures& captures, std::string& out) {
  for (const Piece& piece : pieces) {
    out += piece.text;
    std::optional<Match> group;
    if (const auto* number = std::get_if<size_t>(&piece.group)) group = captures[*number];
    if (const auto* name = std::get_if<std::string_view>(&piece.group)) group = captures[*name];
    if (group) out += group->text;
  }
}

Match Whole(const Match& match) { return match; }
Match Whole(const Captures& captures) { return *captures[0]; }

// `append(match, out)` writes what takes a match's place.
template <typename Matches, typename Appender>
std::string Rewrite(std::string_view text, const Matches& matches, bool all, Appender append) {
  std::string out;
  out.reserve(text.size());
  size_t at = 0;
  for (const auto& match : matches) {
    out += text.substr(at, Whole(match).begin - at);
    append(match, out);
    at = Whole(match).end;
    if (!all) break;
  }
  out += text.substr(at);
  return out;
}

absl::StatusOr<std::string> ReplaceByText(const Regex& regex, const Input& input,
                                          std::string_view replacement, bool all) {
  if (replacement.find('$') == std::string_view::npos) {
    return Rewrite(input.text(), regex.FindAll(input), all,
                   [&](const Match& /*match*/, std::string& out) { out += replacement; });
  }
  const absl::StatusOr<std::vector<Piece>> pieces = ParseReplacement(regex, replacement);
  if (!pieces.ok()) return pieces.status();
  return Rewrite(
      input.text(), regex.CaptureAll(input), all,
      [&](const Captures& captures, std::string& out) { Expand(*pieces, captures, out); });
}

std::string ReplaceByCall(const Regex& regex, const Input& input, Regex::Replacer replacer,
                          bool all) {
  return Rewrite(input.text(), regex.CaptureAll(input), all,
                 [&](const Captures& captures, std::string& out) { out += replacer(captures); });
}

}  // namespace

absl::StatusOr<std::string> Regex::Replace(const Input& input, std::string_view replacement) const {
  return ReplaceByText(*this, input, replacement, /*all=*/false);
}

absl::StatusOr<std::string> Regex::ReplaceAll(const Input& input,
                                              std::string_view replacement) const {
  return ReplaceByText(*this, input, replacement, /*all=*/true);
}

std::string Regex::Replace(const Input& input, Replacer replacer) const {
  return ReplaceByCall(*this, input, replacer, /*all=*/false);
}

std::string Regex::ReplaceAll(const Input& input, Replacer replacer) const {
  return ReplaceByCall(*this, input, replacer, /*all=*/true);
}

}  // namespace nerode
