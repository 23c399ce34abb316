// Gathers the alternatives that begin alike, so that their first item need be matched only once.

#ifndef NERODE_NFA_SHARED_PREFIXES_H_
#define NERODE_NFA_SHARED_PREFIXES_H_

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "syntax/expr.h"

namespace nerode::internal {

// The items of a sequence, or else the one node. `id` outlives the result.
inline std::span<const ExprId> ItemsOf(const ExprPool& pool, const ExprId& id) {
  return pool[id].kind == ExprKind::kConcat ? pool.Children(id) : std::span(&id, 1);
}

// The same for an alternative, less a group around it all unless that is to be kept.
inline std::span<const ExprId> ItemsOfBranch(const ExprPool& pool, const ExprId& id,
                                             bool keeps_group) {
  const bool is_bare = !keeps_group && pool[id].kind == ExprKind::kCapture;
  return ItemsOf(pool, is_bare ? pool.Children(id).front() : id);
}

// `Branch` has `items`: what is left of one alternative.
template <typename Branch>
class PrefixGrouper {
 public:
  using Group = std::vector<Branch>;

  explicit PrefixGrouper(const ExprPool& pool) : pool_(pool) {}

  // A branch may overtake only those whose first set is disjoint from its own, since then no text
  // is matched by both.
  std::vector<Group> Gather(std::span<const Branch> branches) const {
    std::vector<Group> groups;
    for (const Branch& branch : branches) {
      Group* const group = GroupToJoin(branch, groups);
      (group != nullptr ? *group : groups.emplace_back()).push_back(branch);
    }
    return groups;
  }

 private:
  Group* GroupToJoin(const Branch& branch, std::vector<Group>& groups) const {
    // Looking no further back keeps the construction linear. A set of many ranges looks less far,
    // since it takes longer to compare.
    constexpr size_t kMaxOvertaken = 96;
    constexpr size_t kMaxRangesCompared = 4 * kMaxOvertaken;
    if (BeginsWholeWord(branch) && !groups.empty() && BeginsWholeWord(groups.back().front())) {
      return &groups.back();
    }
    if (!BeginsWithSet(branch)) return nullptr;
    const ExprId first = branch.items.front();
    const size_t ranges = pool_.SetOf(first).ranges().size();
    for (size_t back = 1; back <= std::min(groups.size(), kMaxOvertaken); ++back) {
      Group& group = groups[groups.size() - back];
      if (!BeginsWithSet(group.front())) break;
      const ExprId theirs = group.front().items.front();
      if (theirs == first) return &group;
      if (back * ranges > kMaxRangesCompared) break;
      if (pool_.SetOf(theirs).Intersects(pool_.SetOf(first))) break;
    }
    return nullptr;
  }

  bool BeginsWholeWord(const Branch& branch) const {
    return !branch.items.empty() && pool_[branch.items.front()].look == Look::kNoWordBefore;
  }

  bool BeginsWithSet(const Branch& branch) const {
    return !branch.items.empty() && pool_[branch.items.front()].kind == ExprKind::kChars;
  }

  const ExprPool& pool_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_SHARED_PREFIXES_H_
