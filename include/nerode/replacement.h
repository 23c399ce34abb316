// What takes the place of a match, parsed once for many uses.
//
//   const nerode::Replacement swapped = *regex.ParseReplacement("$2=$1");
//   std::string out;
//   for (const std::string_view line : lines) {
//     if (regex.ReplaceAllInto(line, swapped, out) > 0) Use(out);
//   }

#ifndef NERODE_REPLACEMENT_H_
#define NERODE_REPLACEMENT_H_

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "nerode/match.h"

namespace nerode {

class Regex;

// Regex::ParseReplacement makes one. It keeps no reference to that Regex or to its own text, and
// may be shared between threads. With another Regex, a group that does not exist gives nothing.
class Replacement {
 public:
  // Replaces a match by nothing.
  Replacement() = default;

  // Appends to `out` what takes the place of a match. The match's text is not part of `out`.
  void Expand(const Captures& captures, std::string& out) const;

 private:
  friend class Regex;

  // Some plain text, and then a group by number or by name, or none.
  struct Piece {
    std::string text;
    std::variant<std::monostate, size_t, std::string> group;
  };

  size_t Apply(const Regex& regex, const Input& input, bool all, std::string& out) const;

  std::vector<Piece> pieces_;
};

}  // namespace nerode

#endif  // NERODE_REPLACEMENT_H_
