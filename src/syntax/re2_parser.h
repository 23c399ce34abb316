// RE2's syntax and its two relatives: kExtended adds to it, and kPosix is nearly a part of it.

#ifndef NERODE_SYNTAX_RE2_PARSER_H_
#define NERODE_SYNTAX_RE2_PARSER_H_

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/expr_builder.h"
#include "syntax/ledger.h"
#include "syntax/null_builder.h"

namespace nerode::internal {

// Reads all of `in` into `out`.
void ParseRe2Family(PatternCursor& in, const Options& options, Ledger& ledger, ExprBuilder& out);
void ParseRe2Family(PatternCursor& in, const Options& options, Ledger& ledger, NullBuilder& out);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_RE2_PARSER_H_
