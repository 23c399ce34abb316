#include "syntax/textbook_parser.h"

#include <cstddef>
#include <string_view>

#include "unicode/property.h"

namespace nerode::internal {
namespace {

template <typename Builder>
class TextbookParser {
 public:
  TextbookParser(PatternCursor& in, const Options& options, Builder& out)
      : in_(in), options_(options), out_(out) {}

  void Run() {
    for (SkipSpaces(); !in_.AtEnd(); SkipSpaces()) ParseToken();
    RequireOperand(in_.offset());
  }

 private:
  void SkipSpaces() {
    while (spaces_.Contains(in_.Peek())) in_.Take();
  }

  void ParseToken() {
    const size_t start = in_.offset();
    switch (const char32_t c = in_.Take()) {
      case '(':
        in_.Report(TokenKind::kGroupOpen, start);
        out_.OpenGroup(start);
        missing_ = kOperand;
        break;
      case ')':
        RequireOperand(start);
        in_.Report(TokenKind::kGroupClose, start);
        out_.CloseGroup(start);
        break;
      case '+':
      case '|':
        RequireOperand(start);
        in_.Report(TokenKind::kUnion, start);
        out_.Alternate();
        missing_ = c == '+' ? kOperandOfPlus : kOperand;
        break;
      case U'·':
        RequireOperand(start);
        in_.Report(TokenKind::kConcatenation, start);
        missing_ = kOperand;
        break;
      case '*':
        Repeat(start, {.min = 0});
        break;
      case '?':
        Repeat(start, {.min = 0, .max = 1});
        break;
      case U'⁺':
        Repeat(start, {.min = 1});
        break;
      case '^':
        ParseSuperscript(start);
        break;
      default:
        ParseAtom(start, c);
    }
  }

  void ParseSuperscript(size_t start) {
    SkipSpaces();
    const char32_t c = in_.Take();
    if (c != '+' && c != '*') {
      in_.Fail(ErrorKind::kInvalidOperand, in_.ReadFrom(start), "missing `+` or `*` after `^`");
    }
    Repeat(start, {.min = c == '+' ? 1U : 0U});
  }

  void ParseAtom(size_t start, char32_t c) {
    missing_ = {};
    if (c == U'ε' || c == U'ϵ' || c == U'є' || c == U'λ') {
      in_.Report(TokenKind::kEmptyWord, start);
      out_.AddEmpty();
    } else if (c == U'∅' || c == U'Φ' || c == U'φ') {
      in_.Report(TokenKind::kEmptyLanguage, start);
      out_.AddChars(CharSet());
    } else if (c == '\\' && in_.AtEnd()) {
      in_.Fail(ErrorKind::kTrailingBackslash, in_.ReadFrom(start), "trailing backslash");
    } else {
      if (c == '\\') c = in_.Take();
      in_.ReportChar(c, start);
      out_.AddChar(c, options_.case_insensitive);
    }
  }

  void Repeat(size_t start, Repetition repetition) {
    RequireOperand(start);
    in_.Report(RepeatToken(TokenKind::kRepeat, in_.ReadFrom(start), repetition));
    out_.Repeat(start, repetition);
  }

  void RequireOperand(size_t at) {
    if (missing_.empty() || in_.wants_only_tokens()) return;
    in_.Fail(ErrorKind::kInvalidOperand, {at, at}, missing_);
  }

  static constexpr std::string_view kOperand = "missing an operand (the empty word is `ε`)";
  static constexpr std::string_view kOperandOfPlus =
      "missing an operand (`+` is union; one or more is `^+`)";

  PatternCursor& in_;
  const Options& options_;
  Builder& out_;
  const CharSet spaces_ = FindProperty("White_Space").value_or(CharSet());
  // The error if no operand comes next; empty right after an operand.
  std::string_view missing_ = kOperand;
};

}  // namespace

void ParseTextbook(PatternCursor& in, const Options& options, ExprBuilder& out) {
  TextbookParser(in, options, out).Run();
}

void ParseTextbook(PatternCursor& in, const Options& options, NullBuilder& out) {
  TextbookParser(in, options, out).Run();
}

}  // namespace nerode::internal
