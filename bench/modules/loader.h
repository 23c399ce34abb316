// Loads an engine from a module.

#ifndef NERODE_BENCH_MODULES_LOADER_H_
#define NERODE_BENCH_MODULES_LOADER_H_

#include <filesystem>
#include <string_view>

#include "absl/status/statusor.h"
#include "engines/engines.h"

namespace nerode::bench {

enum class Libraries {
  kShared,    // The module uses the program's C and C++ libraries.
  kSeparate,  // It gets copies of its own, so it may need other versions of the program's.
};

// Returns the module's engine under `name`. The module stays loaded until the program ends.
absl::StatusOr<Contender> LoadModule(std::string_view name, const std::filesystem::path& file,
                                     Libraries libraries);

}  // namespace nerode::bench

#endif  // NERODE_BENCH_MODULES_LOADER_H_
