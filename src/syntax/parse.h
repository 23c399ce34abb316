// Turns the text of a pattern, in any syntax, into an expression.

#ifndef NERODE_SYNTAX_PARSE_H_
#define NERODE_SYNTAX_PARSE_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/options.h"
#include "syntax/expr.h"
#include "syntax/ledger.h"

namespace nerode::internal {

struct NamedGroup {
  std::string name;
  uint32_t group;
};

struct ParsedPattern {
  ExprId root = {};          // Group 0 is not in the tree.
  uint32_t group_count = 1;  // Group 0 included.
  std::vector<NamedGroup> named_groups;
  bool needs_longest = false;      // The syntax or an operator calls for leftmost-longest matching.
  bool has_perl_operator = false;  // As written: it may have been simplified away.
};

enum class LanguageOperator : uint8_t { kIntersection, kComplement };

// Adds to the pool an expression for kExtended's `A&B&...` or `~A`. That takes automata, which this
// layer does not have. An error gives only the cause.
using OperatorResolver =
    std::function<absl::StatusOr<ExprId>(LanguageOperator op, std::span<const ExprId> operands)>;

// Adds the expression for `pattern` to `pool`, and its costs to `ledger`, which must stay within
// the limits in `options`. Its sets hold only characters of the encoding.
// An error carries a PatternError. Its message gives the cause, the offset, and the pattern with a
// caret under the place. Without `resolve`, `&` and `~` are refused.
absl::StatusOr<ParsedPattern> Parse(std::string_view pattern, const Options& options,
                                    ExprPool& pool, Ledger& ledger,
                                    const OperatorResolver& resolve = nullptr);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_PARSE_H_
