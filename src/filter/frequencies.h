// How common each byte is in the text at hand.

#ifndef NERODE_FILTER_FREQUENCIES_H_
#define NERODE_FILTER_FREQUENCIES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/byte_set.h"

namespace nerode::internal {

// Counts the bytes of a few stretches of the texts that it is shown.
class ByteSample {
 public:
  // Adds about `count` stretches of `length` bytes, evenly spaced. It holds at most 64 KiB in all.
  void Add(std::span<const uint8_t> text, size_t count, size_t length);

  // Adds a part of what `other` has counted: one in `parts`.
  void AddPartOf(const ByteSample& other, uint32_t parts);

  // The share of its bytes that would have to change for it to be like `other`.
  double DistanceTo(const ByteSample& other) const;

  size_t size() const { return size_; }
  uint16_t CountOf(size_t byte) const { return counts_[byte]; }

 private:
  std::array<uint16_t, 256> counts_ = {};
  size_t size_ = 0;
};

// A sample blended with what is usual in English and in source code.
class Frequencies {
 public:
  explicit Frequencies(const ByteSample& sample);

  // The share of the text's bytes.
  double Of(uint8_t byte) const { return shares_[byte]; }
  double Of(const ByteSet& set) const;
  // Of the bytes whose two halves are both among `nibbles`.
  double Of(ByteSet::Nibbles nibbles) const;

  // A bound on how often a string can come that has a byte of `set`: 1, unless the sample has none.
  double Ceiling(const ByteSet& set) const;

 private:
  std::array<float, 256> shares_;
  std::array<float, 16> by_low_nibble_ = {};
  ByteSet seen_;  // In the sample.
  double unseen_ceiling_;
};

// The chance that a byte is in a set with this share, given that its neighbours have passed such
// tests too. People search for strings that occur, so it is greater than the share.
double ChanceInContext(double share);

}  // namespace nerode::internal

#endif  // NERODE_FILTER_FREQUENCIES_H_
