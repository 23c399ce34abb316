// Sets of characters, as sorted ranges of code points.

#ifndef NERODE_UNICODE_CHAR_SET_H_
#define NERODE_UNICODE_CHAR_SET_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "nerode/options.h"

namespace nerode::internal {

inline constexpr char32_t kMaxChar = 0x10FFFF;

// The code points from `first` to `last`, both included.
struct CharRange {
  char32_t first;
  char32_t last;

  friend bool operator==(const CharRange&, const CharRange&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const CharRange& range) {
    return H::combine(std::move(state), range.first, range.last);
  }
};

// An immutable set. Its ranges are ascending, and neither overlap nor touch.
class CharSet {
 public:
  CharSet() = default;
  // `ranges` may come in any order and overlap.
  explicit CharSet(std::vector<CharRange> ranges);

  static CharSet Of(char32_t c) { return Between(c, c); }
  static CharSet Between(char32_t first, char32_t last);

  // Every character of the encoding. Plain UTF-8 has no surrogates.
  static CharSet All(Encoding encoding);

  bool Contains(char32_t c) const {
    return c < 128 ? ((ascii_[c / 64] >> (c % 64)) & 1) != 0 : ContainsBeyondAscii(c);
  }
  bool Intersects(const CharSet& other) const;

  bool empty() const { return ranges_.empty(); }
  size_t size() const;
  bool IsSingle() const { return ranges_.size() == 1 && ranges_[0].first == ranges_[0].last; }
  bool IsAscii() const { return empty() || ranges_.back().last < 128; }
  std::span<const CharRange> ranges() const { return ranges_; }
  size_t HeapBytes() const;

  friend CharSet operator|(const CharSet& a, const CharSet& b);
  friend CharSet operator&(const CharSet& a, const CharSet& b);
  friend CharSet operator-(const CharSet& a, const CharSet& b);
  // Every other code point, surrogates included.
  friend CharSet operator~(const CharSet& set);
  friend bool operator==(const CharSet&, const CharSet&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const CharSet& set) {
    return H::combine(std::move(state), set.ranges_);
  }

 private:
  bool ContainsBeyondAscii(char32_t c) const;

  std::array<uint64_t, 2> ascii_ = {};
  std::vector<CharRange> ranges_;
};

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_CHAR_SET_H_
