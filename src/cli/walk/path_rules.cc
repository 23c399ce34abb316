// Follows the section "Pattern format" of gitignore(5).

#include "cli/walk/path_rules.h"

#include <algorithm>
#include <cstddef>
#include <ranges>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/walk/glob.h"

namespace nerode::cli {
namespace {

// A space after a backslash stays.
std::string_view WithoutTrailingSpaces(std::string_view line) {
  size_t end = 0;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ' ') continue;
    if (line[at] == '\\') ++at;
    end = at + 1;
  }
  return line.substr(0, end);
}

}  // namespace

PathRules PathRules::FromIgnoreFile(std::string_view text) {
  PathRules rules;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string_view rule = WithoutTrailingSpaces(line);
    if (!rule.empty() && !rule.starts_with('#')) rules.Add(rule, GlobSyntax::kGit).IgnoreError();
  }
  return rules;
}

absl::Status PathRules::Add(std::string_view rule, GlobSyntax syntax) {
  const bool negated = rule.starts_with('!');
  if (negated) rule.remove_prefix(1);
  const bool only_directories = rule.ends_with('/');
  if (only_directories) rule.remove_suffix(1);
  bool whole_path = rule.find('/') != rule.npos;
  if (rule.starts_with('/')) rule.remove_prefix(1);
  // This says the same as the name alone, which is much quicker to match.
  if (constexpr std::string_view kAnywhere = "**/";
      rule.starts_with(kAnywhere) && rule.find('/', kAnywhere.size()) == rule.npos) {
    rule.remove_prefix(kAnywhere.size());
    whole_path = false;
  }
  absl::StatusOr<Glob> glob = Glob::Compile(rule, syntax);
  if (!glob.ok()) return glob.status();
  rules_.push_back({*std::move(glob), negated, only_directories, whole_path});
  has_plain_rule_ |= !negated;
  return absl::OkStatus();
}

PathRules::Verdict PathRules::Judge(std::string_view path, bool is_directory) const {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  for (const Rule& rule : std::views::reverse(rules_)) {
    if ((is_directory || !rule.only_directories) &&
        rule.glob.Matches(rule.whole_path ? path : name)) {
      return rule.negated ? Verdict::kNegated : Verdict::kMatched;
    }
  }
  return Verdict::kNone;
}

}  // namespace nerode::cli
