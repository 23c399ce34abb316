// Parses a pattern in any syntax, and turns kExtended's `A&B` and `~A` into minimal automata.

#ifndef NERODE_COMPILE_PARSE_AND_RESOLVE_H_
#define NERODE_COMPILE_PARSE_AND_RESOLVE_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/options.h"
#include "syntax/expr.h"
#include "syntax/ledger.h"
#include "syntax/parse.h"

namespace nerode::internal {

// As Parse, with a kAutomaton node for each operator. `max_dfa_states` bounds each automaton, and
// also the time and memory that all of those in `ledger` take together.
//
// Assertions in an operand see the text around the match, as they do anywhere else. Anchors are
// refused under `~`, since no assertion says "not at the start".
absl::StatusOr<ParsedPattern> ParseAndResolve(std::string_view pattern, const Options& options,
                                              ExprPool& pool, Ledger& ledger);

// The same, for a pattern that is compiled alone.
absl::StatusOr<ParsedPattern> ParseAndResolve(std::string_view pattern, const Options& options,
                                              ExprPool& pool);

// The same, for patterns that are compiled together: each limit bounds their sum. The error is that
// of the first pattern to fail, and names its number.
absl::StatusOr<std::vector<ParsedPattern>> ParseAndResolveAll(std::span<const std::string> patterns,
                                                              const Options& options,
                                                              ExprPool& pool);

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_PARSE_AND_RESOLVE_H_
