// The expression tree. Nodes live in a pool and refer to each other by id. A child is always older
// than its parent, so a loop over the ids is a bottom-up walk, and nothing needs a deep stack.

#ifndef NERODE_SYNTAX_EXPR_H_
#define NERODE_SYNTAX_EXPR_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/hash_map.h"
#include "base/id.h"
#include "syntax/look.h"
#include "unicode/char_set.h"

namespace nerode::internal {

enum class ExprId : uint32_t {};
enum class CharSetId : uint32_t {};
enum class AutomatonId : uint32_t {};

enum class ExprKind : uint8_t {
  kEmpty,      // The empty word.
  kChars,      // One character of a set. With an empty set, the empty language.
  kLook,       // An assertion.
  kConcat,     // Two or more children in a row.
  kAlternate,  // One of two or more children; earlier ones are preferred.
  kRepeat,     // The child, from `min` to `max` times.
  kCapture,    // The child, as a numbered group.
  kAutomaton,  // A finite automaton. The children, of which there may be none, label its edges.
  // No DFA runs the rest.
  kLookahead,   // The child matches from here or, if `negated`, does not.
  kLookbehind,  // The same for a match of the child that ends here.
  kAtomic,      // The child's most preferred match, whatever follows.
  kMark,        // Something about the position, which `mark` names.
};

enum class Mark : uint8_t {
  kKeep,         // \K: the match is said to begin here. It is never within a lookaround.
  kSearchStart,  // \G. It is never within a lookbehind.
  kLastLineEnd,  // \Z in Perl: the end of the text, or before a line feed that ends it.
  kBorder,       // Just one neighbour is in `set` or, if `negated`, both or neither are.
};

inline constexpr uint32_t kUnbounded = std::numeric_limits<uint32_t>::max();

// Lengths stop growing at kUnbounded.
constexpr uint32_t Saturate(uint64_t length) {
  return static_cast<uint32_t>(std::min<uint64_t>(length, kUnbounded));
}

struct Expr {
  ExprKind kind = ExprKind::kEmpty;
  bool nullable = false;       // Can match without reading a character, if its assertions hold.
  bool greedy = true;          // kRepeat
  Look look = {};              // kLook
  bool negated = false;        // kLookahead, kLookbehind, kMark
  Mark mark = {};              // kMark
  bool loops_as_perl = false;  // kRepeat: a turn that reads nothing counts. RE2 drops it.
  CharSetId set = {};          // kChars, kMark
  AutomatonId automaton = {};  // kAutomaton
  uint32_t group = 0;          // kCapture
  uint32_t min = 0;            // kRepeat
  uint32_t max = 0;            // kRepeat; may be kUnbounded.
  uint32_t weight = 1;  // No fewer than its Thompson NFA has states; saturates at kUnbounded.
  uint32_t first_child = 0;
  uint32_t child_count = 0;
};

// An automaton as part of an expression. States are numbered from 0, which is the start. It prefers
// earlier edges to later ones, and going on to stopping.
struct ExprAutomaton {
  // A label is a kChars node, or assertions with or without one after them. An edge that reads no
  // character leads to an accepting state that has no edges.
  struct Edge {
    uint32_t from;
    ExprId label;
    uint32_t to;
  };

  std::vector<bool> accepting;  // For each state; there is at least one.
  std::vector<Edge> edges;
};

constexpr bool IsLookaround(ExprKind kind) {
  return kind == ExprKind::kLookahead || kind == ExprKind::kLookbehind;
}

// Owns expressions. Equal sets of characters share one node, so a node may have many parents.
class ExprPool {
 public:
  ExprPool();

  static ExprId Empty() { return ExprId{0}; }
  ExprId Char(char32_t c);
  ExprId Chars(CharSet set);
  ExprId Assert(Look look);
  // Given one child, these two return it. Given none: the empty word, and the empty language.
  // `children` must not point into the pool.
  ExprId Concat(std::span<const ExprId> children);
  ExprId Alternate(std::span<const ExprId> children);
  ExprId Repeat(ExprId child, uint32_t min, uint32_t max, bool greedy);
  ExprId Capture(ExprId child, uint32_t group);
  // `kind` is kLookahead or kLookbehind.
  ExprId Lookaround(ExprKind kind, ExprId child, bool negated);
  ExprId Atomic(ExprId child);
  ExprId MarkOf(Mark mark);
  // `chars` is a kChars node.
  ExprId Border(ExprId chars, bool negated);
  ExprId Automaton(ExprAutomaton automaton);

  // Sets Expr::loops_as_perl in the nodes from `first` on.
  void LoopAsPerlFrom(ExprId first);

  // References and spans last until the next node is added.
  const Expr& operator[](ExprId id) const { return nodes_[id]; }
  std::span<const ExprId> Children(ExprId id) const {
    return {children_.data() + nodes_[id].first_child, nodes_[id].child_count};
  }
  ExprId Child(ExprId id) const { return children_[nodes_[id].first_child]; }
  const CharSet& SetOf(ExprId id) const { return sets_[nodes_[id].set]; }
  // Its edges are ordered by the state that they leave.
  const ExprAutomaton& AutomatonOf(ExprId id) const { return automata_[nodes_[id].automaton]; }

  // Whether it has a node of a kind that no DFA runs.
  bool has_perl_nodes() const { return has_perl_nodes_; }

  size_t size() const { return nodes_.size(); }
  const IdVector<CharSetId, CharSet>& sets() const { return sets_; }
  size_t HeapBytes() const;

 private:
  ExprId Add(Expr node, uint64_t weight, std::span<const ExprId> children);
  ExprId AddChars(CharSet set);

  IdVector<ExprId, Expr> nodes_;
  std::vector<ExprId> children_;
  IdVector<CharSetId, CharSet> sets_;
  IdVector<AutomatonId, ExprAutomaton> automata_;
  std::array<ExprId, 128> ascii_nodes_ = {};  // Empty() where there is none yet.
  HashMap<CharSet, ExprId> set_nodes_;
  bool has_perl_nodes_ = false;
};

// Whether it is a loop whose body can be empty, under RE2's rule for that.
inline bool HasDroppedTurns(const ExprPool& pool, ExprId id) {
  const Expr& expr = pool[id];
  return expr.kind == ExprKind::kRepeat && expr.max == kUnbounded && !expr.loops_as_perl &&
         pool[pool.Child(id)].nullable;
}

// In characters. Each saturates at kUnbounded.
struct LengthRange {
  uint32_t min = 0;
  uint32_t max = 0;
};

// Bounds the length of a match of `id`. Its time is linear in the nodes outside lookarounds.
LengthRange LengthOf(const ExprPool& pool, ExprId id);

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_EXPR_H_
