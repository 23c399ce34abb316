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
};

// Lengths stop growing at kUnbounded.
constexpr uint32_t Saturate(uint64_t length) {
  return static_cast<uint32_t>(std::min<uint64_t>(length, kUnbounded));
}

// The facts of every node.
IdVector<ExprId, Facts> DeriveFacts(const ExprPool& pool, Encoding encoding);

// The facts of an alternation.
Facts FactsOfAny(const IdVector<ExprId, Facts>& facts, std::span<const ExprId> alternatives);

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_FACTS_H_
