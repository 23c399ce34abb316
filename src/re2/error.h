// Words the errors of patterns as RE2 does.

#ifndef NERODE_RE2_ERROR_H_
#define NERODE_RE2_ERROR_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "nerode/re2.h"

namespace nerode::internal {

struct Re2Error {
  Re2Error() = default;
  Re2Error(RE2::ErrorCode code, std::string_view fragment);

  // Stands for `status`, from compiling `translated`, which the user wrote as `pattern`.
  static Re2Error From(const absl::Status& status, std::string_view translated,
                       std::string_view pattern, const RE2::Options& options);

  RE2::ErrorCode code = RE2::NoError;
  std::string fragment;
  std::string message;
};

}  // namespace nerode::internal

#endif  // NERODE_RE2_ERROR_H_
