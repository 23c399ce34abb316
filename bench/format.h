// Writes quantities for people to read.

#ifndef NERODE_BENCH_FORMAT_H_
#define NERODE_BENCH_FORMAT_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/strings/str_format.h"

namespace nerode::bench {

inline std::string FormatTime(std::optional<double> seconds) {
  if (!seconds) return "-";
  if (*seconds < 1e-6) return absl::StrFormat("%.1f ns", *seconds * 1e9);
  if (*seconds < 1e-3) return absl::StrFormat("%.2f us", *seconds * 1e6);
  return absl::StrFormat("%.2f ms", *seconds * 1e3);
}

inline std::string FormatRatio(std::optional<double> ratio) {
  return ratio ? absl::StrFormat("%.2f", *ratio) : "-";
}

inline std::string FormatBytes(size_t bytes) {
  return absl::StrFormat("%.1f KiB", static_cast<double>(bytes) / 1024);
}

}  // namespace nerode::bench

#endif  // NERODE_BENCH_FORMAT_H_
