// Reads what stands on an arrow, such as `a, b, ε`, and the members of an alphabet.

#ifndef NERODE_AUTOMATA_TEXT_LABELS_H_
#define NERODE_AUTOMATA_TEXT_LABELS_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "unicode/char_set.h"

namespace nerode::internal {

struct MoveLabel {
  CharSet symbols;
  bool epsilon = false;
  bool whole_alphabet = false;       // Σ
  std::optional<char32_t> in_doubt;  // One of `symbols`, which may stand for ε or Σ.
};

// Reads symbols, escapes, classes, ranges, ε and Σ, with commas or blanks between them.
// An error is only the cause.
absl::StatusOr<MoveLabel> ReadLabel(std::string_view text);

bool IsEllipsis(std::string_view text);

// The range from `first` to `last`, if they are two digits, small letters or capitals in order.
std::optional<CharRange> RangeBetween(std::string_view first, std::string_view last);

// Moves the `a-z` or `a..z` at the front of `text` to `ranges`, if there is one.
bool TakeRange(std::string_view& text, std::vector<CharRange>& ranges);

// The character of `text`, if it is one that people type for want of ε on their keyboard.
std::optional<char32_t> StandInForEpsilon(std::string_view text);

// Whether the stand-in `c` may be ε among `symbols`: there are others, but none of its own kind.
bool MayBeEmptyWord(char32_t c, const CharSet& symbols);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_LABELS_H_
