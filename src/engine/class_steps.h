// Makes the steps that read a character of a class, or a few plain ones.

#ifndef NERODE_ENGINE_CLASS_STEPS_H_
#define NERODE_ENGINE_CLASS_STEPS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "base/hash_map.h"
#include "compile/byte_view.h"
#include "compile/compiled_pattern.h"
#include "engine/follow.h"
#include "engine/step_program.h"

namespace nerode::internal {

// An `id` is a node for which IsClass holds, or a border.
class ClassSteps {
 public:
  // Without `has_literals`, every character is a class, and each has its `members`.
  ClassSteps(const CompiledPattern& compiled, const ByteView& view, bool has_literals,
             std::vector<uint8_t>& members)
      : compiled_(compiled),
        pool_(compiled.pool),
        view_(view),
        has_literals_(has_literals),
        members_(members) {}

  Step Make(Step::Op op, ExprId id);

  // What a character of the class and then `after` begin with.
  Follow FollowOf(ExprId id, const Follow& after) const;

  // Whether a mask tells the node's bytes from all others, as it does for `k` and `[Aa]`.
  bool IsLiteral(ExprId node) const;
  // Whether the node is such characters in a row, and they make one step.
  bool IsShortLiteral(ExprId node) const;

 private:
  const CompiledPattern& compiled_;
  const ExprPool& pool_;
  const ByteView& view_;
  const bool has_literals_;
  std::vector<uint8_t>& members_;
  HashMap<ExprId, uint32_t> first_members_;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_CLASS_STEPS_H_
