// The characters that \w matches and \b looks for.

#ifndef NERODE_UNICODE_WORD_H_
#define NERODE_UNICODE_WORD_H_

#include "unicode/char_set.h"

namespace nerode::internal {

// [0-9A-Za-z_]
const CharSet& AsciiWordChars();

// As in UTS #18: Alphabetic, marks, decimal digits, connector punctuation and Join_Control.
const CharSet& UnicodeWordChars();

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_WORD_H_
