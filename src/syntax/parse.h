// Turns the text of a pattern, in any syntax, into an expression.

#ifndef NERODE_SYNTAX_PARSE_H_
#define NERODE_SYNTAX_PARSE_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/options.h"
#include "syntax/expr.h"

namespace nerode::internal {

struct NamedGroup {
  std::string name;
  uint32_t group;
};

struct ParsedPattern {
  ExprId root = {};          // Group 0 is not in the tree.
  uint32_t group_count = 1;  // Group 0 included.
  std::vector<NamedGroup> named_groups;
  bool needs_longest = false;  // The syntax or an operator calls for leftmost-longest matching.
};

enum class LanguageOperator : uint8_t { kIntersection, kComplement };

// Adds to the pool an expression for kExtended's `A&B&...` or `~A`. That takes automata, which this
// layer does not have. An error gives only the cause.
using OperatorResolver =
    std::function<absl::StatusOr<ExprId>(LanguageOperator op, std::span<const ExprId> operands)>;

// Adds the expression for `pattern` to `pool`. Its sets hold only characters of the encoding, and
// its weight plus `states_used`, which other patterns have taken, is within `max_nfa_states`.
// An error gives the cause, the offset, and the pattern with a caret under the place.
// Without `resolve`, `&` and `~` are refused.
absl::StatusOr<ParsedPattern> Parse(std::string_view pattern, const Options& options,
                                    ExprPool& pool, size_t states_used = 0,
                                    const OperatorResolver& resolve = nullptr);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_PARSE_H_
