// Gives each distinct value an id.

#ifndef NERODE_BASE_INTERN_TABLE_H_
#define NERODE_BASE_INTERN_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/hash/hash.h"
#include "base/id.h"

namespace nerode::internal {

// Unlike a HashMap it keeps each value once and makes no node for it, so a hundred thousand values
// take little more time each than a thousand.
template <typename Id, typename Value>
class InternTable {
 public:
  const IdVector<Id, Value>& values() const { return values_; }
  IdVector<Id, Value> Take() && { return std::move(values_); }

  std::optional<Id> Find(const Value& value) const {
    const Slot& slot = slots_[PlaceOf(value, HashOf(value))];
    return slot.hash == 0 ? std::nullopt : std::optional(slot.id);
  }

  Id Intern(const Value& value) {
    if (2 * values_.size() >= slots_.size()) Grow();
    const uint32_t hash = HashOf(value);
    Slot& slot = slots_[PlaceOf(value, hash)];
    if (slot.hash == 0) slot = {hash, values_.Add(value)};
    return slot.id;
  }

 private:
  struct Slot {
    uint32_t hash = 0;  // Zero if it is free.
    Id id = {};
  };

  static uint32_t HashOf(const Value& value) {
    return static_cast<uint32_t>(absl::Hash<Value>()(value)) | 1U << 31;
  }

  // The slot that has the value, or else the free one where it would go.
  size_t PlaceOf(const Value& value, uint32_t hash) const {
    for (size_t place = hash;; ++place) {
      const Slot& slot = slots_[place &= slots_.size() - 1];
      if (slot.hash == 0 || (slot.hash == hash && values_[slot.id] == value)) return place;
    }
  }

  void Grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.hash != 0) slots_[PlaceOf(values_[slot.id], slot.hash)] = slot;
    }
  }

  IdVector<Id, Value> values_;
  std::vector<Slot> slots_ = std::vector<Slot>(8);
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_INTERN_TABLE_H_
