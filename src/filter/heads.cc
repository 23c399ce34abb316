#include "filter/heads.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

#include "base/tuning.h"

namespace nerode::internal {
namespace {

void PrependSets(std::span<const ByteSetId> sets, Head& head) {
  SetString& string = head.string;
  const size_t length = string.length + sets.size();
  string.length = static_cast<uint32_t>(std::min(length, SetString::kMaxLength));
  if (length > string.length) head.complete = false;
  std::shift_right(string.sets.begin(), string.sets.begin() + string.length, std::ssize(sets));
  std::ranges::copy(sets, string.sets.begin());
}

bool IsPrefix(const SetString& prefix, const SetString& string) {
  return prefix.length <= string.length &&
         std::ranges::equal(prefix.view(), string.view().first(prefix.length));
}

}  // namespace

ByteSetId ByteSetPool::Intern(const ByteSet& set) {
  const auto [place, is_new] = ids_.try_emplace(set);
  if (is_new) {
    place->second = sets_.Add(set);
    const double share = frequencies_->Of(set);
    // The rest of a character depends on its first byte even more.
    constexpr ByteSet kContinuations = ByteSet::Between(0x80, 0xBF);
    const double chance = ChanceInContext(share);
    rates_.Add({share, set.Intersects(~kContinuations) ? chance : std::pow(chance, 0.8),
                frequencies_->Ceiling(set)});
  }
  return place->second;
}

void Heads::Prepend(std::span<const Spelling> spellings, ByteSetPool& pool) {
  const size_t count = list_.size();
  list_.resize(count * spellings.size());
  for (size_t i = count; i < list_.size(); ++i) list_[i] = list_[i - count];
  for (size_t i = 0; i < spellings.size(); ++i) {
    const Spelling& spelling = spellings[i];
    std::array<ByteSetId, 4> ids = {};
    for (uint32_t j = 0; j < spelling.length; ++j) ids[j] = pool.Intern(spelling.bytes[j]);
    for (Head& head : std::span(list_).subspan(i * count, count)) {
      PrependSets(std::span(ids).first(spelling.length), head);
      head.complete = head.complete && spelling.exact;
    }
  }
  KeepFew(pool);
}

void Heads::Add(const Heads& others, ByteSetPool& pool) {
  list_.insert(list_.end(), others.list_.begin(), others.list_.end());
  KeepFew(pool);
}

void Heads::Truncate(uint32_t length) {
  for (Head& head : list_) {
    if (head.string.length > length) head = {.string = {head.string.sets, length}};
  }
  // A head that is not complete stands for all that begin with it.
  for (size_t i = 0; i < list_.size(); ++i) {
    if (list_[i].complete) continue;
    for (size_t other = list_.size(); other-- > 0;) {
      if (other == i || !IsPrefix(list_[i].string, list_[other].string)) continue;
      list_.erase(list_.begin() + static_cast<ptrdiff_t>(other));
      if (other < i) --i;
    }
  }
}

void Heads::KeepFew(ByteSetPool& pool) {
  for (const uint32_t length : {12, 6, 3}) {
    if (list_.size() <= kMaxHeads) return;
    Truncate(length);
  }
  if (list_.size() <= kMaxHeads) return;
  SetString merged =
      std::ranges::min(list_, {}, [](const Head& head) { return head.string.length; }).string;
  for (uint32_t i = 0; i < merged.length; ++i) {
    ByteSet bytes;
    for (const Head& head : list_) bytes |= pool.sets()[head.string.sets[i]];
    merged.sets[i] = pool.Intern(bytes);
  }
  list_ = {{.string = merged}};
}

}  // namespace nerode::internal
