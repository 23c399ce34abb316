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

  // The bytes for which `is_member(unsigned)` holds. The order of the loops suits vectors.
  template <typename Predicate>
  static ByteSet Where(Predicate is_member) {
    ByteSet set;
    for (unsigned row = 0; row < 16; ++row) {
      for (unsigned low = 0; low < 16; ++low)
        set.bits_[row / 8 * 16 + low] |= is_member(16 * row + low) ? Bit(16 * row) : 0;
    }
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

  bool Contains(unsigned byte) const;
  bool Intersects(const ByteSet& other) const { return !(ByteSet(*this) &= other).empty(); }

  bool empty() const {
    const auto [a, b, c, d] = Words();
    return (a | b | c | d) == 0;
  }
  bool IsAscii() const { return (Words()[2] | Words()[3]) == 0; }
  bool HasAllBeyondAscii() const { return ~(Words()[2] & Words()[3]) == 0; }
  bool IsFull() const {
    const std::array<uint64_t, 4> words = Words();
    return ~(words[0] & words[1] & words[2] & words[3]) == 0;
  }
  size_t size() const {
    // Not every x86 counts bits, and a call for each word would take longer than this.
    uint64_t bytes = 0;
    for (uint64_t word : Words()) {
      word -= word >> 1 & 0x5555'5555'5555'5555;
      word = (word & 0x3333'3333'3333'3333) + (word >> 2 & 0x3333'3333'3333'3333);
      bytes += (word + (word >> 4)) & 0x0F0F'0F0F'0F0F'0F0F;
    }
    return ((bytes + (bytes >> 8)) & 0x00FF'00FF'00FF'00FF) * 0x0001'0001'0001'0001 >> 48;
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
  // The halves of bytes that occur in the members, with a bit for each of the sixteen values.
  struct Nibbles {
    Nibbles& operator|=(Nibbles other) {
      lows |= other.lows;
      highs |= other.highs;
      return *this;
    }

    SharedBits Shared() const {
      constexpr std::array<uint16_t, 4> kWithBit = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};
      unsigned ones = 0;
      unsigned zeros = 0;
      for (unsigned bit = 0; bit < 8; ++bit) {
        const unsigned values = bit < 4 ? lows : highs;
        ones |= ((values & ~kWithBit[bit % 4]) == 0 ? 1U : 0U) << bit;
        zeros |= ((values & kWithBit[bit % 4]) == 0 ? 1U : 0U) << bit;
      }
      return {static_cast<uint8_t>(ones | zeros), static_cast<uint8_t>(ones)};
    }

    friend bool operator==(Nibbles, Nibbles) = default;

    uint16_t lows = 0;
    uint16_t highs = 0;
  };
  Nibbles nibbles() const {
    // A bit for each byte of a word that is not zero; and the union of its bytes.
    const auto places = [](uint64_t word) {
      constexpr uint64_t kLowBits = 0x7F7F'7F7F'7F7F'7F7F;
      return ((word | ((word & kLowBits) + kLowBits)) & ~kLowBits) * 0x0002'0408'1020'4081 >> 56;
    };
    const auto rows = [](uint64_t word) {
      for (const int shift : {32, 16, 8}) word |= word >> shift;
      return word & 0xFF;
    };
    const auto [a, b, c, d] = Words();
    return {static_cast<uint16_t>(places(a | c) | places(b | d) << 8),
            static_cast<uint16_t>(rows(a | b) | rows(c | d) << 8)};
  }

  SharedBits Shared() const { return nibbles().Shared(); }

  // Sixteen entries each, for the bytes below 128 and for the rest. A byte's low four bits pick the
  // entry, and the next three pick the bit.
  const uint8_t* lower_table() const { return bits_.data(); }
  const uint8_t* upper_table() const { return bits_.data() + 16; }

  friend bool operator==(const ByteSet& x, const ByteSet& y) {
    uint64_t differences = 0;
    for (size_t i = 0; i < 4; ++i) differences |= x.Words()[i] ^ y.Words()[i];
    return differences == 0;
  }

  template <typename H>
  friend H AbslHashValue(H state, const ByteSet& set) {
    const auto [a, b, c, d] = set.Words();
    return H::combine(std::move(state), a, b, c, d);
  }

 private:
  static constexpr unsigned Place(unsigned byte) { return byte / 128 * 16 + byte % 16; }
  static constexpr uint8_t Bit(unsigned byte) {
    return static_cast<uint8_t>(1U << (byte / 16 % 8));
  }

  std::array<uint64_t, 4> Words() const { return std::bit_cast<std::array<uint64_t, 4>>(bits_); }

  alignas(16) std::array<uint8_t, 32> bits_ = {};
};

inline bool ByteSet::Contains(unsigned byte) const {
  struct Address {
    uint8_t place;
    uint8_t bit;
  };
  // Two loads take fewer instructions than the shifts would.
  static constexpr std::array<Address, 256> kAddresses = [] {
    std::array<Address, 256> addresses = {};
    for (unsigned i = 0; i < addresses.size(); ++i)
      addresses[i] = {static_cast<uint8_t>(Place(i)), Bit(i)};
    return addresses;
  }();
  return (bits_[kAddresses[byte].place] & kAddresses[byte].bit) != 0;
}

// The bytes of UTF-8 that begin no character.
inline constexpr ByteSet kContinuations = ByteSet::Between(0x80, 0xBF);

}  // namespace nerode::internal

#endif  // NERODE_BASE_BYTE_SET_H_
