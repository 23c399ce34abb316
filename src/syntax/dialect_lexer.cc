#include "syntax/dialect_lexer.h"

#include <algorithm>
#include <utility>

#include "syntax/dialect_bracket.h"
#include "syntax/dialect_escape.h"
#include "syntax/group_openings.h"

namespace nerode::internal {

DialectLexer::DialectLexer(PatternCursor& in, const Options& options, Ledger& ledger)
    : DialectLexer(in, options, ledger, NamesStopCaptures(in, options)) {}

DialectLexer::DialectLexer(PatternCursor& in, const Options& options, Ledger& ledger,
                           bool names_stop_captures)
    : in_(in),
      options_(options),
      dialect_(*FindDialect(options.syntax)),
      sets_(in, options, ledger),
      modes_(InitialModes(dialect_, options)),
      names_stop_captures_(names_stop_captures) {}

bool DialectLexer::NamesStopCaptures(const PatternCursor& in, const Options& options) {
  if (!FindDialect(options.syntax)->names_stop_plain_captures) return false;
  const auto ignore = [](const PatternToken& /*token*/) {};
  const TokenVisitor visitor = ignore;
  PatternCursor ahead(in.Rest(), options.encoding, &visitor);
  Ledger ledger;
  DialectLexer lexer(ahead, options, ledger, /*names_stop_captures=*/false);
  while (const std::optional<Lexeme> lexeme = lexer.Next()) {
    if (lexeme->token.kind == TokenKind::kNamedCaptureOpen) return true;
  }
  return false;
}

std::optional<Lexeme> DialectLexer::Next() {
  SkipIgnored();
  if (in_.AtEnd()) return std::nullopt;
  start_ = in_.offset();
  Lexeme lexeme = quoting_ ? EmitChar(in_.Take()) : Read();
  if (!in_.ok()) return std::nullopt;
  if (lexeme.token.kind != TokenKind::kFlags) saw_only_flags_ = false;
  return lexeme;
}

Lexeme DialectLexer::Emit(PatternToken token) {
  token.span = in_.ReadFrom(start_);
  in_.Report(token);
  return {token, modes_};
}

Lexeme DialectLexer::EmitDot(bool matches_newline) {
  Lexeme dot = Emit({.kind = TokenKind::kDot});
  CharSet line_ends;
  if (!matches_newline) line_ends = CharSet::Of('\n');
  if (!matches_newline && options_.crlf) line_ends = line_ends | CharSet::Of('\r');
  dot.set = ~line_ends;
  return dot;
}

Lexeme DialectLexer::EmitBoundary(bool negated, char32_t edge) {
  return Emit({.kind = TokenKind::kWordBoundary,
               .character = edge,
               .negated = negated,
               .unicode_classes = DialectSets::FollowsUnicode('w', modes_)});
}

// Reads spacing and the marks of quoting.
void DialectLexer::SkipIgnored() {
  for (;;) {
    if (!quoting_ && SkipSpacing()) continue;
    if (!dialect_.has_quoting) return;
    const size_t start = in_.offset();
    const bool begins = !quoting_ && in_.TakeIf("\\Q");
    if (!begins && !in_.TakeIf("\\E")) return;
    quoting_ = begins;
    in_.Report(TokenKind::kQuoteMark, start);
  }
}

// Reads one comment or one character of ignored white space, if there is one.
bool DialectLexer::SkipSpacing() {
  const size_t start = in_.offset();
  if (in_.TakeIf("(?#")) {
    SkipUntil(')', dialect_.escapes_in_comments);
    if (!in_.TakeIf(")")) {
      in_.Fail(ErrorKind::kUnclosedGroup, in_.RestFrom(start),
               "missing `)` for the comment that opens");
    }
  } else if (Has(mode::kFreeSpacing) && in_.TakeIf("#")) {
    SkipUntil('\n', dialect_.escapes_line_comments);
  } else if (Has(mode::kFreeSpacing) &&
             dialect_.spaces.find(in_.Peek()) != std::u32string_view::npos) {
    in_.Take();
  }
  return in_.offset() > start;
}

void DialectLexer::SkipUntil(char32_t end, bool allows_escapes) {
  while (!in_.AtEnd() && in_.Peek() != end) {
    if (in_.Take() == '\\' && allows_escapes) in_.Take();
  }
}

Lexeme DialectLexer::Read() {
  switch (in_.Peek()) {
    case '[':
      return ReadBrackets();
    case '\\':
      return ReadEscape();
    case '*':
    case '+':
    case '?':
    case '{':
      return ReadRepeat();
    default:
      break;
  }
  switch (const char32_t c = in_.Take()) {
    case '(':
      return ReadOpening();
    case ')':
      return ReadClosing();
    case '|':
      return Emit({.kind = TokenKind::kUnion});
    case '^':
      return Emit({.kind = Has(mode::kMultiLine) ? TokenKind::kLineStart : TokenKind::kTextStart});
    case '$':
      return Emit({.kind = Has(mode::kMultiLine) ? TokenKind::kLineEnd : TokenKind::kLastLineEnd});
    case '.':
      return EmitDot(Has(mode::kDotAll));
    default:
      return EmitChar(c);
  }
}

Lexeme DialectLexer::ReadBrackets() {
  if (dialect_.has_bsd_brackets && in_.TakeIf("[[:<:]]")) return EmitBoundary(false, '<');
  if (dialect_.has_bsd_brackets && in_.TakeIf("[[:>:]]")) return EmitBoundary(false, '>');
  auto [set, negated] = DialectClassReader(in_, options_, sets_, modes_).ReadBrackets();
  return {{.kind = TokenKind::kClassOpen, .span = in_.ReadFrom(start_), .negated = negated},
          modes_,
          std::move(set)};
}

Lexeme DialectLexer::ReadEscape() {
  if (DialectClassReader reader(in_, options_, sets_, modes_); reader.LooksAtEscape()) {
    CharSet set = reader.ReadEscape(/*in_brackets=*/false);
    return {{.kind = TokenKind::kPerlClass, .span = in_.ReadFrom(start_)}, modes_, std::move(set)};
  }
  in_.Take();
  RefuseAny(dialect_.refused_escapes, in_, start_);
  if (std::optional<Lexeme> lexeme = ReadOperatorEscape()) return *std::move(lexeme);
  in_.Rewind(start_);
  return EmitChar(ParseDialectCharEscape(in_, options_, {.earlier_groups = groups_}));
}

// Reads on after the backslash. If it returns nothing, the cursor may be anywhere in the escape.
std::optional<Lexeme> DialectLexer::ReadOperatorEscape() {
  const auto row = std::ranges::find(dialect_.operators, in_.Take(), &OperatorEscape::letter);
  if (row == dialect_.operators.end()) return std::nullopt;
  if (row->kind == TokenKind::kWordBoundary) return EmitBoundary(row->letter == 'B');
  if (row->kind == TokenKind::kDot) {
    // The braces of `\N{2}` are a count, and those of `\N{U+41}` make it a character.
    const size_t end = in_.offset();
    if (in_.LooksAt("{") && !TakeBounds().has_value()) return std::nullopt;
    in_.Rewind(end);
    return EmitDot(/*matches_newline=*/false);
  }
  return Emit({.kind = row->kind});
}

Lexeme DialectLexer::ReadRepeat() {
  std::optional<Repetition> bounds = TakeBounds();
  if (!bounds.has_value()) return EmitChar(in_.Take());
  const bool stacking_count = dialect_.repeats_stack && in_.Since(start_).starts_with('{');
  const bool is_exact = in_.Since(start_).find(',') == std::string_view::npos;
  TokenKind kind = TokenKind::kPossessiveRepeat;
  if (stacking_count && bounds->min > bounds->max) {
    std::swap(bounds->min, bounds->max);
  } else {
    kind = ReadRepeatSuffix(!(stacking_count && is_exact), !stacking_count);
  }
  return Emit(RepeatToken(kind, {}, *bounds));
}

TokenKind DialectLexer::ReadRepeatSuffix(bool may_be_lazy, bool may_be_possessive) {
  const size_t end = in_.offset();
  while (dialect_.spacing_before_suffix &&
         (SkipSpacing() || in_.TakeIf("\\E") || in_.TakeIf("\\Q\\E"))) {
  }
  if (may_be_lazy && in_.TakeIf("?")) return TokenKind::kLazyRepeat;
  if (may_be_possessive && in_.TakeIf("+")) return TokenKind::kPossessiveRepeat;
  in_.Rewind(end);
  return TokenKind::kRepeat;
}

// Reads one of * + ? {n} {n,} {,m} {n,m}, or else nothing.
std::optional<Repetition> DialectLexer::TakeBounds() {
  if (in_.TakeIf("*")) return Repetition{.min = 0};
  if (in_.TakeIf("+")) return Repetition{.min = 1};
  if (in_.TakeIf("?")) return Repetition{.min = 0, .max = 1};
  const size_t start = in_.offset();
  in_.Take();
  const std::optional<uint32_t> min = TakeCount();
  const bool has_comma = in_.TakeIf(",");
  const std::optional<uint32_t> max = has_comma ? TakeCount() : min;
  const bool is_count =
      min.has_value() || max.has_value() || (has_comma && dialect_.comma_alone_is_count);
  if (is_count && in_.TakeIf("}")) return Repetition{min.value_or(0), max.value_or(kUnbounded)};
  in_.Rewind(start);
  return std::nullopt;
}

// A count saturates, far above what any limit on states allows.
std::optional<uint32_t> DialectLexer::TakeCount() {
  if (dialect_.spaces_in_braces) TakeBlanks(in_);
  std::optional<uint32_t> count;
  while (in_.Peek() >= '0' && in_.Peek() <= '9') {
    const uint64_t longer = (uint64_t{count.value_or(0)} * 10) + (in_.Take() - '0');
    count = static_cast<uint32_t>(std::min<uint64_t>(longer, kUnbounded - 1));
  }
  if (dialect_.spaces_in_braces) TakeBlanks(in_);
  return count;
}

}  // namespace nerode::internal
