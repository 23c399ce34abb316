// Formats what a search finds.

#ifndef NERODE_CLI_GREP_PRINTER_H_
#define NERODE_CLI_GREP_PRINTER_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "cli/grep/line_matcher.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

struct FileName {
  std::string_view text;
  bool shown;  // Whether it goes before each line or count.
};

// With -U, it may be several lines.
struct FoundLine {
  std::string_view text;  // Without its end.
  size_t number;          // From 1, if the settings call for it.
  size_t offset;
  bool selected;  // Otherwise it is context.
  absl::FunctionRef<void(LineMatcher::MatchVisitor)> for_each_match;
};

// Threads share a printer; each method appends to `out`.
class Printer {
 public:
  virtual ~Printer() = default;

  // A line's matches can make far more output than the line, so `spill` is called after each. It
  // may write `out` and clear it.
  using Spill = absl::FunctionRef<void()>;
  virtual void PrintLine(const FileName& file, const FoundLine& line, std::string& out,
                         Spill spill) const = 0;
  virtual void PrintCount(const FileName& file, size_t count, std::string& out) const = 0;
  virtual void PrintName(const FileName& file, std::string& out) const = 0;

  // What stands between groups of lines that are not adjacent.
  virtual std::string GroupSeparator() const = 0;
};

// GNU grep's format, and that of --json. `settings` must outlive the printer.
std::unique_ptr<Printer> MakeTextPrinter(const Settings& settings);
std::unique_ptr<Printer> MakeJsonPrinter(const Settings& settings);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PRINTER_H_
