// Checks and times one row on each engine.

#ifndef NERODE_BENCH_MEASURE_H_
#define NERODE_BENCH_MEASURE_H_

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engines/engines.h"
#include "workload.h"

namespace nerode::bench {

struct Timing {
  bool enabled = true;    // Otherwise counts are checked and nothing is timed.
  int repetitions = 7;    // The median is reported.
  double seconds = 0.05;  // The least that one repetition lasts.
  bool time_slow_runs_once = false;
  int iterations = 0;       // If positive, the runs in a repetition, in place of `seconds`.
  double job_seconds = 20;  // Nerode is stopped if compiling and running a job take longer.
};

// A workload on one engine.
struct Entry {
  const Workload& workload;
  const Contender& contender;
};

struct Outcome {
  std::string error;              // Set if the pattern was refused or a count was wrong.
  std::optional<double> seconds;  // Processor time for one run.
  bool refused = false;           // Nerode does not compile this job. That is no error.
  bool timed_out = false;         // Nerode was stopped on this job, so `seconds` is too low.
  size_t memory = 0;              // For Nerode: what the Regex holds after the runs,
  std::string plan;               // and its Explain().
};

// Checks each entry's count, then times those that are right, with their repetitions shuffled
// together so that a change in the machine's speed falls on all alike. A compile row's run is
// compiling and a first search. Every timed run's count is checked too. Errors are also printed.
// A first run of over a second is not repeated: its own time is reported.
std::vector<Outcome> Measure(const std::vector<Entry>& entries, const Timing& timing);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_MEASURE_H_
