// Checks sets of characters against bit sets.

#include "unicode/char_set.h"

#include <bitset>
#include <random>
#include <vector>

#include "gtest/gtest.h"

namespace nerode::internal {
namespace {

// Reaches past ASCII, which sets keep apart.
constexpr char32_t kUniverse = 200;
using Bits = std::bitset<kUniverse>;

Bits BitsOf(const CharSet& set) {
  Bits bits;
  for (char32_t c = 0; c < kUniverse; ++c) bits[c] = set.Contains(c);
  return bits;
}

struct Sample {
  explicit Sample(std::mt19937& random) {
    std::vector<CharRange> ranges(random() % 6);
    for (CharRange& range : ranges) {
      range.first = random() % (kUniverse - 30);
      range.last = range.first + random() % 30;
      for (char32_t c = range.first; c <= range.last; ++c) bits.set(c);
    }
    set = CharSet(ranges);
  }

  CharSet set;
  Bits bits;
};

TEST(CharSet, OperationsAgreeWithBitSets) {
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    const Sample a(random);
    const Sample b(random);
    ASSERT_EQ(BitsOf(a.set), a.bits);
    ASSERT_EQ(a.set.size(), a.bits.count());
    ASSERT_EQ(BitsOf(a.set | b.set), a.bits | b.bits);
    ASSERT_EQ(BitsOf(a.set & b.set), a.bits & b.bits);
    ASSERT_EQ(BitsOf(a.set - b.set), a.bits & ~b.bits);
    ASSERT_EQ(BitsOf(~a.set), ~a.bits);
    ASSERT_EQ(a.set.Intersects(b.set), (a.bits & b.bits).any());
  }
}

TEST(CharSet, JoinsRangesThatTouch) {
  EXPECT_EQ(CharSet({{'d', 'f'}, {'a', 'c'}, {'b', 'b'}}), CharSet::Between('a', 'f'));
}

TEST(CharSet, ComplementReachesBothEndsOfUnicode) {
  EXPECT_EQ(~CharSet(), CharSet::Between(0, kMaxChar));
  EXPECT_EQ(~CharSet::Between(1, kMaxChar - 1), CharSet::Of(0) | CharSet::Of(kMaxChar));
  EXPECT_EQ(~CharSet::All(Encoding::kUtf8), CharSet::Between(0xD800, 0xDFFF));
}

}  // namespace
}  // namespace nerode::internal
