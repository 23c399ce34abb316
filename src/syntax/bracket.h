// Bracket expressions: `[a-z\d]`, `[^[:space:]]` and, in kExtended, `[\pL--[a-z]]`.

#ifndef NERODE_SYNTAX_BRACKET_H_
#define NERODE_SYNTAX_BRACKET_H_

#include <cstddef>
#include <optional>

#include "nerode/options.h"
#include "syntax/class_work.h"
#include "syntax/cursor.h"
#include "syntax/flags.h"
#include "syntax/ledger.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Reads the classes of one pattern, and holds the work on them in proportion to `max_nfa_states`.
class BracketParser {
 public:
  BracketParser(PatternCursor& in, const Options& options, Ledger& ledger)
      : in_(in), options_(options), ledger_(ledger) {}

  // Reads the class escape at the cursor, or from the `[` there through its `]`. The result may
  // hold code points that the encoding lacks.
  CharSet Parse(Flags flags);

 private:
  enum class Role { kFirst, kIntersected, kSubtracted };

  // An open bracket. Its value is its first operand less whatever the other operands remove.
  struct Level {
    size_t start = 0;
    bool negated = false;
    CharSet first;
    CharSetUnion removed;
    // The operand being read.
    CharSetUnion operand;
    Role role = Role::kFirst;
    size_t operand_start = 0;
  };

  Level Open();
  CharSet Close(Level& level);
  void ParseOperator(Level& level);
  void EndOperand(Level& level);
  void ParseItem(Level& level);
  CharSet ParseEscape();
  CharSet ParseNamedClass();
  char32_t ParseChar();
  char32_t TakeChar();
  bool LooksAtPosixClass();
  bool LooksAtOperator() const;
  bool posix() const {
    return options_.syntax == Syntax::kPosix || options_.syntax == Syntax::kPosixBasic;
  }
  void Charge(size_t work) { ChargeClassWork(work, options_, ledger_, in_); }

  PatternCursor& in_;
  const Options& options_;
  Ledger& ledger_;
  Flags flags_;
  // The offset of the pattern's last `:]`, or 0, once it is needed.
  std::optional<size_t> last_posix_end_;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_BRACKET_H_
