#include "filter/heads.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

#include "absl/container/inlined_vector.h"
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

uint32_t SharedLength(const SetString& a, const SetString& b) {
  uint32_t length = 0;
  for (const uint32_t most = std::min(a.length, b.length);
       length < most && a.sets[length] == b.sets[length];)
    ++length;
  return length;
}

// The low bytes of the first few ids, which tell most strings apart in one comparison.
uint64_t KeyOf(const SetString& string) {
  uint64_t key = 0;
  for (size_t i = 0; i < sizeof(key); ++i) key |= uint64_t{Index(string.sets[i]) & 0xFF} << 8 * i;
  return key;
}

}  // namespace

ByteSetId ByteSetPool::Intern(const ByteSet& set) {
  const auto id = static_cast<ByteSetId>(sets_.size());
  for (uint32_t i = 0; i < std::min(sets_.size(), kFewSets); ++i) {
    if (sets_[ByteSetId{i}] == set) return ByteSetId{i};
  }
  if (sets_.size() >= kFewSets) {
    if (const auto [place, is_new] = later_ids_.try_emplace(set, id); !is_new) return place->second;
  }
  const double share = frequencies_->Of(set);
  const double chance = ChanceInContext(share);
  // The rest of a character depends on its first byte even more.
  rates_.Add({share,
              set.Intersects(~kContinuations) ? chance : std::pow(static_cast<float>(chance), 0.8F),
              frequencies_->Ceiling(set)});
  return sets_.Add(set);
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

uint32_t Heads::LongestMergingCut() const {
  uint32_t longest = 0;
  for (auto a = list_.begin(); a != list_.end(); ++a) {
    for (auto b = list_.begin(); b != a; ++b) {
      const uint32_t shared = SharedLength(a->string, b->string);
      if (shared == std::min(a->string.length, b->string.length)) return SetString::kMaxLength;
      longest = std::max(longest, shared);
    }
  }
  return longest;
}

void Heads::Truncate(uint32_t length) {
  absl::InlinedVector<uint64_t, 4 * kMaxHeads> keys(list_.size());
  absl::InlinedVector<bool, 4 * kMaxHeads> is_dropped(list_.size());
  for (size_t i = 0; i < list_.size(); ++i) {
    Head& head = list_[i];
    head.complete = head.complete && head.string.length <= length;
    head.string.length = std::min(head.string.length, length);
    keys[i] = KeyOf(head.string);
  }
  // A head that is not complete stands for all that begin with it.
  const std::span<const uint64_t> all_keys(keys);
  for (size_t i = 0; i < all_keys.size(); ++i) {
    const SetString& prefix = list_[i].string;
    if (list_[i].complete || is_dropped[i]) continue;
    const uint64_t mask =
        prefix.length >= 8 ? ~uint64_t{0} : (uint64_t{1} << 8 * prefix.length) - 1;
    for (size_t other = 0; other < all_keys.size(); ++other) {
      if (((all_keys[other] ^ all_keys[i]) & mask) == 0 && other != i &&
          SharedLength(prefix, list_[other].string) == prefix.length) {
        is_dropped[other] = true;
      }
    }
  }
  size_t kept = 0;
  for (size_t i = 0; i < all_keys.size(); ++i) {
    if (!is_dropped[i] && kept++ != i) list_[kept - 1] = list_[i];
  }
  list_.resize(kept);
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
