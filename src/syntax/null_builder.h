// Takes ExprBuilder's place where only the tokens of a pattern are wanted.

#ifndef NERODE_SYNTAX_NULL_BUILDER_H_
#define NERODE_SYNTAX_NULL_BUILDER_H_

#include <cstddef>
#include <string_view>

#include "syntax/expr.h"
#include "syntax/expr_builder.h"
#include "syntax/look.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// It builds nothing, so it finds no fault in how the tokens are arranged, and passes no limit.
struct NullBuilder {
  void AddChar(char32_t /*c*/, bool /*case_insensitive*/) {}
  ExprId Intern(const CharSet& /*set*/) { return ExprPool::Empty(); }
  void Add(ExprId /*atom*/) {}
  void AddChars(const CharSet& /*set*/) {}
  void AddLook(Look /*look*/) {}
  void AddEmpty() {}
  void OpenGroup(size_t /*at*/) {}
  void OpenGroup(size_t /*at*/, GroupKind /*kind*/, bool /*negated*/) {}
  void OpenCapture(size_t /*at*/, std::string_view /*name*/) {}
  void CloseGroup(size_t /*at*/) {}
  void Repeat(size_t /*at*/, Repetition /*repetition*/) {}
  void MakeAtomic() {}
  void Complement(size_t /*at*/) {}
  void Intersect(size_t /*at*/) {}
  void Alternate() {}
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_NULL_BUILDER_H_
