// Turns rows into others with the same patterns. The new counts are a peer's.

#ifndef NERODE_BENCH_RECAST_H_
#define NERODE_BENCH_RECAST_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "engines/engines.h"
#include "workload.h"

namespace nerode::bench {

// Gives every row the text in `file`, and the count that RE2 finds there.
absl::Status ReplaceTexts(const std::string& file, std::vector<Workload>& rows);

// These two keep the rows that search a whole text, and that a peer in `all` can count.

// Each feeds its text to a stream in chunks of `bytes`, beside Hyperscan if that takes the pattern.
void RecastAsStreams(size_t bytes, const std::vector<Contender>& all, std::vector<Workload>& rows);

// Each compiles, and counts the matches in its text, which is cut or repeated to `bytes`.
void RecastAsOneShots(size_t bytes, const std::vector<Contender>& all, std::vector<Workload>& rows);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_RECAST_H_
