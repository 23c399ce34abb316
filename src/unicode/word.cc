#include "unicode/word.h"

#include "unicode/property.h"

namespace nerode::internal {

// The sets are never destroyed, so that a thread may still search while the program exits.

const CharSet& AsciiWordChars() {
  static const auto* const kChars = new CharSet({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}});
  return *kChars;
}

const CharSet& UnicodeWordChars() {
  static const auto* const kChars = new CharSet(FindProperty("Word").value_or(CharSet()));
  return *kChars;
}

}  // namespace nerode::internal
