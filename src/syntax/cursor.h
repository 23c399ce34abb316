// A position in the text of a pattern, and the first error found in it.

#ifndef NERODE_SYNTAX_CURSOR_H_
#define NERODE_SYNTAX_CURSOR_H_

#include <cstddef>
#include <string_view>

#include "absl/status/status.h"
#include "nerode/options.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// After an error the cursor stays at the end, so every loop over the pattern stops, and a parser
// need not check each step. Whatever it makes from then on is thrown away.
class PatternCursor {
 public:
  // Fails at once if `pattern` is not valid in `encoding`.
  PatternCursor(std::string_view pattern, Encoding encoding);

  bool AtEnd() const { return offset_ == pattern_.size(); }
  size_t offset() const { return offset_; }
  std::string_view Rest() const { return pattern_.substr(offset_); }
  // What has been read since `start`.
  std::string_view Since(size_t start) const { return pattern_.substr(start, offset_ - start); }

  // These two give kTextEdge at the end.
  char32_t Peek() const { return text_.After(offset_).value; }
  char32_t Take() {
    const DecodedChar next = text_.After(offset_);
    offset_ += next.length;
    return next.value;
  }

  bool LooksAt(std::string_view prefix) const { return Rest().starts_with(prefix); }
  bool TakeIf(std::string_view prefix) {
    if (!LooksAt(prefix)) return false;
    offset_ += prefix.size();
    return true;
  }

  // Reads up to the next `delimiter` or, if there is none, to the end.
  std::string_view TakeUntil(std::string_view delimiter);
  // Goes back to an earlier offset.
  void Rewind(size_t offset) {
    if (ok()) offset_ = offset;
  }

  // Notes that the pattern is malformed at `offset`, unless there is an error already.
  void Fail(size_t offset, std::string_view cause);
  void Fail(size_t offset, std::string_view cause, absl::StatusCode code);
  // The same, quoting what has been read since `start`: "unknown escape `\y`".
  void FailQuoting(size_t start, std::string_view cause);
  // Notes that the pattern passes the limit that `option` sets.
  void FailAtLimit(size_t offset, std::string_view cause, std::string_view option, size_t limit);

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

 private:
  std::string_view pattern_;
  Text text_;
  size_t offset_ = 0;
  absl::Status status_;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_CURSOR_H_
