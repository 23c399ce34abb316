// What every call does at the boundary: check arguments, and turn exceptions into statuses.
//
//   return Make(buffer, nullptr, [&] { return New(buffer); });

#ifndef NERODE_C_BOUNDARY_H_
#define NERODE_C_BOUNDARY_H_

#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "c/handles.h"
#include "nerode/match.h"
#include "nerode/nerode.h"

namespace nerode::c {

// The status for the exception that is being handled. It lets a thread that is ending unwind.
nerode_status StatusOfException();

// The status for a call of the C++ API. `invalid` stands for any failure but that of a limit.
nerode_status StatusOf(const absl::Status& status, nerode_status invalid = NERODE_ERROR_PATTERN);

nerode_error ErrorOf(const absl::Status& status, nerode_status invalid = NERODE_ERROR_PATTERN);

// An error with no details, which takes no memory. nerode_error_free leaves it alone.
nerode_error* BareError(nerode_status status);

// Copies a list of strings. Returns none if a pointer is null that may not be.
std::optional<std::vector<std::string>> StringsOf(const char* const* strings, const size_t* lengths,
                                                  size_t count);

inline bool IsString(const char* data, size_t length) { return data != nullptr || length == 0; }

// A match in it has a `text` that is not null, which memcpy and its like require.
inline std::string_view StringOf(const char* data, size_t length) {
  return {data != nullptr ? data : "", length};
}

inline nerode_status Found(bool is_found) { return is_found ? NERODE_OK : NERODE_NO_MATCH; }

inline nerode_match ToC(const Match& match) {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the offsets give the length.
  return {match.begin, match.end, match.text.data(), match.pattern};
}

inline nerode_status Give(const std::optional<Match>& found, nerode_match* match) {
  if (found && match != nullptr) *match = ToC(*found);
  return Found(found.has_value());
}

// Where dlopen has loaded the C++ runtime, glibc allocates a thread's record of exceptions when it
// is first used, and ends the process if it cannot. That must not be left until memory has run out.
inline void PrepareForExceptions() {
  static constinit thread_local bool is_prepared = false;
  // The function is pure, so the compiler would drop a call whose result is not used.
  if (!is_prepared) [[unlikely]] {
    is_prepared = std::uncaught_exceptions() >= 0;
  }
}

// Returns the status that `work()` does, or that of its exception.
template <typename Work>
nerode_status Guard(Work work) {
  PrepareForExceptions();
  try {
    return work();
  } catch (...) {
    return StatusOfException();
  }
}

// Guards `work(handle->value, input)`.
template <typename Handle, typename Work>
nerode_status Search(const Handle* handle, const char* text, size_t length,
                     const nerode_range* range, Work work) {
  if (handle == nullptr || !IsString(text, length)) return NERODE_ERROR_ARGUMENT;
  Input input = StringOf(text, length);
  if (range != nullptr) {
    if (range->flags != 0 && range->flags != NERODE_ANCHORED) return NERODE_ERROR_ARGUMENT;
    input = input.Range(range->begin, range->end);
    if (range->flags == NERODE_ANCHORED) input = input.Anchored();
  }
  return Guard([&] { return work(handle->value, input); });
}

// Guards `work()`, which sets `*handle` if it succeeds, and may set `*error` if it does not.
template <typename Handle, typename Work>
nerode_status Make(Handle** handle, nerode_error** error, Work work) {
  if (handle != nullptr) *handle = nullptr;
  if (error != nullptr) *error = nullptr;
  const nerode_status status = handle != nullptr ? Guard(work) : NERODE_ERROR_ARGUMENT;
  if (status != NERODE_OK && error != nullptr && *error == nullptr) *error = BareError(status);
  return status;
}

// Sets `*handle` to a new one that holds `values`.
template <typename Handle, typename... Values>
nerode_status New(Handle** handle, Values&&... values) {
  *handle = new Handle{std::forward<Values>(values)...};
  return NERODE_OK;
}

// The same for the value of `result`. If it has none, sets `*error` unless that is not asked for.
template <typename Handle, typename Value>
nerode_status NewOrFail(Handle** handle, nerode_error** error, absl::StatusOr<Value> result,
                        nerode_status invalid = NERODE_ERROR_PATTERN) {
  if (result.ok()) return New(handle, *std::move(result));
  if (error != nullptr) *error = new nerode_error(ErrorOf(result.status(), invalid));
  return StatusOf(result.status(), invalid);
}

}  // namespace nerode::c

#endif  // NERODE_C_BOUNDARY_H_
