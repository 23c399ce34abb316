// Finds the lines of a block that match.

#ifndef NERODE_CLI_GREP_LINE_FINDER_H_
#define NERODE_CLI_GREP_LINE_FINDER_H_

#include <cstddef>
#include <optional>

#include "cli/grep/line_matcher.h"
#include "cli/grep/lines.h"

namespace nerode::cli::grep {

// It searches many lines at once, in time linear in the block even if a pattern can match newlines.
class LineFinder {
 public:
  // `from` is the start of a line.
  LineFinder(const LineMatcher& matcher, const Lines& lines, size_t from);

  std::optional<LineSpan> Next();

 private:
  // These pass at least one line, and return the last that they passed if it matches.
  std::optional<LineSpan> TryOneLine();
  std::optional<LineSpan> TryManyLines();

  const LineMatcher* matcher_;
  Lines lines_;
  bool can_search_whole_;
  size_t at_;
  size_t reach_;  // How far the next search may look.
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_LINE_FINDER_H_
