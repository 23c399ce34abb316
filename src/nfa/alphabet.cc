#include "nfa/alphabet.h"

#include <algorithm>
#include <utility>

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

// Every place where one of `sets` begins or ends, in order.
std::vector<char32_t> IntervalStarts(std::span<const CharSet* const> sets) {
  std::vector<char32_t> starts = {0, kTextEdge};
  for (const CharSet* set : sets) {
    for (const CharRange range : set->ranges()) {
      starts.push_back(range.first);
      starts.push_back(range.last + 1);
    }
  }
  // The input is a few sorted runs, on which merging beats quicksort.
  std::ranges::stable_sort(starts);
  starts.erase(std::ranges::unique(starts).begin(), starts.end());
  return starts;
}

// Gives two intervals the same colour if each of `sets` has both or neither.
std::vector<uint32_t> ColourIntervals(std::span<const char32_t> starts,
                                      std::span<const CharSet* const> sets) {
  struct Colour {
    uint32_t size = 0;
    uint32_t inside = 0;  // How many of its intervals the current set has.
    uint32_t successor = 0;
  };
  std::vector<uint32_t> colour_of(starts.size());
  std::vector<Colour> colours = {{.size = static_cast<uint32_t>(starts.size())}};
  std::vector<size_t> members;
  for (const CharSet* set : sets) {
    members.clear();
    auto at = starts.begin();
    for (const CharRange range : set->ranges()) {
      at = std::lower_bound(at, starts.end(), range.first);
      for (; *at <= range.last; ++at) members.push_back(static_cast<size_t>(at - starts.begin()));
    }
    for (const size_t i : members) ++colours[colour_of[i]].inside;
    for (const size_t i : members) {
      const uint32_t old = colour_of[i];
      if (const uint32_t inside = std::exchange(colours[old].inside, 0); inside != 0) {
        const bool splits = inside < colours[old].size;
        colours[old].successor = splits ? static_cast<uint32_t>(colours.size()) : old;
        if (splits) {
          colours[old].size -= inside;
          colours.push_back({.size = inside});
        }
      }
      colour_of[i] = colours[old].successor;
    }
  }
  return colour_of;
}

}  // namespace

Alphabet::Alphabet(std::span<const CharSet> sets, LookSet looks) {
  const std::vector<CharSet> look_sets = SetsOfLooks(looks);
  std::vector<const CharSet*> all_sets;
  all_sets.reserve(sets.size() + look_sets.size());
  for (const CharSet& set : sets) all_sets.push_back(&set);
  for (const CharSet& set : look_sets) all_sets.push_back(&set);

  starts_ = IntervalStarts(all_sets);
  const std::vector<uint32_t> colours = ColourIntervals(starts_, all_sets);
  constexpr ClassId kNone{kTextEdge + 1};
  std::vector<ClassId> class_of_colour(starts_.size(), kNone);
  interval_classes_.reserve(starts_.size());
  for (size_t i = 0; i < starts_.size(); ++i) {
    ClassId& id = class_of_colour[colours[i]];
    if (id == kNone || starts_[i] == kTextEdge) {
      id = classes_.Add({starts_[i], ContextOf(starts_[i], looks)});
    }
    interval_classes_.push_back(id);
  }
  edge_class_ = interval_classes_.back();
  Tabulate(0, byte_classes_);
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

void Alphabet::Tabulate(char32_t first, std::span<ClassId> out) const {
  auto i = static_cast<size_t>(std::ranges::upper_bound(starts_, first) - starts_.begin()) - 1;
  for (size_t done = 0; done < out.size(); ++i) {
    const size_t end = std::min<size_t>(starts_[i + 1] - first, out.size());
    std::ranges::fill(out.subspan(done, end - done), interval_classes_[i]);
    done = end;
  }
}

// Covers the Basic Multilingual Plane. A stretch within one interval needs just one block.
void Alphabet::BuildBlocks() {
  block_starts_.resize(kTableLimit / kBlockSize);
  for (uint32_t block = 0; block < block_starts_.size();) {
    const char32_t first = block * kBlockSize;
    const auto start = static_cast<uint32_t>(blocks_.size());
    blocks_.resize(start + kBlockSize);
    Tabulate(first, std::span(blocks_).subspan(start));
    const char32_t change = std::min(*std::ranges::upper_bound(starts_, first), kTableLimit);
    const uint32_t end = std::max<uint32_t>(block + 1, change / kBlockSize);
    std::fill(block_starts_.begin() + block, block_starts_.begin() + end, start);
    block = end;
  }
}

}  // namespace nerode::internal
