// Whichever thread finishes the file whose turn it is also writes those that finished early.

#include "cli/grep/ordered_output.h"

#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/command.h"
#include "cli/file.h"
#include "cli/grep/report.h"
#include "cli/grep/settings.h"
#include "cli/system_calls.h"

namespace nerode::cli::grep {
namespace {

constexpr size_t kMaxBytesHeldByThread = size_t{4} << 20;
constexpr size_t kMaxBytesFinishedEarly = size_t{16} << 20;

size_t Footprint(const Report& report) { return sizeof(report) + report.out.size(); }

bool ReadsKeyboard(const Settings& settings) {
  return settings.files.paths.empty() && !settings.files.Recurses() && isatty(STDIN_FILENO) != 0;
}

}  // namespace

OrderedOutput::OrderedOutput(const Settings& settings, std::string group_separator)
    : quiet_(settings.listing == Listing::kNothing),
      group_separator_(std::move(group_separator)),
      progress_(!quiet_ && !ReadsKeyboard(settings)) {}

bool OrderedOutput::AwaitTurn(Turn turn) {
  std::unique_lock lock(mutex_);
  WaitForTurn(turn, lock);
  return !stopped_;
}

bool OrderedOutput::Offer(Turn turn, Report& report, size_t bytes) {
  std::unique_lock lock(mutex_);
  if (report.out.size() > kMaxBytesHeldByThread) WaitForTurn(turn, lock);
  if (turn == turn_ || stopped_) Write(report);
  progress_.Advance(bytes, turn_);
  return !stopped_;
}

bool OrderedOutput::Finish(Turn turn, Report& report) {
  std::unique_lock lock(mutex_);
  if (early_bytes_ > kMaxBytesFinishedEarly) WaitForTurn(turn, lock);
  if (turn != turn_) {
    early_bytes_ += Footprint(report);
    early_.emplace(turn, std::exchange(report, {}));
    return !stopped_;
  }
  Conclude(report);
  for (auto next = early_.begin(); next != early_.end() && next->first == turn_;) {
    early_bytes_ -= Footprint(next->second);
    Conclude(next->second);
    next = early_.erase(next);
  }
  turn_changed_.notify_all();
  return !stopped_;
}

absl::StatusOr<ExitStatus> OrderedOutput::Result() const {
  if (!write_error_.ok()) return write_error_;
  if (failed_ && !(quiet_ && selected_)) return ExitStatus::kError;
  return selected_ ? ExitStatus::kYes : ExitStatus::kNo;
}

void OrderedOutput::WaitForTurn(Turn turn, std::unique_lock<std::mutex>& lock) {
  turn_changed_.wait(lock, [&] { return turn == turn_ || stopped_; });
}

void OrderedOutput::Conclude(Report& report) {
  Write(report);
  selected_ |= std::exchange(report.selected, false);
  matched_ |= std::exchange(report.matched, false);
  failed_ |= std::exchange(report.failed, false);
  stopped_ |= quiet_ && selected_;
  ++turn_;
}

void OrderedOutput::Write(Report& report) {
  if (!report.out.empty() || !report.messages.empty()) progress_.Hide();
  if (std::exchange(report.opens_group, false) && std::exchange(has_group_, true)) {
    WriteOut(group_separator_);
  }
  WriteOut(report.out);
  for (const std::string& message : report.messages) {
    if (!stopped_) PrintError(message);
  }
  report.out.clear();
  report.messages.clear();
}

void OrderedOutput::WriteOut(std::string_view bytes) {
  if (stopped_ || WriteAll(STDOUT_FILENO, bytes)) return;
  // A reader that has seen enough is no error.
  if (errno != EPIPE) write_error_ = SystemError("write error");
  stopped_ = true;
}

}  // namespace nerode::cli::grep
