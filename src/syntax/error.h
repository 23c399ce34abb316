// Carries a PatternError in an absl::Status.

#ifndef NERODE_SYNTAX_ERROR_H_
#define NERODE_SYNTAX_ERROR_H_

#include <string>

#include "absl/status/status.h"
#include "nerode/pattern.h"

namespace nerode::internal {

// Returns the status from which PatternError::From gives `error` back.
absl::Status ToStatus(const PatternError& error, const std::string& message);

// Returns the parser's error `status` as that of pattern `number` in a list.
absl::Status WithPatternNumber(const absl::Status& status, int number);

// The same, with the message as it was.
absl::Status AsErrorOfPattern(const absl::Status& status, int number);

// Returns the parser's error `status` with one more line in its message.
absl::Status WithNote(const absl::Status& status, const std::string& note);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_ERROR_H_
