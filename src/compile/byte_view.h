// Expressions as filters see them: in bytes, not characters.

#ifndef NERODE_COMPILE_BYTE_VIEW_H_
#define NERODE_COMPILE_BYTE_VIEW_H_

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/byte_set.h"
#include "base/id.h"
#include "base/list_table.h"
#include "compile/compiled_pattern.h"
#include "compile/facts.h"
#include "syntax/expr.h"

namespace nerode::internal {

// The bytes, position by position, of those characters of a set that take `length` bytes.
struct Spelling {
  std::array<ByteSet, 4> bytes;
  uint32_t length = 0;
  bool exact = true;  // Every combination of the bytes is one of the characters.
};

// [0-9A-Za-z_]
ByteSet AsciiWordBytes();

class ByteView {
 public:
  ByteView(const ExprPool& pool, Encoding encoding);
  explicit ByteView(const CompiledPattern& compiled)
      : ByteView(compiled.pool, compiled.options.encoding) {}

  const ExprPool& pool() const { return *pool_; }
  const Facts& FactsOf(ExprId id) const { return facts_[id]; }

  // Every byte that a match may hold, and every byte that it may begin or end with.
  const ByteSet& Bytes(ExprId id) const { return nodes_[id].all; }
  const ByteSet& FirstBytes(ExprId id) const { return nodes_[id].first; }
  const ByteSet& LastBytes(ExprId id) const { return nodes_[id].last; }

  // Of a kChars node: one for each length that occurs, the shortest first.
  std::span<const Spelling> Spellings(ExprId id) const { return spellings_[(*pool_)[id].set]; }

 private:
  struct Node {
    ByteSet all;
    ByteSet first;
    ByteSet last;
  };

  Node Describe(ExprId id) const;

  const ExprPool* pool_;
  IdVector<ExprId, Facts> facts_;
  ListTable<CharSetId, Spelling> spellings_;
  IdVector<ExprId, Node> nodes_;
};

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_BYTE_VIEW_H_
