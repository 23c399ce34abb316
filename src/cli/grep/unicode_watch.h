// Finds out whether --unicode would change what a search prints.

#ifndef NERODE_CLI_GREP_UNICODE_WATCH_H_
#define NERODE_CLI_GREP_UNICODE_WATCH_H_

#include <atomic>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "cli/grep/line_matcher.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

// It tries the patterns both ways on the first lines that are not ASCII, and then stops looking, so
// its cost is bounded. Thread-safe.
class UnicodeWatch {
 public:
  // The arguments must outlive the watch.
  UnicodeWatch(const Settings& settings, const LineMatcher& matcher);

  void Inspect(const Lines& lines);

  // What to say after the search, in which some line has `matched` or none has.
  std::optional<std::string> Hint(bool matched) const;

 private:
  void Prepare();
  bool Differs(const LineMatcher& twin, std::string_view line) const;

  const Settings& settings_;
  const LineMatcher& matcher_;
  const bool applies_;
  std::atomic<bool> watching_;
  std::atomic<bool> differs_ = false;
  std::atomic<size_t> scanned_ = 0;
  std::atomic<size_t> compared_ = 0;
  std::once_flag prepared_;
  Settings twin_settings_;
  std::optional<LineMatcher> twin_;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_UNICODE_WATCH_H_
