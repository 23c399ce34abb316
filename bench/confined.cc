// Forks a child, sets its limits, and reads its report from a pipe.

#include "confined.h"

#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <ctime>

#include "absl/base/config.h"
#include "absl/strings/str_cat.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace nerode::bench {
namespace {

// Small enough to pass through a pipe in one piece.
struct Report {
  std::array<char, 256> outcome = {};
  double seconds = 0;
  size_t peak_bytes = 0;
};

bool Confine(double max_seconds) {
  const auto microseconds = static_cast<int64_t>(max_seconds * 1e6);
  const itimerval timer = {.it_value = {microseconds / 1'000'000, microseconds % 1'000'000}};
  if (setitimer(ITIMER_VIRTUAL, &timer, nullptr) != 0) return false;
#if !defined(ABSL_HAVE_ADDRESS_SANITIZER) && !defined(ABSL_HAVE_THREAD_SANITIZER)
  constexpr rlimit kAddressSpace = {rlim_t{2} << 30, rlim_t{2} << 30};
  if (setrlimit(RLIMIT_AS, &kAddressSpace) != 0) return false;
#endif
  constexpr rlimit kStack = {rlim_t{512} << 10, rlim_t{512} << 10};
  return setrlimit(RLIMIT_STACK, &kStack) == 0;
}

size_t PeakBytes() {
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<size_t>(usage.ru_maxrss) << 10;
}

[[noreturn]] void BeChild(absl::FunctionRef<std::string()> work, double max_seconds, int pipe_end) {
  Report report;
  const size_t earlier_peak = PeakBytes();
  const double start = ProcessorSeconds();
  const std::string outcome = Confine(max_seconds) ? work() : "cannot set the limits";
  report.seconds = ProcessorSeconds() - start;
  report.peak_bytes = PeakBytes() - earlier_peak;
  outcome.copy(report.outcome.data(), report.outcome.size() - 1);
  _exit(write(pipe_end, &report, sizeof(report)) == sizeof(report) ? 0 : 1);
}

}  // namespace

double ProcessorSeconds() {
  // The process's own clock advances only in ticks while a timer is set.
  timespec now = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

ConfinedRun RunConfined(absl::FunctionRef<std::string()> work, double max_seconds) {
#ifdef __GLIBC__
  // The child would reuse free memory that is resident, and its peak would not show that.
  malloc_trim(0);
#endif
  std::fflush(stdout);
  std::array<int, 2> ends = {};
  if (pipe(ends.data()) != 0) return {"cannot make a pipe"};
  const pid_t child = fork();
  if (child == 0) BeChild(work, max_seconds, ends[1]);
  close(ends[1]);
  Report report;
  const bool reported = read(ends[0], &report, sizeof(report)) == sizeof(report);
  close(ends[0]);
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child) return {"cannot start a process"};
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGVTALRM) {
    return {.outcome = "ran out of time", .seconds = max_seconds, .timed_out = true};
  }
  if (!reported) return {absl::StrCat("died with wait status ", status)};
  return {report.outcome.data(), report.seconds, report.peak_bytes};
}

}  // namespace nerode::bench
