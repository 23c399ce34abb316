// Whether a character is an operator depends on its place: `^` only begins a branch, `$` only ends
// one, and a repeat with no atom before it is plain text.

#include "syntax/basic_parser.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "syntax/bracket.h"
#include "syntax/flags.h"
#include "syntax/word_edges.h"

namespace nerode::internal {
namespace {

template <typename Builder>
class BasicParser {
 public:
  BasicParser(PatternCursor& in, const Options& options, Ledger& ledger, Builder& out)
      : in_(in),
        options_(options),
        out_(out),
        brackets_(in, options, ledger),
        flags_(Flags::From(options)) {}

  void Run() {
    while (!in_.AtEnd()) {
      if (ParseGrouping()) continue;
      if (!ParseAssertion()) {
        if (!has_atom_ || !ParseRepeat()) ParseAtom();
        has_atom_ = true;
      }
      begins_branch_ = false;
    }
  }

 private:
  // Each method that returns a bool reads its kind of token, if the cursor is at one.
  bool ParseGrouping() {
    const size_t start = in_.offset();
    const bool closes = in_.TakeIf("\\)");
    if (closes) {
      in_.Report(TokenKind::kGroupClose, start);
      out_.CloseGroup(start);
    } else if (in_.TakeIf("\\(")) {
      in_.Report(TokenKind::kCaptureOpen, start);
      out_.OpenCapture(start, "");
    } else if (in_.TakeIf("\\|")) {
      in_.Report(TokenKind::kUnion, start);
      out_.Alternate();
    } else {
      return false;
    }
    has_atom_ = closes;
    begins_branch_ = !closes;
    return true;
  }

  bool ParseAssertion() {
    const size_t start = in_.offset();
    const bool ends_branch = in_.Rest() == "$" || in_.LooksAt("$\\)") || in_.LooksAt("$\\|");
    if (in_.TakeIf("\\`") || (!flags_.multi_line && begins_branch_ && in_.TakeIf("^"))) {
      AddAnchor(TokenKind::kTextStart, Look::kTextStart, start);
    } else if (in_.TakeIf("\\'") || (!flags_.multi_line && ends_branch && in_.TakeIf("$"))) {
      AddAnchor(TokenKind::kTextEnd, Look::kTextEnd, start);
    } else if (begins_branch_ && in_.TakeIf("^")) {
      AddAnchor(TokenKind::kLineStart, flags_.crlf ? Look::kCrlfLineStart : Look::kLineStart,
                start);
    } else if (ends_branch && in_.TakeIf("$")) {
      AddAnchor(TokenKind::kLineEnd, flags_.crlf ? Look::kCrlfLineEnd : Look::kLineEnd, start);
    } else {
      return ParseWordBoundary(in_, flags_.unicode_classes, out_) || ParseWordEdge(in_, out_);
    }
    return true;
  }

  void AddAnchor(TokenKind kind, Look look, size_t start) {
    in_.Report(kind, start);
    out_.AddLook(look);
  }

  bool ParseRepeat() {
    const size_t start = in_.offset();
    Repetition repetition = {.min = 0};
    if (in_.TakeIf("\\+")) {
      repetition.min = 1;
    } else if (in_.TakeIf("\\?")) {
      repetition.max = 1;
    } else if (in_.TakeIf("\\{")) {
      repetition = ParseCounts(start);
    } else if (!in_.TakeIf("*")) {
      return false;
    }
    in_.Report(RepeatToken(TokenKind::kRepeat, in_.ReadFrom(start), repetition));
    if (in_.ok()) out_.Repeat(start, repetition);
    return true;
  }

  // Reads what follows the `\{` at `start`.
  Repetition ParseCounts(size_t start) {
    const std::optional<uint32_t> min = TakeCount();
    const std::optional<uint32_t> max = in_.TakeIf(",") ? TakeCount().value_or(kUnbounded) : min;
    if (!max.has_value() || !in_.TakeIf("\\}")) {
      in_.Fail(ErrorKind::kInvalidCount, in_.ThroughNext(start),
               R"(expected a count such as `\{2\}` or `\{2,5\}`)");
    } else if (min > max && !in_.wants_only_tokens()) {
      in_.FailQuoting(ErrorKind::kInvalidCount, start, "reversed count");
    }
    return {.min = min.value_or(0), .max = max.value_or(0)};
  }

  // A count saturates, far above what any limit on states allows.
  std::optional<uint32_t> TakeCount() {
    std::optional<uint32_t> count;
    while (in_.Peek() >= '0' && in_.Peek() <= '9') {
      const uint64_t longer = (uint64_t{count.value_or(0)} * 10) + (in_.Take() - '0');
      count = static_cast<uint32_t>(std::min<uint64_t>(longer, kUnbounded - 1));
    }
    return count;
  }

  void ParseAtom() {
    const size_t start = in_.offset();
    if (in_.LooksAt("[") || in_.LooksAt("\\w") || in_.LooksAt("\\W") || in_.LooksAt("\\s") ||
        in_.LooksAt("\\S")) {
      out_.AddChars(brackets_.Parse(flags_));
    } else if (in_.TakeIf(".")) {
      in_.Report(TokenKind::kDot, start);
      out_.AddChars(flags_.Dot(options_.encoding));
    } else {
      const char32_t c = in_.TakeIf("\\") ? TakeEscaped(start) : in_.Take();
      in_.ReportChar(c, start);
      out_.AddChar(c, flags_.case_insensitive);
    }
  }

  // GNU grep reads `\d` and `\t` as letters, which is seldom what was meant.
  char32_t TakeEscaped(size_t start) {
    const char32_t c = in_.Take();
    if (c == kTextEdge) {
      in_.Fail(ErrorKind::kTrailingBackslash, in_.ReadFrom(start), "trailing backslash");
    } else if (c >= '1' && c <= '9') {
      in_.Fail(ErrorKind::kBackreference, in_.ReadFrom(start), "backreferences are not supported");
    } else if (c < 0x80 && absl::ascii_isalnum(static_cast<unsigned char>(c))) {
      in_.FailQuoting(ErrorKind::kInvalidEscape, start, "basic syntax has no");
    }
    return in_.ok() ? c : 0;
  }

  PatternCursor& in_;
  const Options& options_;
  Builder& out_;
  BracketParser brackets_;
  Flags flags_;
  bool begins_branch_ = true;
  bool has_atom_ = false;  // The branch has more than assertions so far.
};

}  // namespace

void ParseBasic(PatternCursor& in, const Options& options, Ledger& ledger, ExprBuilder& out) {
  BasicParser(in, options, ledger, out).Run();
}

void ParseBasic(PatternCursor& in, const Options& options, Ledger& ledger, NullBuilder& out) {
  BasicParser(in, options, ledger, out).Run();
}

}  // namespace nerode::internal
