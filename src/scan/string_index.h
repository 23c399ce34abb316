// Tells which of many strings of byte sets occur at a position.

#ifndef NERODE_SCAN_STRING_INDEX_H_
#define NERODE_SCAN_STRING_INDEX_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "base/byte_set.h"
#include "base/hints.h"
#include "base/id.h"

namespace nerode::internal {

enum class ByteSetId : uint32_t {};
enum class StringId : uint32_t {};

// A short string in which each position allows a set of bytes.
struct SetString {
  static constexpr size_t kMaxLength = 32;

  std::span<const ByteSetId> view() const { return {sets.data(), length}; }

  std::array<ByteSetId, kMaxLength> sets = {};
  uint32_t length = 0;
};

// For each of the first few positions and each byte, keeps a bit for every string that allows the
// byte there. The strings are ordered by their byte at one position, so a lookup reads few words of
// bits.
class StringIndex {
 public:
  // No string is empty, and none holds an empty set. Unless `exact`, a lookup may also report a
  // string that differs from the text beyond its first few bytes.
  StringIndex(IdVector<ByteSetId, ByteSet> sets, IdVector<StringId, SetString> strings, bool exact);

  const IdVector<ByteSetId, ByteSet>& sets() const { return sets_; }
  const IdVector<StringId, SetString>& strings() const { return strings_; }

  // Calls `visit(StringId)`, in no useful order, for each string that the `size` bytes at `text`
  // begin with.
  template <typename Visitor>
  [[gnu::always_inline]] void ForEachAt(const uint8_t* text, size_t size, Visitor visit) const {
    std::array<uint8_t, SetString::kMaxLength> padded;
    if (size < padded.size()) [[unlikely]] {
      padded = {};
      text = static_cast<const uint8_t*>(std::memcpy(padded.data(), text, size));
    }
    const auto visit_each = [&](uint64_t alive,
                                const Member* members) __attribute__((always_inline)) {
      for (; alive != 0; alive &= alive - 1) {
        const Member& member = members[LowestBit(alive)];
        if (member.length <= size && (!has_tails_ || TailOccurs(member, text))) visit(member.id);
      }
    };
    if (word_bytes_ == 1) return visit_each(AliveIn<uint8_t>(0, text), members_.data());
    const WordRange range =
        words_by_key_.empty() ? WordRange{0, 1} : words_by_key_[text[key_position_]];
    for (size_t word = range.begin; word < range.end; ++word)
      visit_each(AliveIn<uint64_t>(word, text), &members_[word * 64]);
  }

  size_t HeapBytes() const;

 private:
  static constexpr size_t kDepth = 8;
  static constexpr size_t kTailWords = (SetString::kMaxLength - kDepth) / 8;

  struct WordRange {
    uint16_t begin = 0;
    uint16_t end = 0;
  };

  // Beyond kDepth, the bits that all bytes of a set share are compared a word at a time.
  struct Member {
    std::array<uint64_t, kTailWords> shared_bits = {};
    std::array<uint64_t, kTailWords> values = {};
    uint32_t loose_positions = 0;  // Those where that lets other bytes pass too.
    uint32_t length = 0;
    StringId id = {};
  };

  [[gnu::always_inline]] bool TailOccurs(const Member& member, const uint8_t* text) const {
    uint64_t differences = 0;
    for (size_t i = 0; i < kTailWords; ++i) {
      uint64_t word = 0;
      std::memcpy(&word, text + kDepth + 8 * i, sizeof(word));
      differences |= (word & member.shared_bits[i]) ^ member.values[i];
    }
    if (differences != 0) return false;
    for (uint32_t loose = member.loose_positions; loose != 0; loose &= loose - 1) {
      const size_t i = LowestBit(loose);
      if (!sets_[strings_[member.id].sets[i]].Contains(text[i])) return false;
    }
    return true;
  }

  template <typename Word>
  [[gnu::always_inline]] Word AliveIn(size_t word, const uint8_t* text) const {
    // Or else the place in each row is worked out before the loop over words, and spilt.
    const uint8_t* const rows = Opaque(&bits_[word * kDepth * 256 * sizeof(Word)]);
    auto alive = static_cast<Word>(~Word{0});
    for (size_t i = 0; i < kDepth; ++i) {
      Word allowed = 0;
      std::memcpy(&allowed, rows + (i * 256 + text[i]) * sizeof(Word), sizeof(allowed));
      alive &= allowed;
    }
    return alive;
  }

  size_t PlaceOf(size_t word, size_t position, uint8_t byte) const {
    return ((word * kDepth + position) * 256 + byte) * word_bytes_;
  }

  uint8_t LeastAt(StringId id, size_t position) const;
  void ChooseKeyPosition();
  void Add(StringId id, bool exact);

  IdVector<ByteSetId, ByteSet> sets_;
  IdVector<StringId, SetString> strings_;
  std::vector<Member> members_;  // One for each bit.
  // A word of bits for each 64 members, position and byte. With few members it is narrower.
  size_t word_bytes_;
  std::vector<uint8_t> bits_;
  bool has_tails_ = false;  // Some string is longer than kDepth.
  size_t key_position_ = 0;
  std::vector<WordRange> words_by_key_;  // Empty if there is one word.
};

}  // namespace nerode::internal

#endif  // NERODE_SCAN_STRING_INDEX_H_
