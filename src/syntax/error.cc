// The payload is four decimal numbers, since Status::ToString prints it.

#include "syntax/error.h"

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/cord.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace nerode {
namespace {

constexpr char kPatternErrorUrl[] = "nerode.PatternError";

}  // namespace

std::optional<PatternError> PatternError::From(const absl::Status& status) {
  const auto payload = status.GetPayload(kPatternErrorUrl);
  if (!payload.has_value()) return std::nullopt;
  const std::vector<std::string> fields = absl::StrSplit(std::string(*payload), ' ');
  PatternError error;
  int kind = 0;
  if (fields.size() != 4 || !absl::SimpleAtoi(fields[0], &kind) ||
      !absl::SimpleAtoi(fields[1], &error.span.begin) ||
      !absl::SimpleAtoi(fields[2], &error.span.end) ||
      !absl::SimpleAtoi(fields[3], &error.pattern)) {
    return std::nullopt;
  }
  error.kind = static_cast<Kind>(kind);
  return error;
}

absl::Status internal::ToStatus(const PatternError& error, const std::string& message) {
  absl::Status status = error.kind == PatternError::Kind::kTooLarge
                            ? absl::ResourceExhaustedError(message)
                            : absl::InvalidArgumentError(message);
  const std::string payload = absl::StrCat(static_cast<int>(error.kind), " ", error.span.begin, " ",
                                           error.span.end, " ", error.pattern);
  // Clang and GCC give different names to the constructor from a string, which is a template.
  status.SetPayload(kPatternErrorUrl, absl::Cord(absl::string_view(payload)));
  return status;
}

absl::Status internal::WithPatternNumber(const absl::Status& status, int number) {
  return ToStatus(PatternError::From(AsErrorOfPattern(status, number)).value(),
                  absl::StrCat("pattern ", number, ": ", status.message()));
}

absl::Status internal::AsErrorOfPattern(const absl::Status& status, int number) {
  PatternError error = PatternError::From(status).value();
  error.pattern = number;
  return ToStatus(error, std::string(status.message()));
}

absl::Status internal::WithNote(const absl::Status& status, const std::string& note) {
  return ToStatus(PatternError::From(status).value(), absl::StrCat(status.message(), "\n", note));
}

}  // namespace nerode
