// The `nerode` program: its list of commands, and how it ends.

#include <cerrno>
#include <iostream>
#include <new>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/command_line.h"
#include "cli/explain.h"
#include "cli/file.h"
#include "cli/grep/grep.h"
#include "cli/scan/scan.h"
#include "cli/toolkit/commands.h"

namespace nerode::cli {
namespace {

std::vector<Command> Commands() {
  std::vector<Command> commands = {GrepCommand(), ScanCommand(), ExplainCommand()};
  for (const std::vector<Command>& group :
       {ConversionCommands(), DecisionCommands(), WordCommands()}) {
    commands.insert(commands.end(), group.begin(), group.end());
  }
  return commands;
}

ExitStatus Run(const std::vector<std::string>& words) {
  absl::StatusOr<ExitStatus> status = RunCommandLine(Commands(), words);
  if (!std::cout.flush() && errno != EPIPE) status = SystemError("write error");
  if (status.ok()) return *status;
  PrintError(status.status());
  return ExitStatus::kError;
}

}  // namespace
}  // namespace nerode::cli

int main(int argc, char** argv) {
  try {
    return static_cast<int>(nerode::cli::Run({argv + 1, argv + argc}));
  } catch (const std::bad_alloc&) {
    nerode::cli::PrintError("out of memory");
    return static_cast<int>(nerode::cli::ExitStatus::kError);
  }
}
