#include "cli/scan/rule_file.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "cli/file.h"
#include "cli/text_reader.h"

namespace nerode::cli::scan {
namespace {

constexpr std::string_view kBlanks = " \t";

// A blank has to follow the colon or the equals sign, or a pattern with no name, such as `key=\w+`,
// would lose its beginning.
constexpr std::string_view kRuleLine = R"((?u)([\w./+@-]+)(?:[ \t]*[:=][ \t]| *\t)[ \t]*)";

// Returns the pattern without the blanks at its end, but for one after a backslash.
std::string_view WithoutLastBlanks(std::string_view pattern) {
  const size_t end = pattern.find_last_not_of(kBlanks) + 1;
  const size_t backslashes = end - (pattern.substr(0, end).find_last_not_of('\\') + 1);
  return pattern.substr(0, end + backslashes % 2);
}

// Calls each group that has no name by its number, after a `#` if another group has that name.
std::vector<std::string> WithNumbersForNames(std::vector<std::string> groups) {
  const std::set<std::string> given(groups.begin(), groups.end());
  for (size_t i = 1; i < groups.size(); ++i) {
    if (groups[i].empty()) groups[i] = absl::StrCat(given.contains(absl::StrCat(i)) ? "#" : "", i);
  }
  return groups;
}

}  // namespace

absl::StatusOr<RuleFile> LoadRuleFile(const std::string& path, const Options& options) {
  const absl::StatusOr<std::string> text = ReadText(path);
  if (!text.ok()) return text.status();
  const Regex rule_line = *Regex::Compile(kRuleLine);
  const auto at_line = [&](size_t line, std::string_view message) {
    return absl::StrCat(NameOfPath(path), ":", line, ": ", std::string(message));
  };
  std::vector<std::string> patterns;
  std::vector<NamedRule> rules;
  std::map<size_t, std::string> errors;
  std::vector<std::string> warnings;
  size_t number = 0;
  for (const absl::string_view piece : absl::StrSplit(*text, '\n')) {
    ++number;
    std::string_view line(piece.data(), piece.size());
    line.remove_prefix(std::min(line.find_first_not_of(kBlanks), line.size()));
    if (line.empty() || line.starts_with('#')) continue;
    const std::optional<Captures> head = rule_line.Capture(Input(line).Anchored());
    const std::string_view rest = head ? line.substr((*head)[0]->end) : "";
    if (rest.empty()) {
      errors[number] =
          at_line(number, "expected a name, a colon, a space and a pattern, as in `year: \\d{4}`");
      continue;
    }
    patterns.emplace_back(WithoutLastBlanks(rest));
    rules.push_back({std::string((*head)[1]->text), number, {}});
    if (patterns.back().size() < rest.size()) {
      warnings.push_back(at_line(
          number,
          "warning: the blanks at the end are no part of the rule; for a space, write [ ]"));
    }
  }
  RuleFile file = {
      RuleSet::CompileValid(patterns, options), std::move(rules), {}, std::move(warnings)};
  for (const RuleError& error : file.set.Errors()) {
    const NamedRule& rule = file.rules[error.rule];
    errors[rule.line] = at_line(rule.line, absl::StrCat(rule.name, ": ", error.status.message()));
  }
  for (auto& [line, message] : errors) file.errors.push_back(std::move(message));
  for (int rule = 0; rule < std::ssize(file.rules); ++rule)
    file.rules[rule].groups = WithNumbersForNames(file.set.GroupNames(rule));
  return file;
}

}  // namespace nerode::cli::scan
