#include "scan/string_index.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/heap_bytes.h"

namespace nerode::internal {

static_assert(std::endian::native == std::endian::little);

StringIndex::StringIndex(IdVector<ByteSetId, ByteSet> sets, IdVector<StringId, SetString> strings,
                         bool exact)
    : sets_(std::move(sets)),
      strings_(std::move(strings)),
      word_bytes_(strings_.size() <= 8 ? 1 : sizeof(uint64_t)),
      bits_(PlaceOf((strings_.size() + 63) / 64, 0, 0)),
      words_by_key_(strings_.size() > 64 ? 256 : 0) {
  if (!words_by_key_.empty()) ChooseKeyPosition();
  std::vector<std::pair<uint8_t, StringId>> order;
  order.reserve(strings_.size());
  for (uint32_t i = 0; i < strings_.size(); ++i)
    order.emplace_back(LeastAt(StringId{i}, key_position_), StringId{i});
  std::ranges::sort(order);
  members_.reserve(order.size());
  for (const auto& [least, id] : order) Add(id, exact);
}

size_t StringIndex::HeapBytes() const {
  return ReservedBytes(sets_, strings_, members_, bits_, words_by_key_);
}

uint8_t StringIndex::LeastAt(StringId id, size_t position) const {
  uint8_t least = 0xFF;
  sets_[strings_[id].sets[position]].ForEach([&](uint8_t byte) { least = std::min(least, byte); });
  return least;
}

// The words of a script beyond ASCII have few first bytes, and differ in the next.
void StringIndex::ChooseKeyPosition() {
  size_t wide = 0;
  for (uint32_t i = 0; i < strings_.size(); ++i) {
    if (strings_[StringId{i}].length < 2) return;
    wide += LeastAt(StringId{i}, 0) >= 0x80 ? 1 : 0;
  }
  key_position_ = 2 * wide > strings_.size() ? 1 : 0;
}

void StringIndex::Add(StringId id, bool exact) {
  const SetString& string = strings_[id];
  const auto word = static_cast<uint16_t>(members_.size() / 64);
  if (!words_by_key_.empty()) {
    sets_[string.sets[key_position_]].ForEach([&](uint8_t byte) {
      WordRange& range = words_by_key_[byte];
      if (range.end == 0) range.begin = word;
      range.end = word + 1;
    });
  }
  const size_t bit = members_.size() % 64;
  for (size_t i = 0; i < kDepth; ++i) {
    uint8_t* const row = &bits_[PlaceOf(word, i, 0) + bit / 8];
    const auto mask = static_cast<uint8_t>(1U << (bit % 8));
    if (i < string.length) {
      sets_[string.sets[i]].ForEach([&](uint8_t byte) { row[byte * word_bytes_] |= mask; });
    } else if (word_bytes_ == 1) {
      for (size_t byte = 0; byte < 256; ++byte) row[byte] |= mask;
    } else {
      for (size_t byte = 0; byte < 256; ++byte) row[byte * sizeof(uint64_t)] |= mask;
    }
  }

  has_tails_ = has_tails_ || string.length > kDepth;
  Member& member = members_.emplace_back(Member{.length = string.length, .id = id});
  for (size_t i = kDepth; i < string.length; ++i) {
    const ByteSet& set = sets_[string.sets[i]];
    const ByteSet::SharedBits shared = set.Shared();
    member.shared_bits[(i - kDepth) / 8] |= uint64_t{shared.bits} << (i % 8 * 8);
    member.values[(i - kDepth) / 8] |= uint64_t{shared.values} << (i % 8 * 8);
    if (exact && !shared.Describe(set)) member.loose_positions |= 1U << i;
  }
}

}  // namespace nerode::internal
