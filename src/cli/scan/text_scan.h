// Runs rules over one text as it is read, and tells where their matches are.

#ifndef NERODE_CLI_SCAN_TEXT_SCAN_H_
#define NERODE_CLI_SCAN_TEXT_SCAN_H_

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "cli/file.h"
#include "cli/scan/finding.h"
#include "nerode/rule_set.h"

namespace nerode::cli::scan {

struct Listener {
  absl::FunctionRef<void(Place place, const Captures& groups)> on_match;
  // Called before each wait for more text. Returns whether to go on.
  absl::FunctionRef<bool()> on_pause;
  // Called at most once, and not for a binary file.
  absl::FunctionRef<void()> on_not_utf8;
};

// Gives every match of every rule. A failure to read is an error as the source gives it; the others
// are ResourceExhausted, and do not name the file.
absl::Status ScanWhole(const RuleSet& rules, ByteSource& text, Listener listener);

// Gives the first match of the lowest rule that matches, for each line without its end.
absl::Status ScanLines(const RuleSet& rules, ByteSource& text, Listener listener);

}  // namespace nerode::cli::scan

#endif  // NERODE_CLI_SCAN_TEXT_SCAN_H_
