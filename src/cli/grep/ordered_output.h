// Writes the reports of files in order, though threads search them in any.

#ifndef NERODE_CLI_GREP_ORDERED_OUTPUT_H_
#define NERODE_CLI_GREP_ORDERED_OUTPUT_H_

#include <condition_variable>
#include <cstddef>
#include <map>
#include <mutex>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/grep/progress.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

// A file's place in the output, from 0.
using Turn = size_t;

// The file whose turn it is writes at once. Those ahead of it hold a bounded amount, and then wait.
// The methods that return a bool say whether the search should go on. Thread-safe.
class OrderedOutput {
 public:
  OrderedOutput(const Settings& settings, std::string group_separator);

  bool AwaitTurn(Turn turn);

  // Writes what `report` holds so far, if it may. `bytes` have been searched since the last call.
  bool Offer(Turn turn, Report& report, size_t bytes);

  // Takes the rest of the report, and leaves `report` empty for the next file.
  bool Finish(Turn turn, Report& report);

  // These are for when all threads are done.
  void HideProgress() { progress_.Hide(); }
  absl::StatusOr<ExitStatus> Result() const;
  bool matched() const { return matched_; }

 private:
  void WaitForTurn(Turn turn, std::unique_lock<std::mutex>& lock);
  void Conclude(Report& report);
  void Write(Report& report);
  void WriteOut(std::string_view bytes);

  const bool quiet_;
  const std::string group_separator_;

  std::mutex mutex_;
  std::condition_variable turn_changed_;
  Turn turn_ = 0;
  std::map<Turn, Report> early_;  // Finished before their turn.
  size_t early_bytes_ = 0;
  Progress progress_;
  bool has_group_ = false;
  bool selected_ = false;
  bool matched_ = false;
  bool failed_ = false;
  bool stopped_ = false;
  absl::Status write_error_;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_ORDERED_OUTPUT_H_
