#include "syntax/dialect_bracket.h"

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/dialect_escape.h"

namespace nerode::internal {

bool DialectClassReader::LooksAtEscape() const {
  const std::string_view rest = in_.Rest();
  if (rest.size() < 2 || rest[0] != '\\') return false;
  const char32_t letter = static_cast<unsigned char>(rest[1]);
  if (dialect_.class_letters.find(letter) == std::u32string_view::npos) return false;
  const bool is_property = letter == 'p' || letter == 'P';
  return !is_property || !dialect_.properties_need_braces || rest.substr(2).starts_with('{');
}

CharSet DialectClassReader::ReadEscape(bool in_brackets) {
  const size_t start = in_.offset();
  in_.Take();
  const bool negated = in_.Peek() < 'a';
  const char32_t letter = in_.Take() + (negated ? 'a' - 'A' : 0);
  if (letter == 'p') return ReadProperty(start, negated);
  in_.Report({.kind = TokenKind::kPerlClass,
              .span = in_.ReadFrom(start),
              .character = letter,
              .negated = negated,
              .unicode_classes = DialectSets::FollowsUnicode(letter, modes_)});
  if (in_.wants_only_tokens()) return {};
  const CharSet set = sets_.OfEscape(letter, modes_, in_brackets);
  return negated ? ~set : set;
}

DialectClassReader::Brackets DialectClassReader::ReadBrackets() {
  if (dialect_.has_bsd_brackets && LooksAtPosixClass()) {
    in_.Fail(ErrorKind::kUnknownClass, in_.Chars(in_.offset(), 2),
             "a POSIX class must be within brackets");
  }
  std::vector<Level> outer;
  Level level = Open();
  for (SkipIgnored(true); !in_.AtEnd(); SkipIgnored(true)) {
    const bool is_fresh = std::exchange(level.is_fresh, false);
    const bool nests = dialect_.classes_nest;
    if (!quoting_ && !is_fresh && in_.LooksAt("]")) {
      CharSet set = Close(level, outer.empty());
      if (outer.empty()) return {std::move(set), level.negated};
      level = std::move(outer.back());
      outer.pop_back();
      AddClass(level, std::move(set));
    } else if (nests && in_.LooksAt("&&")) {
      ReadIntersection(level);
    } else if (nests && in_.LooksAt("[") && !LooksAtPosixClass()) {
      CheckClassNesting(outer.size(), options_, in_);
      outer.push_back(std::exchange(level, Open()));
    } else {
      ReadMember(level);
    }
  }
  FailAtUnclosedClass(level.start, in_);
  return {};
}

DialectClassReader::Level DialectClassReader::Open() {
  Level level;
  level.start = in_.offset();
  in_.Take();
  const size_t inside = in_.offset();
  SkipIgnored(false);
  level.negated = !quoting_ && in_.TakeIf("^");
  quoting_ = false;
  if (!level.negated) in_.Rewind(inside);
  in_.Report(
      {.kind = TokenKind::kClassOpen, .span = in_.ReadFrom(level.start), .negated = level.negated});
  return level;
}

CharSet DialectClassReader::Close(Level& level, bool is_outermost) {
  const size_t start = in_.offset();
  in_.Take();
  in_.Report(TokenKind::kClassClose, start);
  if (in_.wants_only_tokens()) return {};
  CharSet set = TakeOperand(level);
  if (const CharSet removed = level.removed.Take(); !removed.empty()) set = set - removed;
  if (is_outermost && dialect_.folds_whole_class) set = sets_.Folded(std::move(set), modes_);
  return level.negated ? ~set : set;
}

CharSet DialectClassReader::TakeOperand(Level& level) {
  CharSet chars = level.chars.Take();
  if (!dialect_.folds_whole_class) chars = sets_.Folded(std::move(chars), modes_);
  level.classes.Add(std::move(chars));
  CharSet operand = level.classes.Take();
  sets_.Charge(operand.ranges().size());
  return operand;
}

void DialectClassReader::ReadIntersection(Level& level) {
  const size_t start = in_.offset();
  in_.TakeIf("&&");
  in_.Report(TokenKind::kIntersection, start);
  if (!in_.wants_only_tokens()) level.removed.Add(~TakeOperand(level));
}

void DialectClassReader::ReadMember(Level& level) {
  if (!quoting_ && LooksAtPosixClass()) return AddClass(level, ReadPosixClass());
  if (!quoting_ && LooksAtEscape()) return AddClass(level, ReadEscape(/*in_brackets=*/true));
  const size_t start = in_.offset();
  const char32_t first = ReadChar();
  char32_t last = first;
  if (LooksAtRangeDash()) {
    const size_t dash = in_.offset();
    in_.Take();
    in_.Report(TokenKind::kRangeDash, dash);
    SkipIgnored(true);
    if (!quoting_ &&
        (LooksAtEscape() || LooksAtPosixClass() || (dialect_.classes_nest && in_.LooksAt("[")))) {
      in_.Fail(ErrorKind::kInvalidRange, in_.Chars(in_.offset(), 2),
               "a range cannot end in a class");
    }
    last = ReadChar();
    if (last < first) in_.FailQuoting(ErrorKind::kInvalidRange, start, "reversed range");
  }
  if (in_.ok() && !in_.wants_only_tokens()) level.chars.Add(CharRange{first, last});
}

void DialectClassReader::AddClass(Level& level, CharSet set) {
  level.classes.Add(std::move(set));
  if (LooksAtRangeDash()) {
    in_.Fail(ErrorKind::kInvalidRange, in_.Chars(in_.offset(), 1),
             "a range cannot begin with a class");
  }
}

char32_t DialectClassReader::ReadChar() {
  const size_t start = in_.offset();
  const char32_t c = !quoting_ && in_.LooksAt("\\")
                         ? ParseDialectCharEscape(in_, options_, {.in_brackets = true})
                         : in_.Take();
  in_.ReportChar(c, start);
  return c;
}

// Reads what follows the \p or \P at `start`.
CharSet DialectClassReader::ReadProperty(size_t start, bool negated) {
  const size_t after_letter = in_.offset();
  std::string_view name;
  if (in_.TakeIf("{")) {
    if (dialect_.spaces_in_braces) TakeBlanks(in_);
    if (in_.TakeIf("^")) negated = !negated;
    name = in_.TakeUntil("}");
    if (!in_.TakeIf("}")) {
      in_.Fail(ErrorKind::kUnknownClass, in_.RestFrom(start),
               "missing `}` after the name of a Unicode property");
    }
  } else {
    in_.Take();
    name = in_.Since(after_letter);
  }
  in_.Report({.kind = TokenKind::kPropertyClass, .span = in_.ReadFrom(start), .negated = negated});
  if (in_.wants_only_tokens()) return {};
  const std::optional<CharSet> set = sets_.OfProperty(name, modes_);
  if (set.has_value()) return negated ? ~*set : *set;
  in_.FailQuoting(ErrorKind::kUnknownClass, start, "unknown or unsupported Unicode property");
  return {};
}

CharSet DialectClassReader::ReadPosixClass() {
  const size_t start = in_.offset();
  if (!in_.TakeIf("[:")) {
    in_.Fail(ErrorKind::kUnknownClass, in_.Chars(start, 2), "collating elements are not supported");
  }
  const bool negated = in_.TakeIf("^");
  const std::string_view name = in_.TakeUntil(":]");
  in_.TakeIf(":]");
  in_.Report({.kind = TokenKind::kPosixClass, .span = in_.ReadFrom(start), .negated = negated});
  if (in_.wants_only_tokens()) return {};
  const std::optional<CharSet> set = sets_.OfPosixName(name, modes_);
  if (set.has_value()) return negated ? ~*set : *set;
  in_.FailQuoting(ErrorKind::kUnknownClass, start, "unknown POSIX class");
  return {};
}

// Reads the marks of quoting, and the blanks that the flag xx ignores.
void DialectClassReader::SkipIgnored(bool reports) {
  while (dialect_.has_quoting) {
    if (!quoting_ && (modes_ & mode::kSpacedClasses) != 0) TakeBlanks(in_);
    const size_t start = in_.offset();
    const bool begins = !quoting_ && in_.TakeIf("\\Q");
    if (!begins && !in_.TakeIf("\\E")) return;
    quoting_ = begins;
    if (reports) in_.Report(TokenKind::kQuoteMark, start);
  }
}

// `[:` opens a name if `:]` comes before any other `]` or `[:`. So no text is scanned twice over.
bool DialectClassReader::LooksAtPosixClass() const {
  const std::string_view rest = in_.Rest();
  if (!dialect_.has_posix_classes || rest.size() < 2 || rest[0] != '[') return false;
  const char mark = rest[1];
  if (mark != ':' && !(dialect_.has_bsd_brackets && (mark == '.' || mark == '='))) return false;
  for (size_t i = 2; i + 1 < rest.size(); ++i) {
    const char next = rest[i + 1];
    if (rest[i] == mark && next == ']') return true;
    if (rest[i] == ']' || (rest[i] == '[' && next == mark)) return false;
    if (rest[i] == '\\' && (next == ']' || next == '\\')) ++i;
  }
  return false;
}

bool DialectClassReader::LooksAtOperandEnd() const {
  if (quoting_) return in_.AtEnd();
  return in_.AtEnd() || in_.LooksAt("]") || (dialect_.classes_nest && in_.LooksAt("&&"));
}

// Reads what is ignored, and says whether a `-` follows that has a member after it.
bool DialectClassReader::LooksAtRangeDash() {
  SkipIgnored(true);
  const size_t dash = in_.offset();
  if (quoting_ || !in_.TakeIf("-")) return false;
  SkipIgnored(false);
  const bool is_last = LooksAtOperandEnd();
  quoting_ = false;
  in_.Rewind(dash);
  return !is_last;
}

}  // namespace nerode::internal
