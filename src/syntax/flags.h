// The modes that a pattern can switch with `(?flags)`.

#ifndef NERODE_SYNTAX_FLAGS_H_
#define NERODE_SYNTAX_FLAGS_H_

#include "nerode/options.h"
#include "unicode/char_set.h"

namespace nerode::internal {

struct Flags {
  static Flags From(const Options& options) {
    return {.case_insensitive = options.case_insensitive,
            .multi_line = options.multi_line,
            .dot_matches_newline = options.dot_matches_newline,
            .crlf = options.crlf,
            .unicode_classes = options.unicode_classes};
  }

  // The flag that `letter` stands for, or null.
  bool* Named(char32_t letter) {
    switch (letter) {
      case 'i':
        return &case_insensitive;
      case 'm':
        return &multi_line;
      case 's':
        return &dot_matches_newline;
      case 'R':
        return &crlf;
      case 'u':
        return &unicode_classes;
      case 'U':
        return &ungreedy;
      case 'x':
        return &free_spacing;
      default:
        return nullptr;
    }
  }

  // What `.` matches.
  CharSet Dot(Encoding encoding) const {
    if (dot_matches_newline) return CharSet::All(encoding);
    return ~(crlf ? CharSet::Of('\n') | CharSet::Of('\r') : CharSet::Of('\n'));
  }

  bool case_insensitive = false;
  bool multi_line = false;
  bool dot_matches_newline = false;
  bool crlf = false;
  bool unicode_classes = false;
  bool ungreedy = false;
  bool free_spacing = false;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_FLAGS_H_
