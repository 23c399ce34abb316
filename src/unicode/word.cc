#include "unicode/word.h"

#include "base/lasting.h"
#include "unicode/property.h"

namespace nerode::internal {
namespace {

CharSet MakeAsciiWordChars() { return CharSet({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}); }

CharSet MakeUnicodeWordChars() { return FindProperty("Word").value_or(CharSet()); }

}  // namespace

const CharSet& AsciiWordChars() { return LastingValue<MakeAsciiWordChars>(); }

const CharSet& UnicodeWordChars() { return LastingValue<MakeUnicodeWordChars>(); }

}  // namespace nerode::internal
