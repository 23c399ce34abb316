// Notices patterns that were probably meant otherwise than they are read.

#ifndef NERODE_CLI_GREP_ADVICE_H_
#define NERODE_CLI_GREP_ADVICE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/grep/settings.h"
#include "nerode/options.h"

namespace nerode::cli::grep {

// In both, `options` are those with which the patterns were compiled.

// What to say before the search. Under -G, what GNU grep refuses is an error.
absl::StatusOr<std::vector<std::string>> Warnings(const Settings& settings, const Options& options);

// What to say after a search in which no line matched.
std::vector<std::string> HintsForNoMatch(const Settings& settings, const Options& options);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_ADVICE_H_
