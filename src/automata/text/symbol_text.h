// Writes and reads sets of symbols: a character, an escape or a class.

#ifndef NERODE_AUTOMATA_TEXT_SYMBOL_TEXT_H_
#define NERODE_AUTOMATA_TEXT_SYMBOL_TEXT_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/options.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Whether `text` is a way to write the empty word, or the empty set.
bool IsEpsilonText(std::string_view text);
bool IsEmptySetText(std::string_view text);
// Whether it is one of the further ways that courses have, such as `∈` and `lambda`, or `Ø`.
bool ResemblesEpsilon(std::string_view text);
bool ResemblesEmptySet(std::string_view text);

// Returns `set` as a pattern. It is one atom, except that in kTextbook several symbols are a union.
// For Encoding::kLatin1, kRe2 and kExtended keep to ASCII, which both encodings read alike.
std::string PatternText(const CharSet& set, Syntax syntax, Encoding encoding);

// Returns `set` as tables and grammars have it, with nothing that could be taken for punctuation.
std::string SymbolText(const CharSet& set);

// The same as a class, which is never taken for notation.
std::string ClassText(const CharSet& set);

struct SymbolToken {
  CharSet set;
  size_t length;  // In bytes.
};

// Reads a character, or an escape or class of kRe2, from the front of `text`, which is not empty.
absl::StatusOr<SymbolToken> ReadSymbols(std::string_view text);

// Whether tables and grammars over `alphabet` spell out each symbol instead of using classes.
inline bool IsSmallAlphabet(const CharSet& alphabet) { return alphabet.size() <= 8; }

// Returns the members of `set`, ascending.
std::vector<char32_t> MembersOf(const CharSet& set);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_SYMBOL_TEXT_H_
