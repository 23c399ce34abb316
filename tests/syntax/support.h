// Views of a parsed pattern that tests can compare.

#ifndef NERODE_TESTS_SYNTAX_SUPPORT_H_
#define NERODE_TESTS_SYNTAX_SUPPORT_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "nerode/options.h"
#include "nfa/nfa.h"
#include "syntax/expr.h"
#include "syntax/parse.h"
#include "unicode/char_set.h"

namespace nerode::internal {

inline constexpr Options kExtended = {.syntax = Syntax::kExtended};
inline constexpr Options kPosix = {.syntax = Syntax::kPosix};
inline constexpr Options kTextbook = {.syntax = Syntax::kTextbook};
inline constexpr Options kPerl = {.syntax = Syntax::kPerl};
inline constexpr Options kPython = {.syntax = Syntax::kPython};
inline constexpr Options kOniguruma = {.syntax = Syntax::kOniguruma};
inline constexpr Options kLatin1 = {.encoding = Encoding::kLatin1};

class TestPattern {
 public:
  explicit TestPattern(std::string_view pattern, const Options& options = {});

  const absl::Status& status() const { return status_; }
  const ParsedPattern& parsed() const { return parsed_; }
  const ExprPool& pool() const { return pool_; }

  // The tree, as in `alt(cat(a [0-9]) 1:(rep{0,}?(b)))`; or else the error.
  std::string Tree() const;
  // The set of a pattern that is just one.
  const CharSet& Set() const;
  // Whether it matches from `begin` to `end`, with the rest of `text` around it.
  bool Matches(std::string_view text, size_t begin, size_t end) const;
  bool Matches(std::string_view text) const { return Matches(text, 0, text.size()); }

 private:
  std::string TreeOf(ExprId id) const;

  Encoding encoding_;
  absl::Status status_;
  ExprPool pool_;
  ParsedPattern parsed_;
  ThompsonNfa nfa_;
};

}  // namespace nerode::internal

#endif  // NERODE_TESTS_SYNTAX_SUPPORT_H_
