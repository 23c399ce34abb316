// Searches one file from start to end.

#ifndef NERODE_CLI_GREP_FILE_SEARCH_H_
#define NERODE_CLI_GREP_FILE_SEARCH_H_

#include <cstddef>

#include "absl/status/status.h"
#include "cli/file.h"
#include "cli/grep/line_buffer.h"
#include "cli/grep/line_selector.h"
#include "cli/grep/printer.h"
#include "cli/grep/report.h"
#include "cli/walk/file_walk.h"

namespace nerode::cli::grep {

// Each thread has one.
class FileSearcher {
 public:
  explicit FileSearcher(const Query& query);

  void Search(const Target& target, Report& report, Checkpoint checkpoint);

 private:
  absl::Status SearchPath(const Target& target, Report& report, Checkpoint checkpoint);
  absl::Status SearchText(ByteSource& text, const FileName& name, Report& report,
                          Checkpoint checkpoint);
  void Summarize(const FileName& name, size_t count, Report& report) const;

  const Query& query_;
  bool needs_utf8_;  // A pattern would miss its words in another encoding.
  bool may_read_own_output_;
  LineBuffer buffer_;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_FILE_SEARCH_H_
