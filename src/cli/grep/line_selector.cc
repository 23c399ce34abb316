// Applies -v, -m, -A and -B across the blocks of a file.

#include "cli/grep/line_selector.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "cli/grep/line_buffer.h"
#include "cli/grep/line_finder.h"
#include "cli/grep/lines.h"
#include "cli/grep/printer.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

LineSelector::LineSelector(const Query& query, const FileName& name, Report& report,
                           Checkpoint checkpoint)
    : query_(query),
      settings_(query.settings),
      name_(name),
      report_(report),
      checkpoint_(checkpoint),
      limit_(settings_.max_count) {
  const bool one_is_enough =
      settings_.listing != Listing::kLines && settings_.listing != Listing::kCount;
  if (one_is_enough) limit_ = std::min<size_t>(limit_, 1);
}

size_t LineSelector::Advance(const LineBuffer& buffer) {
  lines_ = buffer.lines();
  offset_ = buffer.offset();
  binary_ = buffer.binary();
  if (binary_) context_owed_ = 0;
  if (searched_ == lines_.size()) return 0;
  SelectNewLines();
  PrintContextOwed(lines_.size());
  return Release();
}

void LineSelector::SelectNewLines() {
  if (!binary_) query_.unicode_watch.Inspect({lines_.text.substr(searched_), lines_.line_end});
  if (count_ >= limit_) return;
  if (settings_.across_lines) {
    query_.matcher.ForEachRun(lines_, [this](LineSpan run) { return SelectThrough(run); });
    SelectThrough(std::nullopt);
  } else {
    LineFinder finder(query_.matcher, lines_, searched_);
    while (SelectThrough(finder.Next())) continue;
  }
}

// Takes the lines up to the end of the next `match`, or all that are left. Returns whether to go
// on.
bool LineSelector::SelectThrough(std::optional<LineSpan> match) {
  if (settings_.invert) {
    while (count_ < limit_ && searched_ < (match ? match->begin : lines_.size())) {
      const LineSpan line = lines_.LineFrom(searched_);
      Select(line);
      searched_ = line.next();
    }
  } else if (match) {
    Select(*match);
  }
  report_.matched |= match.has_value();
  searched_ = match ? match->next() : lines_.size();
  return count_ < limit_ && searched_ < lines_.size();
}

void LineSelector::Select(LineSpan line) {
  count_ += settings_.across_lines ? lines_.Count(line.begin, line.next()) : 1;
  if (settings_.listing != Listing::kLines) return;
  if (binary_) {
    report_.messages.push_back(std::string(name_.text) + ": binary file matches");
    limit_ = count_;
  } else {
    PrintSelected(line);
  }
}

void LineSelector::PrintSelected(LineSpan line) {
  PrintContextOwed(line.begin);
  const size_t first =
      lines_.Back(line.begin, settings_.lines_before.value_or(0), printed_.value_or(0));
  if (!has_printed_) {
    report_.opens_group = has_printed_ = true;
  } else if (first != printed_) {
    report_.out += query_.printer.GroupSeparator();
  }
  for (printed_ = first; *printed_ < line.begin;) Print(lines_.LineFrom(*printed_), false);
  Print(line, true);
  context_owed_ = settings_.lines_after.value_or(0);
}

void LineSelector::PrintContextOwed(size_t end) {
  for (; context_owed_ > 0 && *printed_ < end; --context_owed_) {
    Print(lines_.LineFrom(*printed_), false);
  }
}

void LineSelector::Print(LineSpan line, bool selected) {
  constexpr size_t kSpillSize = size_t{1} << 20;
  const auto for_each_match = [&](LineMatcher::MatchVisitor visit) {
    query_.matcher.ForEachMatch(lines_, line, visit);
  };
  const auto spill = [this] {
    if (report_.out.size() > kSpillSize) checkpoint_(0);
  };
  const FoundLine found = {lines_[line], LineNumber(line.begin), offset_ + line.begin, selected,
                           for_each_match};
  query_.printer.PrintLine(name_, found, report_.out, spill);
  spill();
  printed_ = line.next();
}

size_t LineSelector::LineNumber(size_t begin) {
  if (settings_.line_numbers || settings_.json) number_ += lines_.Count(numbered_, begin);
  numbered_ = begin;
  return number_;
}

size_t LineSelector::Release() {
  searched_ = 0;
  if (settings_.listing != Listing::kLines) return lines_.size();
  // A long context is looked over only when it has doubled, which keeps that linear.
  if (lines_.size() < 2 * context_size_) {
    searched_ = lines_.size();
    return 0;
  }
  const size_t kept =
      lines_.Back(lines_.size(), settings_.lines_before.value_or(0), printed_.value_or(0));
  LineNumber(kept);
  numbered_ = 0;
  searched_ = context_size_ = lines_.size() - kept;
  printed_ = printed_ == kept ? std::optional<size_t>(0) : std::nullopt;
  return kept;
}

}  // namespace nerode::cli::grep
