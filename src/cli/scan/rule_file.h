// Reads and compiles a file of named rules, as docs/rules.md describes it.

#ifndef NERODE_CLI_SCAN_RULE_FILE_H_
#define NERODE_CLI_SCAN_RULE_FILE_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/rule_set.h"

namespace nerode::cli::scan {

struct NamedRule {
  std::string name;
  size_t line;
  std::vector<std::string> groups;  // The name of each, or else its number.
};

struct RuleFile {
  RuleSet set;
  std::vector<NamedRule> rules;  // By their numbers in the set.
  // For each line that is no rule or does not compile, and for each that is in doubt, in order.
  // They begin with the file and the line.
  std::vector<std::string> errors;
  std::vector<std::string> warnings;
};

// Fails only if the file cannot be read.
absl::StatusOr<RuleFile> LoadRuleFile(const std::string& path, const Options& options);

}  // namespace nerode::cli::scan

#endif  // NERODE_CLI_SCAN_RULE_FILE_H_
