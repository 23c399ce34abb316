// Sets of bytes, laid out so that vector shuffles can test membership.

#ifndef NERODE_BASE_BYTE_SET_H_
#define NERODE_BASE_BYTE_SET_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace nerode::internal {

class ByteSet {
 public:
  static constexpr ByteSet Between(unsigned first, unsigned last) {
    ByteSet set;
    set.AddRange(first, last);
    return set;
  }

  constexpr void Add(unsigned byte) { bits_[Place(byte)] |= Bit(byte); }
  constexpr void AddRange(unsigned first, unsigned last) {
    for (unsigned byte = first; byte <= last; ++byte) Add(byte);
  }
  ByteSet& operator|=(const ByteSet& other) {
    for (size_t i = 0; i < bits_.size(); ++i) bits_[i] |= other.bits_[i];
    return *this;
  }
  ByteSet& operator&=(const ByteSet& other) {
    for (size_t i = 0; i < bits_.size(); ++i) bits_[i] &= other.bits_[i];
    return *this;
  }
  ByteSet operator~() const {
    ByteSet others;
    for (size_t i = 0; i < bits_.size(); ++i) others.bits_[i] = static_cast<uint8_t>(~bits_[i]);
    return others;
  }

  bool Contains(unsigned byte) const { return (bits_[Place(byte)] & Bit(byte)) != 0; }
  bool Intersects(const ByteSet& other) const {
    for (size_t i = 0; i < bits_.size(); ++i) {
      if ((bits_[i] & other.bits_[i]) != 0) return true;
    }
    return false;
  }

  bool empty() const { return *this == ByteSet(); }
  bool IsFull() const {
    const std::array<uint64_t, 4> words = Words();
    return ~(words[0] & words[1] & words[2] & words[3]) == 0;
  }
  size_t size() const {
    size_t count = 0;
    for (const uint64_t word : Words()) count += static_cast<size_t>(std::popcount(word));
    return count;
  }

  // Calls `visit(uint8_t)` on each member, in no useful order.
  template <typename Visitor>
  void ForEach(Visitor visit) const {
    static_assert(std::endian::native == std::endian::little);
    const std::array<uint64_t, 4> words = Words();
    for (unsigned word = 0; word < words.size(); ++word) {
      const unsigned base = word / 2 * 128 + word % 2 * 8;
      for (uint64_t bits = words[word]; bits != 0; bits &= bits - 1) {
        const auto bit = static_cast<unsigned>(std::countr_zero(bits));
        visit(static_cast<uint8_t>(base + bit % 8 * 16 + bit / 8));
      }
    }
  }

  // The bits on which all members agree, and their values. The set is not empty.
  struct SharedBits {
    // Whether the members are all the bytes that have those values.
    bool Describe(const ByteSet& set) const { return set.size() << std::popcount(bits) == 256; }

    friend bool operator==(SharedBits, SharedBits) = default;

    uint8_t bits = 0;
    uint8_t values = 0;
  };
  SharedBits Shared() const {
    uint8_t always = 0xFF;
    uint8_t ever = 0;
    ForEach([&](uint8_t byte) {
      always &= byte;
      ever |= byte;
    });
    return {static_cast<uint8_t>(~(always ^ ever)), always};
  }

  // Sixteen entries each, for the bytes below 128 and for the rest. A byte's low four bits pick the
  // entry, and the next three pick the bit.
  const uint8_t* lower_table() const { return bits_.data(); }
  const uint8_t* upper_table() const { return bits_.data() + 16; }

  friend bool operator==(const ByteSet&, const ByteSet&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const ByteSet& set) {
    return H::combine(std::move(state), set.Words());
  }

 private:
  static constexpr unsigned Place(unsigned byte) { return byte / 128 * 16 + byte % 16; }
  static constexpr uint8_t Bit(unsigned byte) {
    return static_cast<uint8_t>(1U << (byte / 16 % 8));
  }

  std::array<uint64_t, 4> Words() const { return std::bit_cast<std::array<uint64_t, 4>>(bits_); }

  alignas(16) std::array<uint8_t, 32> bits_ = {};
};

}  // namespace nerode::internal

#endif  // NERODE_BASE_BYTE_SET_H_
