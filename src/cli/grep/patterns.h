// Compiles the patterns of a command line, each in the syntax that is its due.

#ifndef NERODE_CLI_GREP_PATTERNS_H_
#define NERODE_CLI_GREP_PATTERNS_H_

#include <optional>

#include "absl/status/statusor.h"
#include "cli/grep/settings.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {

struct CompiledPatterns {
  Regex regex;
  // The fixed strings that are not UTF-8, if there are any. `regex` has the others.
  std::optional<Regex> of_bytes;
};

absl::StatusOr<CompiledPatterns> CompilePatterns(const Settings& settings);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PATTERNS_H_
