// A file has to pass each kind of rule. Within a kind, the last rule that matches decides.

#include "cli/walk/file_choice.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"
#include "cli/text_reader.h"
#include "cli/walk/file_types.h"
#include "cli/walk/glob.h"
#include "cli/walk/path_rules.h"

namespace nerode::cli {
namespace {

bool MatchesAnEnd(const Glob& glob, std::string_view path) {
  while (!glob.Matches(path)) {
    const size_t slash = path.find('/');
    if (slash == path.npos) return false;
    path.remove_prefix(slash + 1);
  }
  return true;
}

std::optional<bool> LastVerdict(const std::vector<NameRule>& rules, std::string_view path) {
  for (const NameRule& rule : std::views::reverse(rules)) {
    if (MatchesAnEnd(rule.glob, path)) return rule.include;
  }
  return std::nullopt;
}

// To fnmatch, and so to GNU grep, a malformed glob is one that matches nothing.
Glob NameGlob(const std::string& text) {
  absl::StatusOr<Glob> glob = Glob::Compile(text, GlobSyntax::kName);
  return *(glob.ok() ? std::move(glob) : Glob::Compile("", GlobSyntax::kName));
}

Sink TakeNameRule(FileChoice& choice, bool include) {
  return [&choice, include](const std::string& glob) {
    choice.name_rules.push_back({NameGlob(glob), include});
    return absl::OkStatus();
  };
}

Sink TakeExcludeFile(FileChoice& choice) {
  return [&choice](const std::string& path) {
    const absl::StatusOr<std::string> text = ReadText(path);
    if (!text.ok()) return text.status();
    for (const absl::string_view line : absl::StrSplit(*text, '\n', absl::SkipWhitespace())) {
      choice.name_rules.push_back(
          {NameGlob(std::string(absl::StripTrailingAsciiWhitespace(line))), false});
    }
    return absl::OkStatus();
  };
}

Sink TakeExcludedDirectory(FileChoice& choice) {
  return [&choice](const std::string& glob) {
    choice.excluded_directories.push_back(NameGlob(glob.substr(0, glob.find_last_not_of('/') + 1)));
    return absl::OkStatus();
  };
}

Sink TakeType(FileChoice& choice, bool include) {
  return [&choice, include](const std::string& type) {
    absl::StatusOr<std::vector<Glob>> globs = GlobsOfType(type);
    if (!globs.ok()) return globs.status();
    for (Glob& glob : *globs) choice.type_rules.push_back({std::move(glob), include});
    return absl::OkStatus();
  };
}

Sink TakeGlob(FileChoice& choice) {
  return [&choice](std::string rule) {
    if (const size_t at = rule.starts_with('!') ? 1 : 0; rule.compare(at, 2, "./") == 0)
      rule.erase(at, 1);
    return choice.globs.Add(rule, GlobSyntax::kPath);
  };
}

Sink TakeFollowingLinks(FileChoice& choice) {
  return [&choice](const std::string& /*word*/) {
    choice.directories = Directories::kRecurse;
    choice.follows_links = true;
    return absl::OkStatus();
  };
}

}  // namespace

bool FileChoice::Recurses() const {
  if (directories) return directories == Directories::kRecurse;
  return honours_gitignore || skips_hidden || !type_rules.empty() || !globs.empty();
}

bool FileChoice::WantsFile(std::string_view path) const {
  return LastVerdict(name_rules, path).value_or(name_rules.empty() || !name_rules.front().include);
}

bool FileChoice::WantsDirectory(std::string_view path) const {
  return std::ranges::none_of(excluded_directories,
                              [path](const Glob& glob) { return MatchesAnEnd(glob, path); });
}

bool FileChoice::WantsEntry(std::string_view path, bool is_directory) const {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  if (skips_hidden && name.starts_with('.')) return false;
  while (path.starts_with("./")) path.remove_prefix(2);
  if (path.starts_with('/')) path.remove_prefix(1);
  const PathRules::Verdict verdict = globs.Judge(path, is_directory);
  if (verdict == PathRules::Verdict::kNegated) return false;
  if (is_directory) return WantsDirectory(name);
  if (verdict == PathRules::Verdict::kNone && globs.has_plain_rule()) return false;
  return WantsFile(name) && LastVerdict(type_rules, name)
                                .value_or(std::ranges::none_of(type_rules, &NameRule::include));
}

std::vector<Option> FileChoiceOptions(FileChoice& choice) {
  return {
      {"-r,--recursive", "", "Search directories", Set(choice.directories, Directories::kRecurse)},
      {"-R,--dereference-recursive", "", "Search directories, following links",
       TakeFollowingLinks(choice)},
      {"-d,--directories", "ACTION", "read (the default), skip or recurse",
       Choose<Directories>(choice.directories, {{"read", Directories::kRead},
                                                {"skip", Directories::kSkip},
                                                {"recurse", Directories::kRecurse}})},
      {"-D,--devices", "ACTION", "read or skip devices, pipes and sockets",
       Choose<Devices>(choice.devices, {{"read", Devices::kAll}, {"skip", Devices::kNone}})},
      {"--include", "GLOB", "Search only files that match GLOB", TakeNameRule(choice, true)},
      {"--exclude", "GLOB", "Skip files that match GLOB", TakeNameRule(choice, false)},
      {"--exclude-from", "FILE", "Skip files that match a glob in FILE", TakeExcludeFile(choice)},
      {"--exclude-dir", "GLOB", "Skip directories that match GLOB", TakeExcludedDirectory(choice)},
      {"--gitignore", "", "Skip what git ignores", Set(choice.honours_gitignore)},
      {"--no-ignore", "", "Undo --gitignore", Set(choice.honours_gitignore, false)},
      {"--no-hidden", "", "Skip names that begin with a dot", Set(choice.skips_hidden)},
      {"--hidden", "", "Undo --no-hidden", Set(choice.skips_hidden, false)},
      {"-g,--glob", "GLOB", "Search only paths that match GLOB; !GLOB skips them",
       TakeGlob(choice)},
      {"-t,--type", "TYPE", "Search only files of TYPE, such as cpp", TakeType(choice, true)},
      {"--type-not", "TYPE", "Skip files of TYPE", TakeType(choice, false)},
  };
}

}  // namespace nerode::cli
