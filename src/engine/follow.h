// What the direct matcher knows beforehand of the rest of a pattern.

#ifndef NERODE_ENGINE_FOLLOW_H_
#define NERODE_ENGINE_FOLLOW_H_

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>

#include "base/byte_set.h"

namespace nerode::internal {

// What the next few bytes must be for the rest of the pattern to match, as far as there are any.
struct Follow {
  static constexpr size_t kMaxDepth = 4;

  std::array<ByteSet, kMaxDepth> bytes;
  uint32_t min_bytes = 0;  // That the rest reads.
  uint8_t depth = 1;       // Those from here on are not worth testing.
  bool at_end = false;     // The rest may match where no byte is left.
};

// The same for one byte. It has a bit for each value, and a last one for the end of the text.
using BranchGuard = std::bitset<257>;

inline Follow FollowOfAnything() {
  constexpr ByteSet kEveryByte = ByteSet::Between(0, 0xFF);
  return {.bytes = {kEveryByte, kEveryByte, kEveryByte, kEveryByte}, .at_end = true};
}

inline Follow& operator|=(Follow& follow, const Follow& other) {
  for (size_t i = 0; i < Follow::kMaxDepth; ++i) follow.bytes[i] |= other.bytes[i];
  follow.at_end = follow.at_end || other.at_end;
  follow.min_bytes = std::min(follow.min_bytes, other.min_bytes);
  return follow;
}

inline Follow& operator&=(Follow& follow, const Follow& other) {
  for (size_t i = 0; i < Follow::kMaxDepth; ++i) follow.bytes[i] &= other.bytes[i];
  follow.at_end = follow.at_end && other.at_end;
  follow.min_bytes = std::max(follow.min_bytes, other.min_bytes);
  return follow;
}

// For the byte at `depth`.
inline BranchGuard GuardOf(const Follow& follow, size_t depth = 0) {
  BranchGuard guard;
  follow.bytes[depth].ForEach([&](uint8_t byte) { guard[byte] = true; });
  guard[guard.size() - 1] = follow.at_end || depth > 0;
  return guard;
}

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_FOLLOW_H_
