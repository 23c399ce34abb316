// The way into a Regex for the library's other parts, and for its tests.

#ifndef NERODE_API_REGEX_ACCESS_H_
#define NERODE_API_REGEX_ACCESS_H_

#include <memory>
#include <span>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "base/tuning.h"
#include "nerode/regex.h"
#include "search/shared_pattern.h"

namespace nerode::internal {

struct RegexAccess {
  static const SharedPattern& PatternOf(const Regex& regex) { return *regex.pattern_; }

  static absl::StatusOr<Regex> Wrap(absl::StatusOr<std::shared_ptr<const SharedPattern>> pattern) {
    if (!pattern.ok()) return pattern.status();
    return Regex(*std::move(pattern));
  }

  // As Regex::CompileMany. `tuning` outlives the result.
  static absl::StatusOr<Regex> CompileMany(std::span<const std::string> patterns,
                                           const Options& options, const Tuning& tuning);
};

}  // namespace nerode::internal

#endif  // NERODE_API_REGEX_ACCESS_H_
