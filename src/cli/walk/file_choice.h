// Which files a command reads, and the options that say so.

#ifndef NERODE_CLI_WALK_FILE_CHOICE_H_
#define NERODE_CLI_WALK_FILE_CHOICE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"
#include "cli/walk/glob.h"
#include "cli/walk/path_rules.h"

namespace nerode::cli {

// What to do with an operand that is a directory.
enum class Directories : uint8_t { kRead, kSkip, kRecurse };

// Which devices, pipes and sockets are read.
enum class Devices : uint8_t { kOperands, kAll, kNone };

struct NameRule {
  Glob glob;
  bool include;
};

struct FileChoice {
  // Unless `directories` says otherwise, an option that is only of use in a tree asks for one.
  bool Recurses() const;

  // GNU grep's rules, for operands too: a glob may match `path`, or its end after any slash.
  bool WantsFile(std::string_view path) const;
  bool WantsDirectory(std::string_view path) const;

  // All rules but git's, for an entry of a directory.
  bool WantsEntry(std::string_view path, bool is_directory) const;

  std::vector<std::string> paths;
  std::optional<Directories> directories;
  Devices devices = Devices::kOperands;
  bool follows_links = false;  // Those inside directories.
  bool honours_gitignore = false;
  bool skips_hidden = false;
  std::vector<NameRule> name_rules;  // From --include and --exclude.
  std::vector<NameRule> type_rules;  // From --type and --type-not.
  std::vector<Glob> excluded_directories;
  PathRules globs;
};

// The options that fill in `choice`, all but its `paths`.
std::vector<Option> FileChoiceOptions(FileChoice& choice);

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_FILE_CHOICE_H_
