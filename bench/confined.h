// Runs a piece of work in a child process with 2 GiB of address space and a 512 KiB stack.

#ifndef NERODE_BENCH_CONFINED_H_
#define NERODE_BENCH_CONFINED_H_

#include <cstddef>
#include <string>

#include "absl/functional/function_ref.h"

namespace nerode::bench {

struct ConfinedRun {
  std::string outcome;    // What the work returned, or how the child died.
  double seconds = 0;     // Of processor time.
  size_t peak_bytes = 0;  // The most resident memory that the work added.
  bool timed_out = false;
};

// `work` returns a short line. A sanitizer needs more address space, so there it is not limited.
// If `max_seconds` is positive, the child is stopped after that much processor time.
ConfinedRun RunConfined(absl::FunctionRef<std::string()> work, double max_seconds = 0);

// The processor time that this thread has used.
double ProcessorSeconds();

}  // namespace nerode::bench

#endif  // NERODE_BENCH_CONFINED_H_
