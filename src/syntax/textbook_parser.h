// The notation of automata courses: `(0+1)*1(ε+0)`.

#ifndef NERODE_SYNTAX_TEXTBOOK_PARSER_H_
#define NERODE_SYNTAX_TEXTBOOK_PARSER_H_

#include "nerode/options.h"
#include "syntax/cursor.h"
#include "syntax/expr_builder.h"
#include "syntax/null_builder.h"

namespace nerode::internal {

// Reads all of `in` into `out`.
void ParseTextbook(PatternCursor& in, const Options& options, ExprBuilder& out);
void ParseTextbook(PatternCursor& in, const Options& options, NullBuilder& out);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_TEXTBOOK_PARSER_H_
