// Compares each vector kernel with its definition, for every instruction set that the machine runs
// and on texts of every length that touch unreadable memory. It needs only src/scan, so that it can
// be built for other processors.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "base/id.h"
#include "gtest/gtest.h"
#include "guarded_page.h"
#include "scan/bit_plane.h"
#include "scan/edge_scan.h"
#include "scan/fingerprint.h"
#include "scan/mask_program.h"
#include "scan/pair_hash.h"
#include "scan/run_end.h"
#include "scan/utf8_encoder.h"

namespace nerode::internal {
namespace {

using Bytes = std::basic_string_view<uint8_t>;
using Marks = std::vector<bool>;

constexpr std::string_view kBytes = "abcK7\n\xD1\xFF";

// Runs a kernel over the whole text, in as many calls as it takes.
template <typename Kernel>
Marks Scanned(Bytes text, Kernel scan) {
  Marks marks(text.size());
  Hits hits;
  for (size_t at = 0; at < text.size(); at = hits.scanned_to) {
    scan(ScanRange{text.data(), at, text.size(), text.size()}, hits);
    for (size_t i = 0; i < hits.count * Hits::kBlockSize; ++i) {
      const Hits::Block& block = hits.blocks[i / Hits::kBlockSize];
      const size_t bit = i % Hits::kBlockSize;
      if ((block.bits >> bit & 1) != 0) marks.at(block.at + bit) = true;
    }
  }
  return marks;
}

uint8_t ByteOrZero(Bytes text, size_t at) { return at < text.size() ? text[at] : 0; }

class Kernels : public testing::TestWithParam<int> {
 protected:
  static VectorTarget target() { return BestVectorTarget(GetParam()); }

  size_t Below(size_t limit) { return random_() % limit; }
  uint8_t SomeByte() { return kBytes[Below(kBytes.size())]; }
  ByteSet SomeSet(size_t draws) {
    ByteSet set;
    while (draws-- > 0) set.Add(SomeByte());
    return set;
  }

  template <typename Check>
  void ForEachText(Check check) {
    for (size_t size = 0; size < 9000 && !HasFailure(); size += size < 700 ? 1 : 331) {
      for (const test::Side side : {test::Side::kFront, test::Side::kBack}) {
        const size_t longest_run = Below(2) == 0 ? 1 : 90;
        std::string text;
        while (text.size() < size)
          text.append(1 + Below(longest_run), static_cast<char>(SomeByte()));
        text.resize(size);
        SCOPED_TRACE(size);
        check(Bytes(reinterpret_cast<const uint8_t*>(page_.Place(text, side).data()), size));
      }
    }
  }

 private:
  std::mt19937 random_;
  test::GuardedPage page_;
};

TEST_P(Kernels, RunEnd) {
  ForEachText([&](Bytes text) {
    const ByteSet set = Below(2) == 0 ? SomeSet(Below(40)) : ~SomeSet(Below(3));
    const size_t at = Below(text.size() + 1);
    size_t end = at;
    while (end < text.size() && set.Contains(text[end])) ++end;
    EXPECT_EQ(ChooseRunEndKernel(target())(set, text.data(), at, text.size()), end);
    const size_t floor = Below(at + 1);
    size_t begin = at;
    while (begin > floor && set.Contains(text[begin - 1])) --begin;
    EXPECT_EQ(ChooseRunBeginKernel(target())(set, text.data(), floor, at), begin);
  });
}

TEST_P(Kernels, Edges) {
  ForEachText([&](Bytes text) {
    const EdgeRule rule = {SomeSet(Below(9)), Below(2) == 0, Below(4) == 0,
                           Below(2) == 0 ? 1 : 1 + Below(EdgeRule::kMaxLeast)};
    const size_t from = Below(text.size() + 1);
    const size_t stop = Below(2) == 0 ? text.size() : from + Below(text.size() - from + 1);
    const EdgeQuota quota = {1 + Below(EdgeQuota::kMaxOffsets), 1 + Below(2000)};
    std::vector<uint32_t> offsets(quota.offsets + EdgeList::kSlack);
    const auto [count, scanned_to] = ChooseEdgeKernel(target())(
        rule, {text.data(), from, stop, text.size()}, quota, offsets.data());
    offsets.resize(count);

    std::vector<uint32_t> expected;
    size_t members = 0;
    size_t at = from;
    for (size_t run = 0; at < stop && !(rule.stops_beyond_ascii && text[at] >= 0x80); ++at) {
      const bool goes_on = rule.lists_runs && run >= rule.least;
      run = rule.members.Contains(text[at]) ? run + 1 : 0;
      members += at < scanned_to && run >= rule.least ? 1 : 0;
      if (at < scanned_to && (run >= rule.least) != goes_on) expected.push_back(at - from);
    }
    EXPECT_EQ(offsets, expected);
    EXPECT_TRUE(scanned_to == at ||
                (scanned_to < at && (count >= quota.offsets || members >= quota.members)));
    EXPECT_LT(members, quota.members + Hits::kBlockSize);
  });
}

TEST_P(Kernels, BitPlane) {
  ForEachText([&](Bytes text) {
    const auto flags = static_cast<uint8_t>(1U << Below(8) | 1U << Below(8));
    text.remove_prefix(text.size() % 64);
    std::vector<uint64_t> expected(text.size() / 64);
    for (size_t i = 0; i < text.size(); ++i) {
      if ((text[i] & flags) != 0) expected[i / 64] |= uint64_t{1} << (i % 64);
    }
    std::vector<uint64_t> plane(expected.size(), 1);
    ChooseBitPlaneKernel(target())(text.data(), flags, plane);
    EXPECT_EQ(plane, expected);
  });
}

bool Passes(const Fingerprint& fingerprint, Bytes text, size_t at) {
  unsigned buckets = 0xFF;
  for (size_t i = 0; i < fingerprint.probe_count; ++i) {
    const Fingerprint::Probe& probe = fingerprint.probes[i];
    const uint8_t byte = ByteOrZero(text, at + probe.offset);
    if (fingerprint.way == Fingerprint::Way::kNibbles) {
      buckets &= probe.BucketsOf(byte);
    } else if (fingerprint.way == Fingerprint::Way::kLowNibble) {
      buckets &= probe.by_low_nibble[byte % 16];
    } else if (fingerprint.way == Fingerprint::Way::kSets && i > 0) {
      if (probe.BucketsOf(byte) == 0) return false;
    } else if ((byte & probe.shared.bits) != probe.shared.values) {
      return false;
    }
  }
  return buckets != 0;
}

TEST(Probe, AllowsAllOfASetAndNoMoreOfOneInAscii) {
  std::mt19937 random;
  for (unsigned i = 0; i < 200; ++i) {
    ByteSet set;
    for (unsigned draws = i / 2; draws > 0; --draws) set.Add(random() % (i % 2 == 0 ? 128 : 256));
    Fingerprint::Probe probe;
    probe.AllowOnly(set);
    for (unsigned byte = 0; byte < 256; ++byte) {
      if (!set.Contains(byte) && !set.IsAscii()) continue;
      ASSERT_EQ(probe.BucketsOf(static_cast<uint8_t>(byte)) != 0, set.Contains(byte));
    }
  }
}

TEST_P(Kernels, Fingerprint) {
  ForEachText([&](Bytes text) {
    Fingerprint fingerprint = {.probe_count = 1 + Below(Fingerprint::kMaxProbes),
                               .way = static_cast<Fingerprint::Way>(Below(4))};
    for (size_t i = 0; i < fingerprint.probe_count; ++i) {
      Fingerprint::Probe& probe = fingerprint.probes[i];
      probe.offset = Below(Fingerprint::kMaxReach);
      probe.shared = SomeSet(1 + Below(2)).Shared();
      for (const size_t bucket : {0, 3, 7}) probe.Allow(bucket, SomeSet(1 + Below(2)).nibbles());
      fingerprint.last_offset = std::max(fingerprint.last_offset, probe.offset);
    }
    Marks expected(text.size());
    for (size_t at = 0; at < text.size(); ++at) expected[at] = Passes(fingerprint, text, at);
    const FingerprintKernels kernels = ChooseFingerprintKernels(target(), fingerprint);
    EXPECT_EQ(Scanned(text, [&](const ScanRange& range,
                                Hits& hits) { kernels.scan(fingerprint, range, hits); }),
              expected);
    const size_t from = Below(text.size() + 1);
    const auto first = static_cast<size_t>(
        std::find(expected.begin() + static_cast<ptrdiff_t>(from), expected.end(), true) -
        expected.begin());
    EXPECT_EQ(kernels.first(fingerprint, text.data(), from, text.size()), first);
    fingerprint.overhangs = false;
    const size_t found = kernels.first(fingerprint, text.data(), from, text.size());
    EXPECT_TRUE(found == first ||
                (found == text.size() && first + fingerprint.last_offset >= found));
  });
}

TEST_P(Kernels, PairHash) {
  // Each bucket allows the pairs of one string of sets.
  std::vector<std::vector<ByteSet>> strings(kBucketCount);
  PairTable table;
  for (size_t bucket = 0; bucket < strings.size(); ++bucket) {
    std::vector<ByteSet>& sets = strings[bucket];
    while (sets.size() <= PairTable::kDepth) sets.push_back(SomeSet(8));
    for (size_t i = 0; i < PairTable::kDepth; ++i) table.Allow(bucket, i, sets[i], sets[i + 1]);
  }
  const auto alike = [](const ByteSet& set, uint8_t byte, uint8_t hashed_bits) {
    return std::ranges::any_of(kBytes, [&](uint8_t member) {
      return set.Contains(member) && ((member ^ byte) & hashed_bits) == 0;
    });
  };
  ForEachText([&](Bytes text) {
    Marks expected(text.size());
    for (size_t at = 0; at < text.size(); ++at) {
      expected[at] = std::ranges::any_of(strings, [&](const std::vector<ByteSet>& sets) {
        for (size_t i = 0; i < sets.size(); ++i) {
          const uint8_t bits = i < PairTable::kDepth ? 0x5F : 0x1F;
          if (!alike(sets[i], ByteOrZero(text, at + i), bits)) return false;
        }
        return true;
      });
    }
    EXPECT_EQ(Scanned(text, [&](const ScanRange& range,
                                Hits& hits) { ChoosePairKernel(target())(table, range, hits); }),
              expected);
  });
}

// Given the places from which the later steps can be taken, returns those for this one too.
Marks Before(const MaskProgram& program, const MaskStep& step, Bytes text, const Marks& later) {
  const auto has = [&](MaskId set, size_t at) {
    return at < text.size() && program.sets[Index(set)].Contains(text[at]);
  };
  Marks marks(later.size());
  for (size_t at = marks.size(), run = 0; at-- > 0;) {
    const bool ahead = has(step.set, at);
    const bool behind = has(step.set, at - 1);
    const bool doubt = has(step.doubtful, at) || has(step.doubtful, at - 1);
    run = ahead ? run + 1 : 0;
    // In the order of the kinds.
    const std::array<bool, 7> passes = {run >= step.count && later[at + step.count],
                                        later[at] || (ahead && later[at + 1]),
                                        later[at] || (ahead && marks[at + 1]),
                                        later[at] && behind,
                                        later[at] && ahead,
                                        later[at] && ahead != behind,
                                        later[at] && (ahead != behind || doubt)};
    marks[at] = passes[Index(step.kind)];
  }
  return marks;
}

TEST_P(Kernels, MaskProgram) {
  size_t extra = 0;
  size_t failing = 0;
  ForEachText([&](Bytes text) {
    MaskProgram program = {.sets = {SomeSet(3), SomeSet(8), SomeSet(16)}};
    for (size_t left = 1 + Below(4); left > 0; --left) {
      program.steps.push_back({static_cast<MaskStep::Kind>(Below(7)), static_cast<MaskId>(Below(3)),
                               MaskId{0}, static_cast<uint8_t>(1 + Below(Below(2) == 0 ? 3 : 63))});
    }
    Marks expected(text.size() + 1, true);
    for (size_t i = program.steps.size(); i-- > 0;) {
      expected = Before(program, program.steps[i], text, expected);
    }
    const Marks marks = Scanned(text, [&](const ScanRange& range, Hits& hits) {
      ChooseMaskKernel(target())(program, range, hits);
    });
    for (size_t at = 0; at < text.size(); ++at) {
      ASSERT_TRUE(marks[at] || !expected[at]) << at;
      failing += expected[at] ? 0 : 1;
      extra += marks[at] != expected[at] ? 1 : 0;
    }
  });
  // It may pass a position in error only near the end of a tile, or before a long run.
  EXPECT_LT(extra, failing / 20);
}

// By the table of RFC 3629.
std::vector<uint32_t> Utf8Of(uint32_t c) {
  const auto tail = [&](int shift) { return 0x80 | (c >> shift & 0x3F); };
  if (c < 0x80) return {c};
  if (c < 0x800) return {0xC0 | c >> 6, tail(0)};
  if (c < 0x10000) return {0xE0 | c >> 12, tail(6), tail(0)};
  return {0xF0 | c >> 18, tail(12), tail(6), tail(0)};
}

TEST_P(Kernels, CodePointsAreEncoded) {
  constexpr std::array<uint32_t, 6> kLimits = {0x80, 0x100, 0x800, 0x1000, 0x10000, 0x110000};
  constexpr size_t kSlack = 16;
  test::GuardedPage in;
  test::GuardedPage out;
  const auto check = [&]<typename Unit>(Unit /*type*/, size_t limit_count) {
    std::vector<Unit> units(Below(40));
    std::vector<uint8_t> expected;
    limit_count = 1 + Below(limit_count);
    for (Unit& unit : units) {
      const size_t limit = kLimits[Below(limit_count)];
      unit = static_cast<Unit>(Below(4) == 0 ? limit - 1 : Below(limit));
      for (const uint32_t byte : Utf8Of(unit)) expected.push_back(static_cast<uint8_t>(byte));
    }
    const std::string_view placed =
        in.Place({reinterpret_cast<const char*>(units.data()), units.size() * sizeof(Unit)},
                 test::Side::kBack);
    auto* const room = reinterpret_cast<uint8_t*>(const_cast<char*>(
        out.Place(std::string(expected.size() + kSlack, '-'), test::Side::kBack).data()));
    const size_t size = ChooseUtf8Encoder<Unit>(target())(
        reinterpret_cast<const Unit*>(placed.data()), units.size(), room);
    ASSERT_EQ(std::vector(room, room + size), expected);
  };
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    check(uint8_t{}, 2);
    check(uint16_t{}, 5);
    check(uint32_t{}, 6);
  }
}

INSTANTIATE_TEST_SUITE_P(UpToBits, Kernels, testing::Values(0, 128, 256, 512),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace nerode::internal
