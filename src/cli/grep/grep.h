// `nerode grep`: prints the lines of files that match patterns.

#ifndef NERODE_CLI_GREP_GREP_H_
#define NERODE_CLI_GREP_GREP_H_

#include "cli/command.h"

namespace nerode::cli {

Command GrepCommand();

}  // namespace nerode::cli

#endif  // NERODE_CLI_GREP_GREP_H_
