// Names for the files of a language or a format.

#ifndef NERODE_CLI_WALK_FILE_TYPES_H_
#define NERODE_CLI_WALK_FILE_TYPES_H_

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/walk/glob.h"

namespace nerode::cli {

// Returns the globs for the names of such files.
absl::StatusOr<std::vector<Glob>> GlobsOfType(std::string_view type);

// A line for each type, with its globs.
std::string ListFileTypes();

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_FILE_TYPES_H_
