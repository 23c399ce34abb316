// The line is drawn with the cursor back at its start, so that other output overwrites it.

#include "cli/grep/progress.h"

#include <unistd.h>

#include <chrono>
#include <cstddef>
#include <cstdio>
#include <utility>

namespace nerode::cli::grep {
namespace {

constexpr std::chrono::milliseconds kFirstDelay(1000);
constexpr std::chrono::milliseconds kInterval(200);
constexpr double kMegabyte = 1e6;

}  // namespace

Progress::Progress(bool wanted)
    : enabled_(wanted && isatty(STDERR_FILENO) != 0), due_(Clock::now() + kFirstDelay) {}

void Progress::Advance(size_t bytes, size_t files_done) {
  bytes_ += bytes;
  if (!enabled_ || Clock::now() < due_) return;
  due_ = Clock::now() + kInterval;
  shown_ = true;
  std::fprintf(stderr, "nerode: searched %.1f MB, now in file %zu\33[K\r",
               static_cast<double>(bytes_) / kMegabyte, files_done + 1);
}

void Progress::Hide() {
  if (std::exchange(shown_, false)) std::fputs("\33[K", stderr);
}

}  // namespace nerode::cli::grep
