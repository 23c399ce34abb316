// Formats what a search finds.

#ifndef NERODE_CLI_GREP_PRINTER_H_
#define NERODE_CLI_GREP_PRINTER_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "cli/grep/line_matcher.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

struct FileName {
  std::string_view text;
  bool shown;  // Whether it goes before each line or count.
};

struct FoundLine {
  std::string_view text;  // Without its end.
  size_t number;          // From 1, if the settings call for it.
  size_t offset;
  bool selected;  // Otherwise it is context.
};

// Threads share a printer; each method appends to `out`.
class Printer {
 public:
  virtual ~Printer() = default;

  virtual void PrintLine(const FileName& file, const FoundLine& line, std::string& out) const = 0;
  virtual void PrintCount(const FileName& file, size_t count, std::string& out) const = 0;
  virtual void PrintName(const FileName& file, std::string& out) const = 0;

  // What stands between groups of lines that are not adjacent.
  virtual std::string GroupSeparator() const = 0;
};

// GNU grep's format, and that of --json. The arguments must outlive the printer.
std::unique_ptr<Printer> MakeTextPrinter(const Settings& settings, const LineMatcher& matcher);
std::unique_ptr<Printer> MakeJsonPrinter(const Settings& settings, const LineMatcher& matcher);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PRINTER_H_
