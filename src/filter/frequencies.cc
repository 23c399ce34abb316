#include "filter/frequencies.h"

#include <algorithm>
#include <array>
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
constexpr std::array<double, 256> UsualCounts() {
  std::array<double, 256> counts = {};
  for (size_t byte = 0; byte < counts.size(); ++byte) {
    counts[byte] = byte >= 0x80 ? 0.2 : byte > ' ' ? 1.5 : 0.05;
  }
  double count = 80;
  for (const char letter : std::string_view("etaoinsrlhdcumpfgywbvkxjqz")) {
    counts[letter] = count;
    counts[letter - 'a' + 'A'] = 0.5 + count / 20;
    count *= 0.87;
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
    for (const uint8_t byte : stretch) ++counts_[byte];
    size_ += stretch.size();
  }
}

Frequencies::Frequencies(const ByteSample& sample)
    : sample_(sample),
      unseen_ceiling_(1 / (1 + costs::kUnseenRarity * static_cast<double>(sample.size()))) {
  static constexpr std::array<double, 256> kUsual = UsualCounts();
  constexpr double kUsualTotal = std::accumulate(kUsual.begin(), kUsual.end(), 0.0);
  const double unit =
      1 / (costs::kWeightOfUsual * kUsualTotal + static_cast<double>(sample.size()));
  for (size_t byte = 0; byte < shares_.size(); ++byte)
    shares_[byte] =
        unit * (costs::kWeightOfUsual * kUsual[byte] + sample.CountOf(static_cast<uint8_t>(byte)));
}

double Frequencies::Of(const ByteSet& set) const {
  double share = 0;
  set.ForEach([&](uint8_t byte) { share += shares_[byte]; });
  return std::min(share, 1.0);
}

double Frequencies::Ceiling(const ByteSet& set) const {
  bool is_seen = false;
  set.ForEach([&](uint8_t byte) { is_seen = is_seen || sample_.CountOf(byte) > 0; });
  return is_seen ? 1 : unseen_ceiling_;
}

double ChanceInContext(double share) { return std::pow(static_cast<float>(share), 0.7F); }

}  // namespace nerode::internal
