// The system's calls on files, made to survive signals and paths of any length.

#ifndef NERODE_CLI_SYSTEM_CALLS_H_
#define NERODE_CLI_SYSTEM_CALLS_H_

#include <sys/stat.h>
#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/types/span.h"

namespace nerode::cli {

enum class Links : uint8_t { kFollow, kKeep };

// Each sets errno when it fails.

// Returns a descriptor, or -1.
int OpenPath(const std::string& path, int flags);

std::optional<struct stat> StatPath(const std::string& path, Links links = Links::kFollow);

// Waits until there is something to read. Returns the count, which is 0 at the end, or -1.
ssize_t ReadSome(int descriptor, absl::Span<char> buffer);

bool WriteAll(int descriptor, std::string_view bytes);

}  // namespace nerode::cli

#endif  // NERODE_CLI_SYSTEM_CALLS_H_
