// Cuts a pattern in a dialect into lexemes. It follows the flags, and builds nothing.
// dialect_groups.cc has the part that reads the openings of groups.

#ifndef NERODE_SYNTAX_DIALECT_LEXER_H_
#define NERODE_SYNTAX_DIALECT_LEXER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "nerode/options.h"
#include "nerode/pattern.h"
#include "syntax/cursor.h"
#include "syntax/dialect.h"
#include "syntax/dialect_sets.h"
#include "syntax/expr_builder.h"
#include "syntax/ledger.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// A token with what it takes to build it. A whole class is one lexeme, of the kind kClassOpen if it
// has brackets and kPerlClass if not. The `character` of `[[:<:]]` and `[[:>:]]` is `<` or `>`.
struct Lexeme {
  PatternToken token;
  Modes modes = 0;
  CharSet set = {};            // Of a class or a dot.
  std::string_view name = {};  // Of a group.
};

class DialectLexer {
 public:
  DialectLexer(PatternCursor& in, const Options& options, Ledger& ledger);

  // Returns nothing at the end, and after an error. The cursor is told of each token.
  std::optional<Lexeme> Next();

  DialectSets& sets() { return sets_; }

 private:
  DialectLexer(PatternCursor& in, const Options& options, Ledger& ledger, bool names_stop_captures);

  // Whether plain groups do not capture, because the pattern has a named one.
  static bool NamesStopCaptures(const PatternCursor& in, const Options& options);

  bool Has(Modes modes) const { return (modes_ & modes) != 0; }
  // These make a lexeme of what has been read since `start_`, and report its token.
  Lexeme Emit(PatternToken token);
  Lexeme EmitChar(char32_t c) { return Emit({.character = c}); }
  Lexeme EmitDot(bool matches_newline);
  Lexeme EmitBoundary(bool negated, char32_t edge = 0);

  void SkipIgnored();
  bool SkipSpacing();
  void SkipUntil(char32_t end, bool allows_escapes);
  Lexeme Read();
  Lexeme ReadBrackets();
  Lexeme ReadEscape();
  std::optional<Lexeme> ReadOperatorEscape();
  Lexeme ReadRepeat();
  TokenKind ReadRepeatSuffix(bool may_be_lazy, bool may_be_possessive);
  std::optional<Repetition> TakeBounds();
  std::optional<uint32_t> TakeCount();

  Lexeme ReadOpening();
  Lexeme ReadClosing();
  Lexeme EmitOpening(TokenKind kind, bool negated = false);
  const GroupOpening* FindOpening(std::string_view text) const;
  void RefuseByName();
  std::string_view ReadGroupName(char32_t closer);
  Lexeme ReadFlags();
  const DialectFlag* TakeFlag();

  PatternCursor& in_;
  const Options& options_;
  const Dialect& dialect_;
  DialectSets sets_;
  Modes modes_;
  std::vector<Modes> outer_modes_;  // What each open group restores when it closes.
  size_t start_ = 0;                // Of the lexeme being read.
  size_t groups_ = 0;               // So far, with those that a name stops from capturing.
  bool quoting_ = false;            // Between `\Q` and `\E`.
  bool saw_only_flags_ = true;
  const bool names_stop_captures_;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_LEXER_H_
