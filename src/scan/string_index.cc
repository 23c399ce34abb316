#include "scan/string_index.h"

#include <algorithm>
#include <utility>

#include "base/heap_bytes.h"

namespace nerode::internal {

static_assert(std::endian::native == std::endian::little);

StringIndex::StringIndex(IdVector<ByteSetId, ByteSet> sets, IdVector<StringId, SetString> strings,
                         bool exact)
    : sets_(std::move(sets)), strings_(std::move(strings)), bits_((strings_.size() + 63) / 64) {
  std::vector<std::pair<uint8_t, StringId>> order;
  for (uint32_t i = 0; i < strings_.size(); ++i) {
    uint8_t least = 0xFF;
    sets_[strings_[StringId{i}].sets[0]].ForEach(
        [&](uint8_t byte) { least = std::min(least, byte); });
    order.emplace_back(least, StringId{i});
  }
  std::ranges::sort(order);
  members_.reserve(order.size());
  for (const auto& [least, id] : order) Add(id, exact);
}

size_t StringIndex::HeapBytes() const { return ReservedBytes(sets_, strings_, members_, bits_); }

void StringIndex::Add(StringId id, bool exact) {
  const SetString& string = strings_[id];
  const auto word = static_cast<uint16_t>(members_.size() / 64);
  const uint64_t bit = uint64_t{1} << (members_.size() % 64);
  sets_[string.sets[0]].ForEach([&](uint8_t byte) {
    WordRange& range = words_by_first_byte_[byte];
    if (range.end == 0) range.begin = word;
    range.end = word + 1;
  });
  for (size_t i = 0; i < kDepth; ++i) {
    std::array<uint64_t, 256>& allowed = bits_[word][i];
    if (i < string.length) {
      sets_[string.sets[i]].ForEach([&](uint8_t byte) { allowed[byte] |= bit; });
    } else {
      for (uint64_t& bits : allowed) bits |= bit;
    }
  }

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
