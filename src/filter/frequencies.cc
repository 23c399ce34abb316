#include "filter/frequencies.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>

#include "base/tuning.h"

namespace nerode::internal {
namespace {

// Roughly how often each byte occurs in a thousand.
constexpr std::array<float, 256> UsualCounts() {
  std::array<float, 256> counts = {};
  for (size_t byte = 0; byte < counts.size(); ++byte) {
    counts[byte] = byte >= 0x80 ? 0.2F : byte > ' ' ? 1.5F : 0.05F;
  }
  float count = 80;
  for (const char letter : std::string_view("etaoinsrlhdcumpfgywbvkxjqz")) {
    counts[letter] = count;
    counts[letter - 'a' + 'A'] = 0.5F + count / 20;
    count *= 0.87F;
  }
  for (const char c : std::string_view("0123456789\"'()-/:=_")) counts[c] = 5;
  for (const char c : std::string_view("\n,.")) counts[c] = 15;
  counts[' '] = 150;
  return counts;
}

}  // namespace

double ByteSample::DistanceTo(const ByteSample& other) const {
  size_t common = 0;
  for (size_t i = 0; i < counts_.size(); ++i)
    common += std::min(counts_[i] * other.size_, other.counts_[i] * size_);
  return 1 - static_cast<double>(common) /
                 static_cast<double>(std::max<size_t>(size_ * other.size_, 1));
}

void ByteSample::AddPartOf(const ByteSample& other, uint32_t parts) {
  for (size_t i = 0; i < counts_.size(); ++i) {
    const uint32_t count = (other.counts_[i] + parts - 1) / parts;
    counts_[i] += count;
    size_ += count;
  }
}

void ByteSample::Add(std::span<const uint8_t> text, size_t count, size_t length) {
  const size_t stride = std::max(length, text.size() / count);
  for (size_t at = 0; at < text.size(); at += stride) {
    const std::span<const uint8_t> stretch = text.subspan(at, std::min(length, text.size() - at));
#pragma GCC unroll 4
    for (const uint8_t byte : stretch) ++counts_[byte];
    size_ += stretch.size();
  }
}

Frequencies::Frequencies(const ByteSample& sample)
    : seen_(ByteSet::Where([&](unsigned byte) { return sample.CountOf(byte) > 0; })),
      unseen_ceiling_(1 / (1 + costs::kUnseenRarity * static_cast<double>(sample.size()))) {
  static constexpr std::array<float, 256> kUsual = UsualCounts();
  constexpr float kUsualTotal = std::accumulate(kUsual.begin(), kUsual.end(), 0.0F);
  const float unit = 1 / (costs::kWeightOfUsual * kUsualTotal + static_cast<float>(sample.size()));
  for (size_t row = 0; row < shares_.size(); row += 16) {
    for (size_t low = 0; low < 16; ++low) {
      const auto count = static_cast<float>(sample.CountOf(row + low));
      by_low_nibble_[low] += shares_[row + low] =
          unit * (costs::kWeightOfUsual * kUsual[row + low] + count);
    }
  }
}

double Frequencies::Of(ByteSet::Nibbles nibbles) const {
  if ((nibbles.lows & nibbles.highs) == 0xFFFF) return 1;
  float share = 0;
  for (unsigned lows = nibbles.lows; lows != 0; lows &= lows - 1) {
    const int low = std::countr_zero(lows);
    if (nibbles.highs == 0xFFFF) {
      share += by_low_nibble_[low];
      continue;
    }
    for (unsigned highs = nibbles.highs; highs != 0; highs &= highs - 1)
      share += shares_[16 * std::countr_zero(highs) + low];
  }
  return std::min(share, 1.0F);
}

double Frequencies::Of(const ByteSet& set) const {
  const bool is_large = set.size() > 128;
  float share = 0;
  (is_large ? ~set : set).ForEach([&](uint8_t byte) { share += shares_[byte]; });
  return std::clamp(is_large ? 1 - share : share, 0.0F, 1.0F);
}

double Frequencies::Ceiling(const ByteSet& set) const {
  return set.Intersects(seen_) ? 1 : unseen_ceiling_;
}

double ChanceInContext(double share) { return std::pow(static_cast<float>(share), 0.7F); }

}  // namespace nerode::internal
