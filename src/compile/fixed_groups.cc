#include "compile/fixed_groups.h"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace nerode::internal {

FixedGroups::FixedGroups(const ExprPool& pool, const IdVector<ExprId, Facts>& facts,
                         std::span<const ExprId> patterns, const GroupNames& groups) {
  first_bound_.push_back(0);
  for (uint32_t i = 0; i < patterns.size(); ++i) {
    const size_t wanted = bounds_.size() + 2 * (groups.Count(PatternId{i}) - 1);
    if (wanted > bounds_.size()) AddBounds(pool, facts, patterns[i]);
    if (bounds_.size() != wanted) {
      *this = {};
      return;
    }
    first_bound_.push_back(static_cast<uint32_t>(wanted));
  }
}

// Goes through the parts that every match passes once. A bound is fixed if it comes before all the
// parts whose length varies, or after them all.
void FixedGroups::AddBounds(const ExprPool& pool, const IdVector<ExprId, Facts>& facts,
                            ExprId root) {
  struct Step {
    ExprId part;
    std::optional<SlotId> closes;  // If set, the part has been gone through, and this ends it.
  };
  std::vector<Step> ahead = {{root}};
  std::optional<size_t> first_from_end;
  ptrdiff_t offset = 0;
  while (!ahead.empty()) {
    const auto [part, closes] = ahead.back();
    ahead.pop_back();
    const Expr& expr = pool[part];
    if (closes) {
      bounds_.push_back({*closes, first_from_end.has_value(), offset});
    } else if (expr.kind == ExprKind::kCapture) {
      bounds_.push_back({SlotId{2 * expr.group}, first_from_end.has_value(), offset});
      ahead.push_back({part, SlotId{2 * expr.group + 1}});
      ahead.push_back({pool.Child(part)});
    } else if (expr.kind == ExprKind::kConcat) {
      for (size_t i = expr.child_count; i-- > 0;) ahead.push_back({pool.Children(part)[i]});
    } else if (facts[part].HasFixedLength()) {
      offset += facts[part].min_bytes;
    } else if (!first_from_end) {
      first_from_end = bounds_.size();
    } else {
      bounds_.resize(*first_from_end);
    }
  }
  for (size_t i = first_from_end.value_or(bounds_.size()); i < bounds_.size(); ++i) {
    bounds_[i].offset -= offset;
  }
}

}  // namespace nerode::internal
