// A dialect's classes: `\h`, `\p{Greek}`, `[\Qa-z\E[:^alpha:]]`, `[a-z&&[^aeiou]]`.

#ifndef NERODE_SYNTAX_DIALECT_BRACKET_H_
#define NERODE_SYNTAX_DIALECT_BRACKET_H_

#include <cstddef>

#include "nerode/options.h"
#include "syntax/class_work.h"
#include "syntax/cursor.h"
#include "syntax/dialect.h"
#include "syntax/dialect_sets.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Reads one class, and reports its tokens. If the cursor wants only those, the sets mean nothing.
class DialectClassReader {
 public:
  DialectClassReader(PatternCursor& in, const Options& options, DialectSets& sets, Modes modes)
      : in_(in),
        options_(options),
        dialect_(*FindDialect(options.syntax)),
        sets_(sets),
        modes_(modes) {}

  bool LooksAtEscape() const;
  CharSet ReadEscape(bool in_brackets);

  struct Brackets {
    CharSet set;
    bool negated = false;  // `set` allows for this.
  };
  // Reads from the `[` at the cursor through its `]`.
  Brackets ReadBrackets();

 private:
  // An open bracket.
  struct Level {
    size_t start = 0;
    bool negated = false;
    bool is_fresh = true;  // Nothing is in it yet, so a `]` is a member.
    CharSetUnion removed;  // What the operands before the last `&&` lack.
    CharSetUnion chars;    // The characters and ranges of the current operand.
    CharSetUnion classes;  // Its other members.
  };

  Level Open();
  CharSet Close(Level& level, bool is_outermost);
  CharSet TakeOperand(Level& level);
  void ReadIntersection(Level& level);
  void ReadMember(Level& level);
  void AddClass(Level& level, CharSet set);
  char32_t ReadChar();
  CharSet ReadProperty(size_t start, bool negated);
  CharSet ReadPosixClass();
  void SkipIgnored(bool reports);
  bool LooksAtPosixClass() const;
  bool LooksAtOperandEnd() const;
  bool LooksAtRangeDash();

  PatternCursor& in_;
  const Options& options_;
  const Dialect& dialect_;
  DialectSets& sets_;
  const Modes modes_;
  bool quoting_ = false;  // Between `\Q` and `\E`.
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_BRACKET_H_
