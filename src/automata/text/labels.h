// Reads what stands on an arrow, such as `a, b, ε`, and the members of an alphabet.

#ifndef NERODE_AUTOMATA_TEXT_LABELS_H_
#define NERODE_AUTOMATA_TEXT_LABELS_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "unicode/char_set.h"

namespace nerode::internal {

struct MoveLabel {
  CharSet symbols;
  bool epsilon = false;
  bool whole_alphabet = false;  // Σ
  bool in_doubt = false;        // `symbols` is one character, which may stand for ε or Σ.
};

// Reads symbols, escapes, classes, ranges, ε and Σ, with commas or blanks between them.
// An error is only the cause.
absl::StatusOr<MoveLabel> ReadLabel(std::string_view text);

// Whether an `e` among `symbols` may stand for ε: there are others, but no other letter from d to
// w.
bool LetterEMayBeEmptyWord(const CharSet& symbols);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_LABELS_H_
