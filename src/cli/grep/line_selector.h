// Picks the lines of one file to count or print, with their context.

#ifndef NERODE_CLI_GREP_LINE_SELECTOR_H_
#define NERODE_CLI_GREP_LINE_SELECTOR_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "cli/grep/line_buffer.h"
#include "cli/grep/line_matcher.h"
#include "cli/grep/lines.h"
#include "cli/grep/printer.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"
#include "cli/grep/unicode_watch.h"

namespace nerode::cli::grep {

// What the searches of all files share.
struct Query {
  const Settings& settings;
  const LineMatcher& matcher;
  const Printer& printer;
  UnicodeWatch& unicode_watch;
};

// Is told how many bytes were just searched, and may write out the report so far. Returns whether
// to read on.
using Checkpoint = absl::FunctionRef<bool(size_t bytes)>;

class LineSelector {
 public:
  LineSelector(const Query& query, const FileName& name, Report& report, Checkpoint checkpoint);

  // Goes through the lines of `buffer` that are new. Returns how many bytes at its front are no
  // longer needed; the next call expects them gone.
  size_t Advance(const LineBuffer& buffer);

  // Whether the rest of the file would change nothing.
  bool done() const { return count_ >= limit_ && context_owed_ == 0; }

  // The number of lines selected.
  size_t count() const { return count_; }

 private:
  void SelectNewLines();
  bool SelectThrough(std::optional<LineSpan> match);
  void Select(LineSpan line);
  void PrintSelected(LineSpan line);
  void PrintContextOwed(size_t end);
  void Print(LineSpan line, bool selected);
  size_t LineNumber(size_t begin);
  size_t Release();

  const Query& query_;
  const Settings& settings_;
  FileName name_;
  Report& report_;
  Checkpoint checkpoint_;
  size_t limit_;
  size_t count_ = 0;
  size_t context_owed_ = 0;  // Lines still to print after the last selected one.
  size_t context_size_ = 0;  // The bytes last kept for -B.
  bool has_printed_ = false;

  // The block at hand, and places in it.
  Lines lines_;
  size_t offset_ = 0;
  bool binary_ = false;
  size_t searched_ = 0;
  std::optional<size_t> printed_;  // Just after the last line printed, unless that is out of sight.
  size_t numbered_ = 0;            // The start of line `number_`.
  size_t number_ = 1;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_LINE_SELECTOR_H_
