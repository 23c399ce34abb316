// Numbers distinct sets of states in the order in which they come. For a large DFA, this is where
// the time and the memory go: sets lie back to back in blocks that are never copied.

#ifndef NERODE_AUTOMATA_SET_TABLE_H_
#define NERODE_AUTOMATA_SET_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

class SetTable {
 public:
  SetTable();
  SetTable(SetTable&&) = default;
  SetTable& operator=(SetTable&&) = default;

  // Returns the number of `set`, which is size() beforehand if the set is new.
  State Insert(std::span<const State> set) { return Insert(set, Prepare(set)); }

  // The same in two steps. With other work between them, the second need not wait for memory.
  enum class Hash : uint32_t {};
  Hash Prepare(std::span<const State> set) const;
  State Insert(std::span<const State> set, Hash hash);

  std::span<const State> operator[](State id) const { return {sets_[id] + 1, Index(*sets_[id])}; }
  size_t size() const { return sets_.size(); }
  size_t member_count() const { return member_count_; }

 private:
  struct Slot {
    Hash hash = {};
    State id = kNoState;
  };

  size_t Place(size_t probe) const { return probe & (slots_.size() - 1); }
  const State* Store(std::span<const State> set);
  void Grow();

  std::vector<StateSet> blocks_;
  IdVector<State, const State*> sets_;  // Each is its size and then its members, in a block.
  std::vector<Slot> slots_;             // Probed linearly; their number is a power of two.
  size_t member_count_ = 0;
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_SET_TABLE_H_
