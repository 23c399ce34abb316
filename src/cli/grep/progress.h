// Shows how far a long search has come, in one line on stderr.

#ifndef NERODE_CLI_GREP_PROGRESS_H_
#define NERODE_CLI_GREP_PROGRESS_H_

#include <chrono>
#include <cstddef>

namespace nerode::cli::grep {

// Does nothing unless stderr is a terminal. Not thread-safe.
class Progress {
 public:
  explicit Progress(bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { Hide(); }

  // Counts `bytes` more as searched, and redraws the line if that is due.
  void Advance(size_t bytes, size_t files_done);

  // Erases the line, to make way for other output.
  void Hide();

 private:
  using Clock = std::chrono::steady_clock;

  bool enabled_;
  bool shown_ = false;
  size_t bytes_ = 0;
  Clock::time_point due_;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PROGRESS_H_
