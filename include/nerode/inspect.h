// What can be known of a compiled pattern without a text: the strings that it needs, the range in
// which its matches sort, and its size. With these, an index can stand in front of the search.
//
//   const nerode::MatchBounds bounds = nerode::BoundMatches(re, 16);
//   for (auto key = keys.lower_bound(bounds.lowest); key != keys.end(); ++key) {
//     if (bounds.highest && *key > *bounds.highest) break;
//     if (re.IsFullMatch(*key)) Use(*key);
//   }
//
// Each answer keeps its promise for every pattern. How sharp it is may change between releases.

#ifndef NERODE_INSPECT_H_
#define NERODE_INSPECT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "nerode/regex.h"  // IWYU pragma: export

namespace nerode {

// A condition on the strings that a text holds, whatever their case.
struct StringFormula {
  struct Node {
    enum class Kind {
      kString,  // The text holds `string`.
      kAll,     // Every child holds, which is so if there is none.
      kAny,     // Some child holds, which is not so if there is none.
    };

    Kind kind = Kind::kAll;
    // Never empty. In UTF-8 it is in Unicode's simple case folding, but with Cherokee in small
    // letters. In Latin-1 only A to Z are folded.
    std::string string;
    std::vector<size_t> children;  // Places in `nodes`, all before this one.
  };

  std::vector<Node> nodes;  // The last is the whole formula, and the others are its parts.
};

// Returns a formula that is true of every text in which `regex` has a match. It has no string
// shorter than `min_bytes`. For `(Get|Put) .*\.html` it is ("get " or "put ") and ".html".
StringFormula RequiredStrings(const Regex& regex, size_t min_bytes = 1);

// Strings that enclose the text of every match, in the order of std::string.
struct MatchBounds {
  std::string lowest;
  std::optional<std::string> highest;  // None if no short enough string is known to be one.
};

// Returns bounds of at most `max_bytes` each. For `ab[c-e]+` they are "abc" and "abef", given four.
MatchBounds BoundMatches(const Regex& regex, size_t max_bytes);

enum class Direction { kForward, kBackward };

// Returns the size of the NFA that reads the pattern's matches in `direction`: its states, of which
// one that reads a class counts once for each range in it.
size_t NfaSize(const Regex& regex, Direction direction = Direction::kForward);

// The fanout of a place in that NFA is the number of ranges that can be read next from there. The
// places are the start and wherever a character leads. Element k of the result counts those with a
// fanout above 2^(k-1) and up to 2^k, and the last element is not 0. To bound the time, the counts
// may be estimates if there are more than 4,096 states.
std::vector<size_t> FanoutHistogram(const Regex& regex, Direction direction = Direction::kForward);

}  // namespace nerode

#endif  // NERODE_INSPECT_H_
