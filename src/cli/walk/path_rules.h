// A list of globs with the meaning of the lines of a .gitignore.

#ifndef NERODE_CLI_WALK_PATH_RULES_H_
#define NERODE_CLI_WALK_PATH_RULES_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/walk/glob.h"

namespace nerode::cli {

// A glob with a `/` before its end is for the whole path, and any other for the last name in it.
// One that ends in `/` is only for directories, and one that begins with `!` is negated.
class PathRules {
 public:
  enum class Verdict : uint8_t { kNone, kMatched, kNegated };

  // The rules in the text of a .gitignore. As in git, a malformed one matches nothing.
  static PathRules FromIgnoreFile(std::string_view text);

  absl::Status Add(std::string_view rule, GlobSyntax syntax);

  // The verdict of the last rule that matches.
  Verdict Judge(std::string_view path, bool is_directory) const;

  bool empty() const { return rules_.empty(); }
  bool has_plain_rule() const { return has_plain_rule_; }

 private:
  struct Rule {
    Glob glob;
    bool negated;
    bool only_directories;
    bool whole_path;
  };

  std::vector<Rule> rules_;
  bool has_plain_rule_ = false;  // One that is not negated.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_PATH_RULES_H_
