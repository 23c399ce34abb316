#include "syntax/textbook_parser.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "syntax/course_signs.h"
#include "unicode/property.h"

namespace nerode::internal {
namespace {

template <typename Builder>
class TextbookParser {
 public:
  TextbookParser(PatternCursor& in, const Options& options, Builder& out)
      : in_(in), options_(options), out_(out) {
    if (options.course_notation && IsUtf8(options.encoding)) course_.emplace(in.Rest());
  }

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
    if (const auto sign = course_ ? course_->SignAt(start, missing_.empty()) : std::nullopt) {
      in_.TakeIf(in_.Rest().substr(0, sign->length));
      return ParseSign(start, sign->meaning);
    }
    switch (const char32_t c = in_.Take()) {
      case '(':
        return ParseSign(start, Sign::kOpen);
      case ')':
        return ParseSign(start, Sign::kClose);
      case '+':
        ParseSign(start, Sign::kUnion);
        missing_ = kOperandOfPlus;
        return;
      case '|':
        return ParseSign(start, Sign::kUnion);
      case U'·':
        return ParseSign(start, Sign::kConcatenation);
      case '*':
        return ParseSign(start, Sign::kStar);
      case '?':
        return Repeat(start, {.min = 0, .max = 1});
      case U'⁺':
        return Repeat(start, {.min = 1});
      case '^':
        return ParseSuperscript(start);
      case U'ε':
      case U'ϵ':
      case U'є':
      case U'λ':
        return ParseSign(start, Sign::kEmptyWord);
      case U'∅':
      case U'Φ':
      case U'φ':
        return ParseSign(start, Sign::kEmptySet);
      default:
        return ParseSymbol(start, c);
    }
  }

  // The sign has been read since `start`.
  void ParseSign(size_t start, Sign sign) {
    switch (sign) {
      case Sign::kOpen:
        in_.Report(TokenKind::kGroupOpen, start);
        out_.OpenGroup(start);
        missing_ = kOperand;
        return;
      case Sign::kClose:
        RequireOperand(start);
        in_.Report(TokenKind::kGroupClose, start);
        return out_.CloseGroup(start);
      case Sign::kUnion:
        Infix(start, TokenKind::kUnion);
        return out_.Alternate();
      case Sign::kConcatenation:
        return Infix(start, TokenKind::kConcatenation);
      case Sign::kStar:
        return Repeat(start, {.min = 0});
      case Sign::kPower:
        return Power(start, SuperscriptDigits(in_.Since(start)));
      case Sign::kEmptyWord:
        Atom(start, TokenKind::kEmptyWord);
        return out_.AddEmpty();
      case Sign::kEmptySet:
        Atom(start, TokenKind::kEmptyLanguage);
        return out_.AddChars(CharSet());
      case Sign::kAnySymbol:
        Atom(start, TokenKind::kDot);
        return out_.AddChars(CharSet::All(options_.encoding));
      case Sign::kSetOperation:
        return in_.FailQuoting(ErrorKind::kInvalidOperand, start,
                               "a textbook pattern has no intersection, difference or complement:");
      case Sign::kUnclear:
        return in_.FailQuoting(ErrorKind::kInvalidOperand, start,
                               "write (a+b) for a choice, (ab) for a group or ^2 for a power, not");
      case Sign::kLayout:
        return;
    }
  }

  void Infix(size_t start, TokenKind kind) {
    RequireOperand(start);
    in_.Report(kind, start);
    missing_ = kOperand;
  }

  void Atom(size_t start, TokenKind kind) {
    in_.Report(kind, start);
    missing_ = {};
  }

  // Reads what follows a `^`: a star, a plus or a number, perhaps in braces.
  void ParseSuperscript(size_t start) {
    SkipSpaces();
    const bool braced = in_.TakeIf("{");
    const size_t first = in_.offset();
    while (in_.Peek() >= '0' && in_.Peek() <= '9') in_.Take();
    const std::string_view digits = in_.Since(first);
    const bool is_plus = digits.empty() && in_.TakeIf("+");
    const bool is_star = digits.empty() && !is_plus && TakeStar();
    if ((digits.empty() && !is_plus && !is_star) || (braced && !in_.TakeIf("}"))) {
      in_.Fail(ErrorKind::kInvalidOperand, in_.ThroughNext(start),
               "missing `+`, `*` or a number after `^`");
    } else if (digits.size() > 1 && !braced) {
      in_.FailQuoting(ErrorKind::kInvalidCount, start,
                      "braces must show where the power ends, as in ^{10} or ^{1}0, in");
    } else if (digits.empty()) {
      Repeat(start, {.min = is_plus ? 1U : 0U});
    } else {
      Power(start, digits);
    }
  }

  bool TakeStar() {
    const std::optional<SignToken> sign = CourseSignAtFront(in_.Rest());
    const bool is_star = sign && sign->meaning == Sign::kStar;
    return in_.TakeIf(is_star ? in_.Rest().substr(0, sign->length) : "*");
  }

  void Power(size_t start, std::string_view digits) {
    constexpr size_t kMostDigits = 6;
    if (digits.size() > kMostDigits) {
      return in_.FailQuoting(ErrorKind::kInvalidCount, start, "a power above 999999:");
    }
    const auto count = static_cast<uint32_t>(std::stoul(std::string(digits)));
    Repeat(start, {.min = count, .max = count});
  }

  void ParseSymbol(size_t start, char32_t c) {
    missing_ = {};
    if (c == '\\' && in_.AtEnd()) {
      return in_.Fail(ErrorKind::kTrailingBackslash, in_.ReadFrom(start), "trailing backslash");
    }
    if (c == '\\') c = in_.Take();
    in_.ReportChar(c, start);
    out_.AddChar(c, options_.case_insensitive);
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
  std::optional<CoursePattern> course_;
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
