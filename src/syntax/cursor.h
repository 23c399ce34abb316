// A position in the text of a pattern, the first error found in it, and who is told of its tokens.

#ifndef NERODE_SYNTAX_CURSOR_H_
#define NERODE_SYNTAX_CURSOR_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "nerode/options.h"
#include "nerode/pattern.h"
#include "unicode/utf8.h"

namespace nerode::internal {

using ErrorKind = PatternError::Kind;
using TokenKind = PatternToken::Kind;
using TokenVisitor = absl::FunctionRef<void(const PatternToken&)>;

// After an error the cursor stays at the end, so every loop over the pattern stops, and a parser
// need not check each step. Whatever it makes from then on is thrown away.
class PatternCursor {
 public:
  // Fails at once if `pattern` is not valid in `encoding`. With a `visitor`, the pattern is read
  // only for its tokens.
  PatternCursor(std::string_view pattern, Encoding encoding, const TokenVisitor* visitor = nullptr);

  bool AtEnd() const { return offset_ == pattern_.size(); }
  size_t offset() const { return offset_; }
  std::string_view Rest() const { return pattern_.substr(offset_); }
  // What has been read since `start`.
  std::string_view Since(size_t start) const { return pattern_.substr(start, offset_ - start); }

  // Spans that begin at `start`: what has been read, that and one more character, so many
  // characters, and all the rest.
  PatternSpan ReadFrom(size_t start) const { return {start, offset_}; }
  PatternSpan ThroughNext(size_t start) const { return {start, Chars(offset_, 1).end}; }
  PatternSpan Chars(size_t start, size_t count) const;
  PatternSpan RestFrom(size_t start) const { return {start, pattern_.size()}; }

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

  // If so, a parser need not work out what the tokens match.
  bool wants_only_tokens() const { return visitor_ != nullptr; }
  // Tells the visitor, if there is one, of a token. The first two end at the cursor.
  void Report(TokenKind kind, size_t start) {
    if (wants_only_tokens()) Visit({.kind = kind, .span = ReadFrom(start)});
  }
  void ReportChar(char32_t c, size_t start) {
    if (wants_only_tokens()) Visit({.span = ReadFrom(start), .character = c});
  }
  void Report(const PatternToken& token) {
    if (wants_only_tokens()) Visit(token);
  }

  // Notes that `span` is at fault, unless there is an error already. The message points to `caret`,
  // or else to the beginning of the span.
  void Fail(ErrorKind kind, PatternSpan span, std::string_view cause, size_t caret);
  void Fail(ErrorKind kind, PatternSpan span, std::string_view cause) {
    Fail(kind, span, cause, span.begin);
  }
  // The same for what has been read since `start`, which it quotes: "unknown escape `\y`".
  void FailQuoting(ErrorKind kind, size_t start, std::string_view cause) {
    if (ok()) Fail(kind, ReadFrom(start), Quoting(start, cause));
  }
  // Returns `cause`, and after it what has been read since `start`.
  std::string Quoting(size_t start, std::string_view cause) const;
  // Notes that the pattern passes the limit that `option` sets.
  void FailAtLimit(size_t offset, std::string_view cause, std::string_view option, size_t limit);

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

 private:
  void Visit(const PatternToken& token);

  std::string_view pattern_;
  Text text_;
  size_t offset_ = 0;
  absl::Status status_;
  const TokenVisitor* visitor_;
  bool reported_fault_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_CURSOR_H_
