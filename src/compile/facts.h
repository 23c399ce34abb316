// What is true of every match of an expression, and cheap enough to work out when compiling.

#ifndef NERODE_COMPILE_FACTS_H_
#define NERODE_COMPILE_FACTS_H_

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/id.h"
#include "nerode/options.h"
#include "syntax/expr.h"

namespace nerode::internal {

struct Facts {
  bool HasFixedLength() const { return min_bytes == max_bytes && max_bytes != kUnbounded; }

  uint32_t min_bytes = 0;
  uint32_t max_bytes = 0;  // May be kUnbounded.
  bool begins_text = false;
  bool ends_text = false;
  // These bound the expression as a graph of steps, where a counted class is not written out. There
  // are kUnbounded steps if it cannot be one: it has an automaton or, under RE2's rule, an empty
  // loop.
  uint32_t steps = 0;
  uint32_t positions = 0;  // The steps that read characters.
  uint32_t branches = 0;   // Of its widest alternation.
  uint32_t depth = 0;
  uint32_t choices = 0;  // Its repeats of more than one length, and its alternations.
  uint32_t gap = 0;      // The greatest bounded count of a class; kUnbounded for `(?s).*`.
};

// Whether it is one character of a set, or an alternation of nothing but such.
bool IsClass(const ExprPool& pool, ExprId id);

// The branches of an alternation, or else `id` itself, to which the result then points.
std::span<const ExprId> PartsOfClass(const ExprPool& pool, const ExprId& id);
std::span<const ExprId> PartsOfClass(const ExprPool& pool, ExprId&& id) = delete;

// Whether it begins with a run, such as `.*`, that takes all printable ASCII.
bool BeginsWithAnyLine(const ExprPool& pool, ExprId id);

// The facts of every node.
IdVector<ExprId, Facts> DeriveFacts(const ExprPool& pool, Encoding encoding);

// The facts of an alternation.
Facts FactsOfAny(const IdVector<ExprId, Facts>& facts, std::span<const ExprId> alternatives);

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_FACTS_H_
