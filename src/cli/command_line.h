// Reads the command line and runs the command that it names.

#ifndef NERODE_CLI_COMMAND_LINE_H_
#define NERODE_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"

namespace nerode::cli {

// `words` follow the program's name. Answers --help and --version itself; a misuse is an error.
absl::StatusOr<ExitStatus> RunCommandLine(const std::vector<Command>& commands,
                                          const std::vector<std::string>& words);

}  // namespace nerode::cli

#endif  // NERODE_CLI_COMMAND_LINE_H_
