// Writes simplified expressions as patterns, with as few parentheses as the syntax allows.

#ifndef NERODE_AUTOMATA_PATTERN_PRINTER_H_
#define NERODE_AUTOMATA_PATTERN_PRINTER_H_

#include <cstddef>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "nerode/options.h"
#include "syntax/expr.h"

namespace nerode::internal {

struct PatternStyle {
  Syntax syntax;
  Encoding encoding;
  size_t max_length;
};

// `root` has no group and no assertion. Fails if the pattern would pass the length, or nest too
// deeply for the parser's default limit.
absl::StatusOr<std::string> PrintPattern(const ExprPool& pool, ExprId root,
                                         const PatternStyle& style);

absl::Status PatternTooLong(size_t max_length);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_PATTERN_PRINTER_H_
