// The slots that the nodes of a lookahead carry, as lists that share their tails. A row for each
// node would make a column as large as the nodes times the groups.

#ifndef NERODE_NFA_SAVE_LISTS_H_
#define NERODE_NFA_SAVE_LISTS_H_

#include <cstddef>
#include <vector>

#include "base/heap_bytes.h"

namespace nerode::internal {

// A list is fresh at first, and may then be made a kept one, which outlasts DropFresh.
class SaveLists {
 public:
  // Positive if it is fresh, and negative if it is kept. It goes in a cell of a column.
  using List = ptrdiff_t;
  static constexpr List kEmpty = 0;

  // `list` and one more save, unless it has that slot already.
  List With(List list, size_t slot, ptrdiff_t at) {
    for (List rest = list; rest != kEmpty; rest = Head(rest).rest) {
      if (Head(rest).slot == slot) return list;
    }
    fresh_.push_back({slot, at, list});
    return std::ssize(fresh_);
  }

  // Calls `visit(size_t slot, ptrdiff_t at)`, which may add lists.
  template <typename Visitor>
  void ForEach(List list, Visitor visit) const {
    while (list != kEmpty) {
      const Save save = Head(list);
      visit(save.slot, save.at);
      list = save.rest;
    }
  }

  // Returns a kept list with the same saves.
  List Keep(List list) {
    const size_t first = kept_.size();
    List rest = list;
    for (; rest > 0 && Head(rest).kept == kEmpty; rest = Head(rest).rest) {
      kept_.push_back({Head(rest).slot, Head(rest).at, -std::ssize(kept_) - 2});
      fresh_[rest - 1].kept = -std::ssize(kept_);
    }
    if (kept_.size() > first) kept_.back().rest = AsKept(rest);
    return AsKept(list);
  }

  void DropFresh() { fresh_.clear(); }
  void DropKept() { kept_.clear(); }

  size_t HeapBytes() const { return ReservedBytes(fresh_, kept_); }

 private:
  struct Save {
    size_t slot;
    ptrdiff_t at;
    List rest;
    List kept = kEmpty;  // The copy of a fresh one, once there is one.
  };

  const Save& Head(List list) const { return list > 0 ? fresh_[list - 1] : kept_[-list - 1]; }
  List AsKept(List list) const { return list > 0 ? Head(list).kept : list; }

  std::vector<Save> fresh_;
  std::vector<Save> kept_;
};

}  // namespace nerode::internal

#endif  // NERODE_NFA_SAVE_LISTS_H_
