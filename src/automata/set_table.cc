#include "automata/set_table.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace nerode::internal {
namespace {

constexpr size_t kFewestSlots = 16;
constexpr size_t kBlockSize = size_t{1} << 14;

}  // namespace

SetTable::SetTable() : slots_(kFewestSlots) {}

SetTable::Hash SetTable::Prepare(std::span<const State> set) const {
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  uint64_t mixed = 0;
  for (const State state : set) mixed = (std::rotl(mixed, 23) + Index(state) + 1) * kGoldenRatio;
  const auto hash = static_cast<uint32_t>(mixed >> 32);
  __builtin_prefetch(&slots_[Place(hash)]);
  return Hash{hash};
}

State SetTable::Insert(std::span<const State> set, Hash hash) {
  if (4 * size() >= 3 * slots_.size()) Grow();
  for (size_t probe = Index(hash);; ++probe) {
    Slot& slot = slots_[Place(probe)];
    if (slot.id == kNoState) {
      slot = {hash, sets_.Add(Store(set))};
      return slot.id;
    }
    if (slot.hash == hash && std::ranges::equal((*this)[slot.id], set)) return slot.id;
  }
}

const State* SetTable::Store(std::span<const State> set) {
  if (blocks_.empty() || blocks_.back().size() + set.size() >= blocks_.back().capacity()) {
    // Several sets of this size fit, so that little is wasted at the end of a block.
    blocks_.emplace_back().reserve(kBlockSize + 4 * set.size());
  }
  StateSet& block = blocks_.back();
  const State* const stored = &block.emplace_back(static_cast<State>(set.size()));
  block.insert(block.end(), set.begin(), set.end());
  member_count_ += set.size();
  return stored;
}

void SetTable::Grow() {
  for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.id == kNoState) continue;
    size_t probe = Index(slot.hash);
    while (slots_[Place(probe)].id != kNoState) ++probe;
    slots_[Place(probe)] = slot;
  }
}

}  // namespace nerode::internal
