// A search for a pattern such as `a[^z]*` may read all that it is given, and yet settle only one
// line. So each search is given a few times as much text as the one before it settled, and the
// total stays in proportion to the block.

#include "cli/grep/line_finder.h"

#include <algorithm>
#include <cstddef>
#include <optional>

#include "cli/grep/line_matcher.h"
#include "cli/grep/lines.h"
#include "nerode/regex.h"

namespace nerode::cli::grep {
namespace {

constexpr size_t kReachFactor = 4;

}  // namespace

LineFinder::LineFinder(const LineMatcher& matcher, const Lines& lines, size_t from)
    : matcher_(&matcher),
      lines_(lines),
      can_search_whole_(matcher.CanSearchWhole(lines.text.substr(from))),
      at_(from),
      reach_(lines.size()) {}

std::optional<LineSpan> LineFinder::Next() {
  while (at_ < lines_.size()) {
    const size_t from = at_;
    const std::optional<LineSpan> line =
        can_search_whole_ && reach_ > 0 ? TryManyLines() : TryOneLine();
    // Where line after line matches, the reach falls to 0, and IsMatch spares the cost of Find.
    reach_ = kReachFactor * ((line ? line->begin : at_) - from);
    if (line) return line;
  }
  return std::nullopt;
}

std::optional<LineSpan> LineFinder::TryOneLine() {
  const LineSpan line = lines_.LineFrom(at_);
  at_ = line.next();
  return matcher_->Matches(lines_[line]) ? std::optional(line) : std::nullopt;
}

std::optional<LineSpan> LineFinder::TryManyLines() {
  const size_t end = lines_.EndOf(std::min(at_ + reach_, lines_.size() - 1));
  const std::optional<Match> match = matcher_->Find(Input(lines_.text).Range(at_, end));
  if (!match) {
    at_ = end + 1;
    return std::nullopt;
  }
  const LineSpan line = {lines_.BeginOf(match->begin), lines_.EndOf(match->begin)};
  at_ = line.next();
  const bool matches = matcher_->Proves(*match, lines_, line) || matcher_->Matches(lines_[line]);
  return matches ? std::optional(line) : std::nullopt;
}

}  // namespace nerode::cli::grep
