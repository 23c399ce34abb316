// Reads POSIX basic regular expressions, with the escapes that GNU grep adds.

#ifndef NERODE_SYNTAX_BASIC_PARSER_H_
#define NERODE_SYNTAX_BASIC_PARSER_H_

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/expr_builder.h"
#include "syntax/ledger.h"
#include "syntax/null_builder.h"

namespace nerode::internal {

// Reads the whole pattern into `out`. Errors go to the cursor.
void ParseBasic(PatternCursor& in, const Options& options, Ledger& ledger, ExprBuilder& out);
void ParseBasic(PatternCursor& in, const Options& options, Ledger& ledger, NullBuilder& out);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_BASIC_PARSER_H_
