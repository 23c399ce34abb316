// Reads the paths that git tracks.

#ifndef NERODE_CLI_WALK_GIT_INDEX_H_
#define NERODE_CLI_WALK_GIT_INDEX_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace nerode::cli {

// Returns the paths in the index file at `path`, sorted. The repository's object names have
// `hash_size` bytes.
absl::StatusOr<std::vector<std::string>> ReadGitIndex(const std::string& path, size_t hash_size);

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_GIT_INDEX_H_
