// Matches names and paths against a pattern with `*`, `?` and `[...]`.

#ifndef NERODE_CLI_WALK_GLOB_H_
#define NERODE_CLI_WALK_GLOB_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "nerode/regex.h"

namespace nerode::cli {

enum class GlobSyntax : uint8_t {
  kName,  // fnmatch's: wildcards match `/` too, and a `[` that is not closed is plain text.
  kGit,   // Only `**` matches `/`, and a character is a byte.
  kPath,  // As kGit, but with UTF-8 characters and `{a,b}`.
};

// A name that is not UTF-8 is matched byte by byte. Matching takes linear time.
class Glob {
 public:
  static absl::StatusOr<Glob> Compile(std::string_view glob, GlobSyntax syntax);

  bool Matches(std::string_view name) const;

 private:
  Glob() = default;

  // Every match begins and ends with these. Most globs need no more, or only one star between.
  std::string prefix_;
  std::string suffix_;
  bool has_star_ = false;
  bool star_matches_slash_ = false;
  std::optional<Regex> of_bytes_;
  std::optional<Regex> of_characters_;  // Where that could differ.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_GLOB_H_
