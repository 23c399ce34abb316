// `nerode scan`: runs a file of named rules over files or a pipe.

#ifndef NERODE_CLI_SCAN_SCAN_H_
#define NERODE_CLI_SCAN_SCAN_H_

#include "cli/command.h"

namespace nerode::cli {

Command ScanCommand();

}  // namespace nerode::cli

#endif  // NERODE_CLI_SCAN_SCAN_H_
