// The parser for the dialects of PCRE2, Python and Oniguruma.

#ifndef NERODE_SYNTAX_DIALECT_PARSER_H_
#define NERODE_SYNTAX_DIALECT_PARSER_H_

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/expr.h"
#include "syntax/ledger.h"
#include "syntax/parse.h"

namespace nerode::internal {

// Reads all of `in` into `pool`. `options.syntax` is a dialect. Errors go to the cursor.
ParsedPattern ParseDialect(PatternCursor& in, const Options& options, ExprPool& pool,
                           Ledger& ledger);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_DIALECT_PARSER_H_
