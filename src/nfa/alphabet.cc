#include "nfa/alphabet.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/assert.h"
#include "base/hash_map.h"
#include "base/heap_bytes.h"
#include "nfa/context.h"
#include "unicode/word.h"

namespace nerode::internal {
namespace {

// The sets that `looks` test characters against.
std::vector<CharSet> SetsOfLooks(LookSet looks) {
  std::vector<CharSet> sets;
  if (Distinguishes(looks, Context::kLineFeed)) sets.push_back(CharSet::Of('\n'));
  if (Distinguishes(looks, Context::kCarriageReturn)) sets.push_back(CharSet::Of('\r'));
  if (Distinguishes(looks, Context::kAsciiWord)) sets.push_back(AsciiWordChars());
  if (Distinguishes(looks, Context::kNonAsciiWord)) sets.push_back(UnicodeWordChars());
  return sets;
}

// The characters from `start` up to the start of the next interval.
struct Interval {
  char32_t start;
  uint64_t colour;
};

// Intervals from 0 on, of which the last starts at kTextEdge. It stands for some sets: two
// intervals have the same colour if each of the sets has both or neither.
using Colouring = std::vector<Interval>;

constexpr size_t kSetsPerMask = 64;

// A colour has a bit for each of `sets`, of which there are kSetsPerMask at most.
Colouring ColourByMasks(std::span<const CharSet* const> sets) {
  size_t count = 2;
  for (const CharSet* set : sets) count += 2 * set->ranges().size();
  Colouring flips(count);
  // Each set's flips are in order, and are merged in from the back. Large sets come last.
  std::array<uint8_t, kSetsPerMask> order;
  std::iota(order.begin(), order.begin() + std::ssize(sets), 0);
  std::sort(order.begin(), order.begin() + std::ssize(sets), [&](size_t a, size_t b) {
    return sets[a]->ranges().size() < sets[b]->ranges().size();
  });
  size_t merged = 1;
  for (const uint8_t i : std::span(order).first(sets.size())) {
    const std::span<const CharRange> ranges = sets[i]->ranges();
    size_t from = merged;
    size_t to = merged += 2 * ranges.size();
    for (size_t k = ranges.size(); k-- > 0;) {
      for (const char32_t start : {static_cast<char32_t>(ranges[k].last + 1), ranges[k].first}) {
        while (flips[from - 1].start > start) flips[--to] = flips[--from];
        flips[--to] = {start, uint64_t{1} << i};
      }
    }
  }
  flips.back() = {kTextEdge, 0};
  size_t kept = 0;
  uint64_t mask = 0;
  for (const Interval flip : flips) {
    mask ^= flip.colour;
    if (flip.start != flips[kept].start) ++kept;
    flips[kept] = {flip.start, mask};
  }
  flips.resize(kept + 1);
  return flips;
}

// Numbers the colours from 0, in the order in which they come.
Colouring Renumbered(Colouring partition) {
  // The first few are quicker to go through than to hash.
  std::array<uint64_t, 16> first;
  size_t first_count = 0;
  HashMap<uint64_t, uint64_t> later;
  for (Interval& interval : partition) {
    size_t number = 0;
    while (number < first_count && first[number] != interval.colour) ++number;
    if (number == first.size()) {
      number += later.try_emplace(interval.colour, later.size()).first->second;
    } else if (number == first_count) {
      first[first_count++] = interval.colour;
    }
    interval.colour = number;
  }
  return partition;
}

// A colour is the pair of those in `a` and in `b`, which are numbered from 0.
Colouring Overlay(const Colouring& a, const Colouring& b) {
  Colouring both;
  for (auto x = a.begin(), y = b.begin(); x != a.end();) {
    const char32_t start = std::min(x->start, y->start);
    if (x->start == start) ++x;
    if (y->start == start) ++y;
    both.push_back({start, x[-1].colour << 32 | y[-1].colour});
  }
  return both;
}

// Halving keeps the time at O(n log n) for n ranges, however much they overlap.
Colouring PartitionBy(std::span<const CharSet* const> sets) {
  if (sets.size() <= kSetsPerMask) return Renumbered(ColourByMasks(sets));
  const size_t half = sets.size() / 2;
  return Renumbered(Overlay(PartitionBy(sets.first(half)), PartitionBy(sets.subspan(half))));
}

}  // namespace

Alphabet::Alphabet(std::span<const CharSet> sets, LookSet looks, Encoding encoding)
    : encoding_(encoding) {
  const std::vector<CharSet> look_sets = SetsOfLooks(looks);
  std::vector<const CharSet*> all_sets;
  all_sets.reserve(sets.size() + look_sets.size());
  for (const CharSet& set : sets) all_sets.push_back(&set);
  for (const CharSet& set : look_sets) {
    if (std::ranges::find(sets, set) == sets.end()) all_sets.push_back(&set);
  }

  const Colouring partition = PartitionBy(all_sets);
  starts_.reserve(partition.size());
  interval_classes_.reserve(partition.size());
  classes_.reserve(std::min(partition.size(), 2 * all_sets.size() + 2));
  for (const auto [start, colour] : partition) {
    const bool is_new = colour == classes_.size() || start == kTextEdge;
    starts_.push_back(start);
    interval_classes_.push_back(is_new ? classes_.Add({start, ContextOf(start, looks)})
                                       : static_cast<ClassId>(colour));
  }
  edge_class_ = interval_classes_.back();
  Tabulate(0, 0, byte_classes_);
  if (IsUtf8(encoding))
    std::ranges::fill(std::span(byte_classes_).subspan(0x80), SearchClass(kInvalidByte));
  BuildBlocks();
}

IdVector<ClassId, CharSet> Alphabet::Members() const {
  IdVector<ClassId, std::vector<CharRange>> ranges(size());
  for (size_t i = 0; starts_[i] <= kMaxChar; ++i) {
    ranges[interval_classes_[i]].push_back(
        {starts_[i], std::min<char32_t>(starts_[i + 1] - 1, kMaxChar)});
  }
  IdVector<ClassId, CharSet> members;
  for (std::vector<CharRange>& of_class : ranges) members.emplace_back(std::move(of_class));
  return members;
}

size_t Alphabet::HeapBytes() const {
  return ReservedBytes(classes_, starts_, interval_classes_, block_starts_, blocks_);
}

ClassId Alphabet::SearchClass(char32_t c) const {
  const auto after = std::ranges::upper_bound(starts_, c);
  return interval_classes_[static_cast<size_t>(after - starts_.begin()) - 1];
}

// `first` lies in `interval`.
void Alphabet::Tabulate(size_t interval, char32_t first, std::span<ClassId> out) const {
  for (size_t done = 0, i = interval; done < out.size(); ++i) {
    const size_t end = std::min<size_t>(starts_[i + 1] - first, out.size());
    std::ranges::fill(out.subspan(done, end - done), interval_classes_[i]);
    done = end;
  }
}

// Covers the Basic Multilingual Plane. A stretch within one interval needs just one block.
void Alphabet::BuildBlocks() {
  block_starts_.resize(kTableLimit / kBlockSize);
  // Each stretch between blocks that have an edge needs one more.
  size_t count = 0;
  for (size_t i = 0, last = SIZE_MAX; starts_[i] < kTableLimit; last = starts_[i++] / kBlockSize)
    count += std::min<size_t>(starts_[i] / kBlockSize - last, 2);
  blocks_.resize((count + 1) * kBlockSize);
  size_t interval = 0;
  for (uint32_t block = 0, start = 0; block < block_starts_.size(); start += kBlockSize) {
    const char32_t first = block * kBlockSize;
    while (starts_[interval + 1] <= first) ++interval;
    NERODE_ASSERT(start + kBlockSize <= blocks_.size());
    Tabulate(interval, first, std::span(blocks_).subspan(start, kBlockSize));
    const char32_t change = std::min(starts_[interval + 1], kTableLimit);
    const uint32_t end = std::max<uint32_t>(block + 1, change / kBlockSize);
    std::fill(block_starts_.begin() + block, block_starts_.begin() + end, start);
    block = end;
  }
}

}  // namespace nerode::internal
