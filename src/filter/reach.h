// How far before a factor its match can begin.

#ifndef NERODE_FILTER_REACH_H_
#define NERODE_FILTER_REACH_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "base/byte_set.h"
#include "base/tuning.h"
#include "compile/facts.h"
#include "scan/run_end.h"

namespace nerode::internal {

// A rough picture of the part of a match before some place: a few stretches, each of bytes from one
// set and of bounded length.
template <size_t kStretches>
class BasicReach {
 public:
  uint32_t min_bytes() const { return min_bytes_; }
  uint32_t max_bytes() const { return max_bytes_; }

  // Every byte that the part may hold.
  ByteSet Bytes() const {
    ByteSet all;
    for (const Stretch& stretch : stretches_) all |= stretch.bytes;
    return all;
  }

  // Whether it can go on over many lines of an ordinary text.
  bool IsFar() const {
    constexpr ByteSet kLetters = ByteSet::Between('a', 'z');
    return std::ranges::any_of(stretches_, [&](const Stretch& stretch) {
      const ByteSet& bytes = stretch.bytes;
      return stretch.max_bytes == kUnbounded && bytes.Contains('\n') &&
             !kLetters.Intersects(~bytes);
    });
  }

  // Whether no ASCII text can stop it.
  bool IsBoundless() const {
    constexpr ByteSet kAscii = ByteSet::Between(0, 0x7F);
    return max_bytes_ == kUnbounded && std::ranges::any_of(stretches_, [&](const Stretch& stretch) {
             return stretch.max_bytes == kUnbounded && !kAscii.Intersects(~stretch.bytes);
           });
  }

  // One that goes at least as far, and is the same for many that differ only in their words.
  BasicReach Blurred() const {
    BasicReach blurred;
    for (const Stretch& stretch : std::span(stretches_).first(count_)) {
      constexpr uint32_t kWord = 16;
      const bool is_word = stretch.max_bytes <= kWord;
      blurred.Append(is_word ? ~ByteSet() : stretch.bytes, {0, std::max(stretch.max_bytes, kWord)});
    }
    return blurred;
  }

  // Extends the picture by a part that holds only `bytes`.
  void Append(const ByteSet& bytes, const Facts& part) {
    if (part.max_bytes == 0) return;
    min_bytes_ = Saturate(uint64_t{min_bytes_} + part.min_bytes);
    max_bytes_ = Saturate(uint64_t{max_bytes_} + part.max_bytes);
    const Stretch added = {bytes, part.max_bytes, part.HasFixedLength()};
    if (count_ > 0) {
      Stretch& last = stretches_[count_ - 1];
      if (last.bytes == bytes || (last.fixed && added.fixed)) return last.Absorb(added);
    }
    if (count_ == stretches_.size()) {
      stretches_[1].Absorb(stretches_[0]);
      std::shift_left(stretches_.begin(), stretches_.end(), 1);
      --count_;
    }
    stretches_[count_++] = added;
  }

  // Returns a position, at or after `floor`, before which no match can begin if its part ends at
  // `at` or later. Each stretch takes all that it can, which keeps it ahead of the real one.
  size_t EarliestStart(const uint8_t* text, size_t floor, size_t at,
                       RunBeginKernel run_begin) const {
    if (min_bytes_ == max_bytes_ && max_bytes_ != kUnbounded) return Back(at, max_bytes_, floor);
    for (size_t i = count_; i-- > 0;) {
      const Stretch& stretch = stretches_[i];
      const size_t limit = Back(at, stretch.max_bytes, floor);
      const size_t near = Back(at, kNearReach, limit);
      while (at > near && stretch.bytes.Contains(text[at - 1])) --at;
      if (at == near && at > limit) at = run_begin(stretch.bytes, text, limit, at);
    }
    return at;
  }

  friend bool operator==(const BasicReach&, const BasicReach&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const BasicReach& reach) {
    for (const Stretch& stretch : std::span(reach.stretches_).first(reach.count_))
      state = H::combine(std::move(state), stretch.bytes, stretch.max_bytes);
    return H::combine(std::move(state), reach.min_bytes_);
  }

  // How far EarliestStart is likely to go, given `share(const ByteSet&)` of the text.
  template <typename Share>
  double LikelyLength(Share share) const {
    double length = 0;
    for (const Stretch& stretch : std::span(stretches_).first(count_)) {
      length += stretch.max_bytes == 1
                    ? 1
                    : std::min<double>(stretch.max_bytes, 1 / (1.0001 - share(stretch.bytes)));
    }
    return length;
  }

 private:
  struct Stretch {
    void Absorb(const Stretch& other) {
      bytes |= other.bytes;
      max_bytes = Saturate(uint64_t{max_bytes} + other.max_bytes);
      fixed = fixed && other.fixed;
    }

    friend bool operator==(const Stretch&, const Stretch&) = default;

    ByteSet bytes;
    uint32_t max_bytes = 0;
    bool fixed = false;
  };

  static size_t Back(size_t at, uint32_t distance, size_t floor) {
    return distance == kUnbounded || at - floor < distance ? floor : at - distance;
  }

  std::array<Stretch, kStretches> stretches_ = {};
  uint32_t count_ = 0;
  uint32_t min_bytes_ = 0;
  uint32_t max_bytes_ = 0;
};

using Reach = BasicReach<4>;
// A rule has only one, and may be tried nowhere else, so it is worth more detail.
using RuleReach = BasicReach<12>;

}  // namespace nerode::internal

#endif  // NERODE_FILTER_REACH_H_
