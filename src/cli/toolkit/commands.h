// The commands of the automata toolkit.

#ifndef NERODE_CLI_TOOLKIT_COMMANDS_H_
#define NERODE_CLI_TOOLKIT_COMMANDS_H_

#include <vector>

#include "cli/command.h"

namespace nerode::cli {

// convert and op.
std::vector<Command> ConversionCommands();

// equal, subset, disjoint, empty, finite and info.
std::vector<Command> DecisionCommands();

// words, run and pump.
std::vector<Command> WordCommands();

}  // namespace nerode::cli

#endif  // NERODE_CLI_TOOLKIT_COMMANDS_H_
