// Runs a whole search.

#ifndef NERODE_CLI_GREP_SEARCH_H_
#define NERODE_CLI_GREP_SEARCH_H_

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

// Searches the files on every core, and writes what it finds in their order. Trouble with one file
// is written too, and gives ExitStatus::kError at the end; an error is returned for any other.
absl::StatusOr<ExitStatus> Search(const Settings& settings);

// Writes the names of the files that Search would read.
absl::StatusOr<ExitStatus> ListFiles(const Settings& settings);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_SEARCH_H_
