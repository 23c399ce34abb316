#include "unicode/char_set.h"

#include <algorithm>

#include "base/heap_bytes.h"

namespace nerode::internal {

CharSet::CharSet(std::vector<CharRange> ranges) : ranges_(std::move(ranges)) {
  if (!std::ranges::is_sorted(ranges_, {}, &CharRange::first)) {
    std::ranges::sort(ranges_, {}, &CharRange::first);
  }
  size_t kept = 0;
  for (const CharRange range : ranges_) {
    if (kept > 0 && range.first <= ranges_[kept - 1].last + 1) {
      ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, range.last);
    } else {
      ranges_[kept++] = range;
    }
  }
  ranges_.resize(kept);
  for (const CharRange range : ranges_) {
    if (range.first >= 128) break;
    for (char32_t word = range.first / 64; word < 2 && word * 64 <= range.last; ++word) {
      const char32_t low = std::max<char32_t>(range.first, word * 64) % 64;
      const char32_t high = std::min<char32_t>(range.last, word * 64 + 63) % 64;
      ascii_[word] |= (~uint64_t{0} << low) & (~uint64_t{0} >> (63 - high));
    }
  }
}

CharSet CharSet::Between(char32_t first, char32_t last) {
  return CharSet(std::vector<CharRange>{{first, last}});
}

CharSet CharSet::All(Encoding encoding) {
  if (encoding == Encoding::kLatin1) return Between(0, 0xFF);
  if (encoding == Encoding::kUtf8WithSurrogates) return Between(0, kMaxChar);
  return CharSet({{0, 0xD7FF}, {0xE000, kMaxChar}});
}

bool CharSet::ContainsBeyondAscii(char32_t c) const {
  const auto range = std::ranges::lower_bound(ranges_, c, {}, &CharRange::last);
  return range != ranges_.end() && range->first <= c;
}

bool CharSet::Intersects(const CharSet& other) const {
  if (((ascii_[0] & other.ascii_[0]) | (ascii_[1] & other.ascii_[1])) != 0) return true;
  if (IsAscii() || other.IsAscii()) return false;
  const bool is_smaller = ranges_.size() < other.ranges_.size();
  const std::vector<CharRange>& many = is_smaller ? other.ranges_ : ranges_;
  return std::ranges::any_of(is_smaller ? ranges_ : other.ranges_, [&](CharRange range) {
    const auto next = std::ranges::lower_bound(many, range.first, {}, &CharRange::last);
    return next != many.end() && next->first <= range.last;
  });
}

size_t CharSet::size() const {
  size_t count = 0;
  for (const CharRange range : ranges_) count += range.last - range.first + 1;
  return count;
}

size_t CharSet::HeapBytes() const { return ReservedBytes(ranges_); }

CharSet operator|(const CharSet& a, const CharSet& b) {
  std::vector<CharRange> ranges(a.ranges_.size() + b.ranges_.size());
  std::ranges::merge(a.ranges_, b.ranges_, ranges.begin(), {}, &CharRange::first,
                     &CharRange::first);
  return CharSet(std::move(ranges));
}

CharSet operator&(const CharSet& a, const CharSet& b) {
  std::vector<CharRange> ranges;
  ranges.reserve(std::max(a.ranges_.size(), b.ranges_.size()) + 1);
  auto x = a.ranges_.begin();
  auto y = b.ranges_.begin();
  while (x != a.ranges_.end() && y != b.ranges_.end()) {
    const CharRange common = {std::max(x->first, y->first), std::min(x->last, y->last)};
    if (common.first <= common.last) ranges.push_back(common);
    ++(x->last < y->last ? x : y);
  }
  return CharSet(std::move(ranges));
}

CharSet operator-(const CharSet& a, const CharSet& b) { return a & ~b; }

CharSet operator~(const CharSet& set) {
  std::vector<CharRange> gaps;
  gaps.reserve(set.ranges_.size() + 1);
  char32_t next = 0;
  for (const CharRange range : set.ranges_) {
    if (range.first > next) gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kMaxChar) gaps.push_back({next, kMaxChar});
  return CharSet(std::move(gaps));
}

}  // namespace nerode::internal
