// Replacement of matches, and the `$1` notation.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "absl/status/status.h"
#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "nerode/regex.h"

namespace nerode {
namespace {

using Group = std::variant<std::monostate, size_t, std::string>;

absl::Status ErrorAt(size_t offset, const std::string& cause) {
  return absl::InvalidArgumentError(
      absl::StrCat(cause, " at offset ", offset, " of the replacement"));
}

// The group that `name` stands for, if any pattern has it.
std::optional<Group> GroupCalled(const Regex& regex, std::string_view name) {
  size_t number = 0;
  const bool is_number = std::ranges::all_of(name, absl::ascii_isdigit) &&
                         absl::SimpleAtoi({name.data(), name.size()}, &number);
  bool exists = is_number && number == 0;
  for (int pattern = 0; !exists && std::cmp_less(pattern, regex.PatternCount()); ++pattern) {
    exists = is_number ? number < regex.GroupCount(pattern)
                       : regex.GroupIndex(name, pattern).has_value();
  }
  if (!exists) return std::nullopt;
  return is_number ? Group(number) : Group(std::string(name));
}

Match Whole(const Match& match) { return match; }
Match Whole(const Captures& captures) { return *captures[0]; }

// Appends the text to `out`, with what `append(match)` adds in place of each match or the first.
// Returns their number.
template <typename Matches, typename Appender>
size_t Rewrite(std::string_view text, const Matches& matches, bool all, std::string& out,
               Appender append) {
  out.reserve(text.size());
  size_t at = 0;
  size_t count = 0;
  for (const auto& match : matches) {
    out += text.substr(at, Whole(match).begin - at);
    append(match);
    at = Whole(match).end;
    ++count;
    if (!all) break;
  }
  out += text.substr(at);
  return count;
}

std::string ReplaceByCall(const Regex& regex, const Input& input, Regex::Replacer replacer,
                          bool all) {
  std::string out;
  Rewrite(input.text(), regex.CaptureAll(input), all, out,
          [&](const Captures& captures) { out += replacer(captures); });
  return out;
}

absl::StatusOr<std::string> ReplaceByText(const Regex& regex, const Input& input,
                                          std::string_view text, bool all) {
  std::string out;
  if (text.find('$') == std::string_view::npos) {
    Rewrite(input.text(), regex.FindAll(input), all, out,
            [&](const Match& /*match*/) { out += text; });
    return out;
  }
  const absl::StatusOr<Replacement> replacement = regex.ParseReplacement(text);
  if (!replacement.ok()) return replacement.status();
  all ? regex.ReplaceAllInto(input, *replacement, out)
      : regex.ReplaceInto(input, *replacement, out);
  return out;
}

}  // namespace

absl::StatusOr<Replacement> Regex::ParseReplacement(std::string_view replacement) const {
  Replacement parsed;
  Replacement::Piece piece;
  for (size_t at = 0; at < replacement.size();) {
    const size_t dollar = std::min(replacement.find('$', at), replacement.size());
    piece.text += replacement.substr(at, dollar - at);
    if (dollar == replacement.size()) break;
    const std::string_view rest = replacement.substr(dollar + 1);
    if (rest.starts_with('$')) {
      piece.text += '$';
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
    std::optional<Group> group = GroupCalled(*this, name);
    if (!group) return ErrorAt(dollar, "no group " + std::string(name));
    piece.group = *std::move(group);
    parsed.pieces_.push_back(std::exchange(piece, {}));
  }
  if (!piece.text.empty()) parsed.pieces_.push_back(std::move(piece));
  return parsed;
}

void Replacement::Expand(const Captures& captures, std::string& out) const {
  for (const Piece& piece : pieces_) {
    out += piece.text;
    std::optional<Match> group;
    if (const auto* number = std::get_if<size_t>(&piece.group)) group = captures[*number];
    if (const auto* name = std::get_if<std::string>(&piece.group)) group = captures[*name];
    if (group) out += group->text;
  }
}

size_t Replacement::Apply(const Regex& regex, const Input& input, bool all,
                          std::string& out) const {
  const std::string_view text = input.text();
  if (!std::less()(text.data(), out.data()) && std::less()(text.data(), out.data() + out.size())) {
    std::string apart;
    const size_t count = Apply(regex, input, all, apart);
    out = std::move(apart);
    return count;
  }
  out.clear();
  if (pieces_.empty() || std::holds_alternative<std::monostate>(pieces_.front().group)) {
    const std::string_view plain = pieces_.empty() ? std::string_view() : pieces_.front().text;
    return Rewrite(text, regex.FindAll(input), all, out,
                   [&](const Match& /*match*/) { out += plain; });
  }
  return Rewrite(text, regex.CaptureAll(input), all, out,
                 [&](const Captures& captures) { Expand(captures, out); });
}

size_t Regex::ReplaceInto(const Input& input, const Replacement& replacement,
                          std::string& out) const {
  return replacement.Apply(*this, input, /*all=*/false, out);
}

size_t Regex::ReplaceAllInto(const Input& input, const Replacement& replacement,
                             std::string& out) const {
  return replacement.Apply(*this, input, /*all=*/true, out);
}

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
