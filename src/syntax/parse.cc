#include "syntax/parse.h"

#include <utility>
#include <vector>

#include "nerode/pattern.h"
#include "syntax/cursor.h"
#include "syntax/expr_builder.h"
#include "syntax/null_builder.h"
#include "syntax/re2_parser.h"
#include "syntax/textbook_parser.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

ExprId AsWholeWord(ExprId root, ExprPool& pool) {
  std::vector<ExprId> items = {root};
  if (pool[root].kind == ExprKind::kConcat) {
    items.assign(pool.Children(root).begin(), pool.Children(root).end());
  }
  items.insert(items.begin(), pool.Assert(Look::kNoWordBefore));
  items.push_back(pool.Assert(Look::kNoWordAfter));
  return pool.Concat(items);
}

template <typename Builder>
void ReadAll(PatternCursor& in, const Options& options, Ledger& ledger, Builder& out) {
  if (options.syntax == Syntax::kTextbook) return ParseTextbook(in, options, out);
  if (options.syntax != Syntax::kLiteral) return ParseRe2Family(in, options, ledger, out);
  while (!in.AtEnd()) {
    const size_t start = in.offset();
    const char32_t c = in.Take();
    in.ReportChar(c, start);
    out.AddChar(c, options.case_insensitive);
  }
}

}  // namespace

absl::StatusOr<ParsedPattern> Parse(std::string_view pattern, const Options& options,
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
  ExprBuilder out(in, options, pool, ledger, resolve);
  ReadAll(in, options, ledger, out);
  ParsedPattern parsed = std::move(out).Finish();
  if (!in.ok()) return in.status();
  ledger.states += pool[parsed.root].weight;
  if (options.syntax == Syntax::kPosix) parsed.needs_longest = true;
  if (options.whole_words) parsed.root = AsWholeWord(parsed.root, pool);
  return parsed;
}

}  // namespace nerode::internal

void nerode::ForEachToken(std::string_view pattern, const Options& options,
                          absl::FunctionRef<void(const PatternToken&)> visit) {
  if (options.encoding == Encoding::kUtf8)
    pattern = pattern.substr(0, internal::FindInvalidByte(pattern));
  internal::PatternCursor in(pattern, options.encoding, &visit);
  internal::Ledger ledger;
  internal::NullBuilder out;
  internal::ReadAll(in, options, ledger, out);
}
