#include "syntax/parse.h"

#include <string>
#include <utility>
#include <vector>

#include "nerode/pattern.h"
#include "syntax/basic_parser.h"
#include "syntax/cursor.h"
#include "syntax/dialect.h"
#include "syntax/dialect_lexer.h"
#include "syntax/dialect_parser.h"
#include "syntax/error.h"
#include "syntax/expr_builder.h"
#include "syntax/null_builder.h"
#include "syntax/re2_parser.h"
#include "syntax/textbook_parser.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

// Adds the assertions that the options put around a pattern.
ExprId Enclosed(ExprId root, const Options& options, ExprPool& pool) {
  if (!options.whole_words && !options.end_anchored) return root;
  std::vector<ExprId> items = {root};
  if (pool[root].kind == ExprKind::kConcat) {
    items.assign(pool.Children(root).begin(), pool.Children(root).end());
  }
  if (options.whole_words) {
    items.insert(items.begin(), pool.Assert(Look::kNoWordBefore));
    items.push_back(pool.Assert(Look::kNoWordAfter));
  }
  if (options.end_anchored) items.push_back(pool.Assert(Look::kTextEnd));
  return pool.Concat(items);
}

template <typename Builder>
void ReadAll(PatternCursor& in, const Options& options, Ledger& ledger, Builder& out) {
  if (options.syntax == Syntax::kTextbook) return ParseTextbook(in, options, out);
  if (options.syntax == Syntax::kPosixBasic) return ParseBasic(in, options, ledger, out);
  if (options.syntax != Syntax::kLiteral) return ParseRe2Family(in, options, ledger, out);
  while (!in.AtEnd()) {
    const size_t start = in.offset();
    const char32_t c = in.Take();
    in.ReportChar(c, start);
    out.AddChar(c, options.case_insensitive);
  }
}

ParsedPattern Build(PatternCursor& in, const Options& options, ExprPool& pool, Ledger& ledger,
                    const OperatorResolver& resolve) {
  if (FindDialect(options.syntax) != nullptr) return ParseDialect(in, options, pool, ledger);
  ExprBuilder out(in, options, pool, ledger, resolve);
  ReadAll(in, options, ledger, out);
  return std::move(out).Finish();
}

// Returns `error`, which the default syntax gave, with the names of the dialects that give none.
absl::Status NamingDialects(const absl::Status& error, std::string_view pattern, Options options) {
  std::string names;
  for (const Syntax syntax : {Syntax::kPerl, Syntax::kPython, Syntax::kOniguruma}) {
    options.syntax = syntax;
    PatternCursor in(pattern, options.encoding);
    ExprPool pool;
    Ledger ledger;
    ParseDialect(in, options, pool, ledger);
    if (in.ok()) names.append(names.empty() ? "" : " or ").append(FindDialect(syntax)->name);
  }
  return names.empty() ? error : WithNote(error, "the pattern is valid in the syntax " + names);
}

absl::StatusOr<ParsedPattern> ParseInOneSyntax(std::string_view pattern, const Options& options,
                                               ExprPool& pool, Ledger& ledger,
                                               const OperatorResolver& resolve) {
  PatternCursor in(pattern, options.encoding);
  const size_t room = options.max_pattern_bytes - ledger.pattern_bytes;
  if (pattern.size() > room) {
    in.FailAtLimit(Text(pattern, options.encoding).RoundDown(room), "the pattern is too long",
                   "max_pattern_bytes", options.max_pattern_bytes);
  }
  if (!in.ok()) return in.status();
  ledger.pattern_bytes += pattern.size();
  const auto first_node = static_cast<ExprId>(pool.size());
  ParsedPattern parsed = Build(in, options, pool, ledger, resolve);
  if (options.syntax == Syntax::kRe2 && absl::IsInvalidArgument(in.status())) {
    return NamingDialects(in.status(), pattern, options);
  }
  if (!in.ok()) return in.status();
  ledger.states += pool[parsed.root].weight;
  parsed.needs_longest |= options.syntax == Syntax::kPosix || options.syntax == Syntax::kPosixBasic;
  if (parsed.has_perl_operator || FindDialect(options.syntax) != nullptr)
    pool.LoopAsPerlFrom(first_node);
  parsed.root = Enclosed(parsed.root, options, pool);
  return parsed;
}

}  // namespace

absl::StatusOr<ParsedPattern> Parse(std::string_view pattern, const Options& options,
                                    ExprPool& pool, Ledger& ledger,
                                    const OperatorResolver& resolve) {
  if (!options.fallback_syntax.has_value()) {
    return ParseInOneSyntax(pattern, options, pool, ledger, resolve);
  }
  Options fallback = options;
  fallback.syntax = *options.fallback_syntax;
  if (FindDialect(options.syntax) != nullptr || FindDialect(fallback.syntax) != nullptr) {
    return ToStatus({ErrorKind::kInvalidFlags}, "fallback_syntax does not work with a dialect");
  }
  const size_t earlier_bytes = ledger.pattern_bytes;
  absl::StatusOr<ParsedPattern> parsed = ParseInOneSyntax(pattern, options, pool, ledger, resolve);
  if (!absl::IsInvalidArgument(parsed.status())) return parsed;
  ledger.pattern_bytes = earlier_bytes;
  // The same text may be another class in the other syntax.
  auto classes = std::exchange(ledger.costly_classes, {});
  parsed = ParseInOneSyntax(pattern, fallback, pool, ledger, resolve);
  ledger.costly_classes = std::move(classes);
  return parsed;
}

}  // namespace nerode::internal

void nerode::ForEachToken(std::string_view pattern, const Options& options,
                          absl::FunctionRef<void(const PatternToken&)> visit) {
  if (internal::IsUtf8(options.encoding))
    pattern = pattern.substr(0, internal::FindInvalidByte(pattern, options.encoding));
  internal::PatternCursor in(pattern, options.encoding, &visit);
  internal::Ledger ledger;
  if (internal::FindDialect(options.syntax) != nullptr) {
    internal::DialectLexer lexer(in, options, ledger);
    while (lexer.Next().has_value()) {
    }
    return;
  }
  internal::NullBuilder out;
  internal::ReadAll(in, options, ledger, out);
}
