// Statuses and errors, and how those of C++ become them.

#include <array>
#include <cstddef>
#include <exception>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "c/boundary.h"
#include "c/handles.h"
#include "nerode/nerode.h"
#include "nerode/pattern.h"

namespace nerode::c {
namespace {

// The kinds are in the same order in both languages, and new ones go at the end.
constexpr nerode_kind KindOf(PatternError::Kind kind) { return static_cast<int>(kind) + 1; }
static_assert(KindOf(PatternError::Kind::kTooLarge) == NERODE_KIND_TOO_LARGE);
static_assert(KindOf(PatternError::Kind::kUnsupportedEscape) == NERODE_KIND_UNSUPPORTED_ESCAPE);

}  // namespace

nerode_status StatusOfException() {
  // Only pthread_exit and cancellation come without an object, and to catch those is fatal.
  if (std::current_exception() == nullptr) throw;
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return NERODE_ERROR_MEMORY;
  } catch (const std::length_error&) {
    return NERODE_ERROR_MEMORY;
  } catch (...) {
    return NERODE_ERROR_EXCEPTION;
  }
}

nerode_status StatusOf(const absl::Status& status, nerode_status invalid) {
  switch (status.code()) {
    case absl::StatusCode::kOk:
      return NERODE_OK;
    case absl::StatusCode::kResourceExhausted:
      return NERODE_ERROR_LIMIT;
    default:
      return invalid;
  }
}

nerode_error ErrorOf(const absl::Status& status, nerode_status invalid) {
  nerode_error error = {.status = StatusOf(status, invalid),
                        .message = std::string(status.message())};
  if (const std::optional<PatternError> fault = PatternError::From(status)) {
    error.kind = KindOf(fault->kind);
    error.pattern = fault->pattern;
    error.span = fault->span;
  }
  return error;
}

nerode_error* BareError(nerode_status status) {
  // They are never destroyed, so that they can be read while the process exits.
  static union Lasting {
    Lasting()
        : errors{{{NERODE_ERROR_MEMORY}, {NERODE_ERROR_ARGUMENT}, {NERODE_ERROR_EXCEPTION}}} {}
    ~Lasting() {}  // NOLINT(modernize-use-equals-default)

    std::array<nerode_error, 3> errors;
  } lasting;
  for (nerode_error& error : lasting.errors) {
    if (error.status == status) return &error;
  }
  return &lasting.errors.back();
}

}  // namespace nerode::c

const char* nerode_status_message(nerode_status status) {
  switch (status) {
    case NERODE_OK:
      return "success";
    case NERODE_NO_MATCH:
      return "no match";
    case NERODE_STOPPED:
      return "stopped by the callback";
    case NERODE_ERROR_MEMORY:
      return "out of memory";
    case NERODE_ERROR_ARGUMENT:
      return "a null pointer or an unknown constant";
    case NERODE_ERROR_PATTERN:
      return "invalid pattern";
    case NERODE_ERROR_REPLACEMENT:
      return "invalid replacement";
    case NERODE_ERROR_LIMIT:
      return "past a limit";
    case NERODE_ERROR_CLOSED:
      return "the stream takes no more text";
    case NERODE_ERROR_EXCEPTION:
      return "a C++ exception was thrown";
    default:
      return "unknown status";
  }
}

nerode_status nerode_error_status(const nerode_error* error) {
  return error != nullptr ? error->status : NERODE_OK;
}

nerode_kind nerode_error_kind(const nerode_error* error) {
  return error != nullptr ? error->kind : NERODE_KIND_NONE;
}

int nerode_error_pattern(const nerode_error* error) {
  return error != nullptr ? error->pattern : 0;
}

size_t nerode_error_begin(const nerode_error* error) {
  return error != nullptr ? error->span.begin : 0;
}

size_t nerode_error_end(const nerode_error* error) {
  return error != nullptr ? error->span.end : 0;
}

const char* nerode_error_message(const nerode_error* error, size_t* length) {
  std::string_view message = nerode_status_message(nerode_error_status(error));
  if (error != nullptr && !error->message.empty()) message = error->message;
  if (length != nullptr) *length = message.size();
  return message.data();  // NOLINT(bugprone-suspicious-stringview-data-usage): both are terminated.
}

void nerode_error_free(nerode_error* error) {
  if (error != nullptr && error != nerode::c::BareError(error->status)) delete error;
}
