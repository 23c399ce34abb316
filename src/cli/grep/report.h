// What the search of one file has to say.

#ifndef NERODE_CLI_GREP_REPORT_H_
#define NERODE_CLI_GREP_REPORT_H_

#include <string>
#include <vector>

namespace nerode::cli::grep {

struct Report {
  // These three are cleared as they are written.
  std::string out;
  bool opens_group = false;  // `out` begins the file's first group of lines.
  std::vector<std::string> messages;

  bool selected = false;  // Some line was.
  bool matched = false;   // Some line did, which is another thing under -v.
  bool failed = false;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_REPORT_H_
