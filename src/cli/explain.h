// `nerode explain`: shows how a pattern would be searched for.

#ifndef NERODE_CLI_EXPLAIN_H_
#define NERODE_CLI_EXPLAIN_H_

#include "cli/command.h"

namespace nerode::cli {

Command ExplainCommand();

}  // namespace nerode::cli

#endif  // NERODE_CLI_EXPLAIN_H_
