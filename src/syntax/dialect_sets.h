// What the names of classes stand for in a dialect, and which characters it takes for one letter.

#ifndef NERODE_SYNTAX_DIALECT_SETS_H_
#define NERODE_SYNTAX_DIALECT_SETS_H_

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>

#include "nerode/options.h"
#include "syntax/class_work.h"
#include "syntax/cursor.h"
#include "syntax/dialect.h"
#include "syntax/ledger.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Its sets may hold code points that the encoding lacks. It charges its work to the ledger.
class DialectSets {
 public:
  DialectSets(PatternCursor& in, const Options& options, Ledger& ledger)
      : in_(in), options_(options), ledger_(ledger), dialect_(*FindDialect(options.syntax)) {}

  // Whether `\d`, `\s` or `\w` follows Unicode.
  static bool FollowsUnicode(char32_t letter, Modes modes);

  // `\d` and its like, by the small letter.
  CharSet OfEscape(char32_t letter, Modes modes, bool in_brackets);
  // `[:name:]` and `\p{name}`.
  std::optional<CharSet> OfPosixName(std::string_view name, Modes modes);
  std::optional<CharSet> OfProperty(std::string_view name, Modes modes);

  // Returns `set` with the case variants of its members, if `modes` ignore case.
  CharSet Folded(CharSet set, Modes modes);
  // Whether one character may match several, as `ß` does `ss`.
  bool HasLongFolds(Modes modes) const;

  void Charge(size_t work) { ChargeClassWork(work, options_, ledger_, in_); }

 private:
  std::optional<CharSet> Named(std::string_view name, bool unicode);
  std::optional<CharSet> OfPerlProperty(std::string_view name, Modes modes);
  CharSet OfTerms(std::string_view terms);

  PatternCursor& in_;
  const Options& options_;
  Ledger& ledger_;
  const Dialect& dialect_;
  std::map<std::string_view, CharSet> known_;  // By their terms.
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_SETS_H_
