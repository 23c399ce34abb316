// Writes a match of a rule as a line of text or of JSON.

#ifndef NERODE_CLI_SCAN_FINDING_H_
#define NERODE_CLI_SCAN_FINDING_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "cli/scan/rule_file.h"
#include "nerode/match.h"

namespace nerode::cli::scan {

struct Place {
  size_t line = 1;
  size_t column = 1;  // In bytes.
  size_t offset = 0;
};

struct Finding {
  std::string_view path;
  Place place;  // Where the match begins.
  const NamedRule& rule;
  const Captures& groups;
};

void AppendAsText(const Finding& finding, bool with_path, std::string& out);
void AppendAsJson(const Finding& finding, std::string& out);

}  // namespace nerode::cli::scan

#endif  // NERODE_CLI_SCAN_FINDING_H_
