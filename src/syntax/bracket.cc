#include "syntax/bracket.h"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/escape.h"
#include "syntax/named_class.h"
#include "unicode/case_fold.h"

namespace nerode::internal {

CharSet BracketParser::Parse(Flags flags) {
  flags_ = flags;
  if (!in_.LooksAt("[")) return ParseEscape();
  std::vector<Level> outer;
  Level level = Open();
  while (!in_.AtEnd()) {
    const bool is_first = level.role == Role::kFirst && in_.offset() == level.operand_start;
    if (in_.LooksAt("]") && !is_first) {
      CharSet set = Close(level);
      if (outer.empty()) return set;
      level = std::move(outer.back());
      outer.pop_back();
      level.operand.Add(std::move(set));
    } else if (LooksAtOperator()) {
      ParseOperator(level);
    } else if (LooksAtPosixClass()) {
      level.operand.Add(ParseNamedClass());
    } else if (options_.syntax == Syntax::kExtended && in_.LooksAt("[")) {
      CheckClassNesting(outer.size(), options_, in_);
      outer.push_back(std::exchange(level, Open()));
    } else {
      ParseItem(level);
    }
  }
  FailAtUnclosedClass(level.start, in_);
  return {};
}

BracketParser::Level BracketParser::Open() {
  Level level;
  level.start = in_.offset();
  in_.Take();
  level.negated = in_.TakeIf("^");
  in_.Report(
      {.kind = TokenKind::kClassOpen, .span = in_.ReadFrom(level.start), .negated = level.negated});
  level.operand_start = in_.offset();
  return level;
}

CharSet BracketParser::Close(Level& level) {
  EndOperand(level);
  const size_t start = in_.offset();
  in_.Take();
  in_.Report(TokenKind::kClassClose, start);
  CharSet set = std::move(level.first);
  if (level.role != Role::kFirst) set = set - level.removed.Take();
  if (level.negated) set = ~set;
  return set;
}

void BracketParser::ParseOperator(Level& level) {
  EndOperand(level);
  const size_t start = in_.offset();
  const bool intersects = in_.Take() == '&';
  in_.Take();
  in_.Report(intersects ? TokenKind::kIntersection : TokenKind::kDifference, start);
  level.role = intersects ? Role::kIntersected : Role::kSubtracted;
  level.operand_start = in_.offset();
}

void BracketParser::EndOperand(Level& level) {
  if (in_.offset() == level.operand_start) {
    in_.Fail(ErrorKind::kInvalidOperand, in_.ReadFrom(in_.offset()),
             "`&&` and `--` need a class on either side");
  }
  CharSet operand = level.operand.Take();
  Charge(operand.ranges().size());
  if (flags_.case_insensitive) {
    Charge(std::min(operand.size(), kMostWorkToFold));
    operand = WithCaseVariants(operand);
  }
  if (level.role == Role::kFirst) {
    level.first = std::move(operand);
  } else {
    level.removed.Add(level.role == Role::kSubtracted ? std::move(operand) : ~operand);
  }
}

void BracketParser::ParseItem(Level& level) {
  if (!posix() && LooksAtClassEscape(in_)) {
    level.operand.Add(ParseEscape());
    return;
  }
  const auto looks_at_dash = [&] {
    return in_.LooksAt("-") && in_.Rest().size() > 1 && !in_.LooksAt("-]") && !LooksAtOperator();
  };
  const size_t start = in_.offset();
  if (posix() && start != level.operand_start && looks_at_dash()) {
    in_.Fail(ErrorKind::kInvalidRange, in_.Chars(start, 1),
             "a `-` that makes no range must come first or last in its class");
  }
  const char32_t first = ParseChar();
  char32_t last = first;
  if (looks_at_dash()) {
    const size_t dash = in_.offset();
    in_.Take();
    in_.Report(TokenKind::kRangeDash, dash);
    if (!posix() && LooksAtClassEscape(in_)) {
      in_.Fail(ErrorKind::kInvalidEscape, in_.Chars(in_.offset(), 2),
               "a range cannot end in a class");
    }
    last = ParseChar();
    if (last < first) in_.FailQuoting(ErrorKind::kInvalidRange, start, "reversed range");
  }
  if (in_.ok() && !in_.wants_only_tokens()) level.operand.Add(CharRange{first, last});
}

CharSet BracketParser::ParseEscape() {
  const bool is_property = in_.LooksAt("\\p") || in_.LooksAt("\\P");
  CharSet set = ParseClassEscape(in_, flags_);
  if (is_property || flags_.unicode_classes) Charge(kWorkToFindProperty);
  if (is_property && flags_.case_insensitive) Charge(kMostWorkToFold);
  Charge(set.ranges().size());
  return set;
}

CharSet BracketParser::ParseNamedClass() {
  const bool unicode = flags_.unicode_classes && options_.unicode_posix_classes;
  CharSet set = ParsePosixClass(in_, flags_, unicode);
  if (unicode) Charge(kWorkToFindProperty + set.ranges().size());
  if (unicode && flags_.case_insensitive) Charge(kMostWorkToFold);
  return set;
}

char32_t BracketParser::ParseChar() {
  const size_t start = in_.offset();
  const char32_t c = TakeChar();
  in_.ReportChar(c, start);
  return c;
}

char32_t BracketParser::TakeChar() {
  if (!posix()) {
    return in_.LooksAt("\\") ? ParseCharEscape(in_, options_.encoding) : in_.Take();
  }
  // With no locale, a collating symbol or an equivalence class is just the character in it.
  const size_t start = in_.offset();
  const std::string_view closer = in_.LooksAt("[.") ? ".]" : "=]";
  if (!in_.TakeIf("[.") && !in_.TakeIf("[=")) return in_.Take();
  const char32_t c = in_.Take();
  if (!in_.TakeIf(closer)) {
    in_.Fail(ErrorKind::kUnknownClass, in_.ThroughNext(start),
             "`[.c.]` and `[=c=]` must hold exactly one character");
  }
  return c;
}

// As in RE2, `[:` opens a name if `:]` comes anywhere after it.
bool BracketParser::LooksAtPosixClass() {
  if (!in_.LooksAt("[:")) return false;
  if (!last_posix_end_.has_value()) {
    const size_t found = in_.Rest().rfind(":]");
    last_posix_end_ = found == std::string_view::npos ? 0 : in_.offset() + found;
  }
  return *last_posix_end_ >= in_.offset() + 2;
}

bool BracketParser::LooksAtOperator() const {
  return options_.syntax == Syntax::kExtended && (in_.LooksAt("&&") || in_.LooksAt("--"));
}

}  // namespace nerode::internal
