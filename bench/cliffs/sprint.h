// Estimates an engine's speed on a row in a few milliseconds, however slow the engine is.

#ifndef NERODE_BENCH_CLIFFS_SPRINT_H_
#define NERODE_BENCH_CLIFFS_SPRINT_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engines/engines.h"
#include "workload.h"

namespace nerode::bench {

// Cuts the first 256 KiB of `text` into pieces that grow from 4 KiB, between characters.
std::vector<std::string_view> GrowingPieces(std::string_view text);

struct Sprint {
  std::string error;  // Set if the engine refused the pattern, gave up or crashed.
  double bytes_per_second = 0;
  std::vector<size_t> counts;  // In each piece that it reached.
  std::string plan;            // For Nerode in this process: its Explain() afterwards.
};

// Searches the pieces in turn, for `seconds` to warm up and for as long again to be timed. So an
// engine sees a piece twice only if it is fast, and a slow one cannot learn the text by heart.
Sprint RunSprint(const Contender& engine, const Workload& row,
                 const std::vector<std::string_view>& pieces, double seconds);

// The same in a child process. One that is stopped at `max_seconds` has no counts, and the speed
// of searching only the first piece in that time.
Sprint RunSprintInChild(const Contender& engine, const Workload& row,
                        const std::vector<std::string_view>& pieces, double seconds,
                        double max_seconds);

// Whether the counts are the same in every piece that both reached.
bool CountsAgree(const Sprint& one, const Sprint& other);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_CLIFFS_SPRINT_H_
