// Classes that have names: `\d`, `\p{Greek}`, `[:alpha:]` and their negations.

#ifndef NERODE_SYNTAX_NAMED_CLASS_H_
#define NERODE_SYNTAX_NAMED_CLASS_H_

#include <optional>
#include <string_view>

#include "syntax/cursor.h"
#include "syntax/flags.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Returns the ASCII class that `[:name:]` stands for.
std::optional<CharSet> FindAsciiClass(std::string_view name);

// Whether the cursor is at one of \d \s \w \p, in either case.
bool LooksAtClassEscape(const PatternCursor& in);

// These read the class at the cursor. Where case is ignored, a negated class lacks every case
// variant of what it negates. The result may hold code points that the encoding lacks. It is empty
// if the cursor wants only tokens.
CharSet ParseClassEscape(PatternCursor& in, Flags flags);
CharSet ParsePosixClass(PatternCursor& in, Flags flags, bool unicode);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_NAMED_CLASS_H_
