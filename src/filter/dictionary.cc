#include "filter/dictionary.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "base/heap_bytes.h"
#include "base/lasting.h"
#include "filter/frequencies.h"

namespace nerode::internal {
namespace {

using FoldedShares = std::array<float, 256>;

FoldedShares MakeFoldedShares() {
  const Frequencies usual({});
  FoldedShares shares = {};
  for (unsigned byte = 0; byte < shares.size(); ++byte)
    shares[FoldByte(byte)] += static_cast<float>(usual.Of(static_cast<uint8_t>(byte)));
  return shares;
}

// The longest that fits in `length` bytes.
uint8_t KindOfKey(size_t length) {
  const size_t fitting = length == 7 ? 6 : std::min<size_t>(length, 8);
  return static_cast<uint8_t>(std::ranges::find(kKeyLengths, fitting) - kKeyLengths.begin());
}

// Gives each string its rarest key, unless others have that already, as in a list of addresses.
class KeyChooser {
 public:
  explicit KeyChooser(size_t string_count) : uses_(std::bit_ceil(4 * string_count)) {}

  // Returns the key and its offset.
  std::pair<GramKey, size_t> Choose(const MaskedString& string) {
    const FoldedShares& shares = LastingValue<MakeFoldedShares>();
    GramKey key = {0, KindOfKey(string.length())};
    std::pair<GramKey, size_t> best;
    std::pair<uint32_t, float> least = {std::numeric_limits<uint32_t>::max(), 0};
    for (size_t end = 1; end <= string.length(); ++end) {
      key.bytes = key.bytes >> 8 | uint64_t{FoldByte(string.Value(end - 1))}
                                       << (8 * (key.length() - 1));
      if (end < key.length()) continue;
      std::pair<uint32_t, float> cost = {UsesOf(key), 1};
      for (size_t i = 0; i < key.length(); ++i) cost.second *= shares[key.At(i)];
      if (cost >= least) continue;
      least = cost;
      best = {key, end - key.length()};
    }
    ++UsesOf(best.first);
    return best;
  }

 private:
  uint32_t& UsesOf(GramKey key) {
    return uses_[(key.bytes * 0x9E3779B97F4A7C15 >> 32) & (uses_.size() - 1)];
  }

  std::vector<uint32_t> uses_;  // By hash.
};

// Keys that are alike share a bucket. A short one lets anything pass beyond its end, so it has its
// own if there are enough.
GramFilter BucketsFor(std::vector<GramKey> keys) {
  const auto order = [](GramKey key) {
    return std::tuple(std::min(key.length(), GramFilter::kProbes), key.At(0), key.At(1), key.At(2));
  };
  std::ranges::sort(keys, {}, order);
  GramFilter filter;
  for (size_t i = 0; i < keys.size(); ++i)
    filter.AddToBucket(keys[i], i * GramFilter::kBuckets / keys.size());
  return filter;
}

// The share of the positions in a usual text that pass the buckets.
double PassingShare(const GramFilter& filter) {
  const FoldedShares& shares = LastingValue<MakeFoldedShares>();
  std::array<double, GramFilter::kBuckets> chances;
  chances.fill(1);
  for (const GramFilter::Nibbles& probe : filter.probes) {
    std::array<double, GramFilter::kBuckets> passed = {};
    for (unsigned byte = 0; byte < shares.size(); ++byte) {
      for (unsigned buckets = probe.Both(byte); buckets != 0; buckets &= buckets - 1)
        passed[std::countr_zero(buckets)] += shares[byte];
    }
    for (size_t i = 0; i < chances.size(); ++i) chances[i] *= passed[i];
  }
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

}  // namespace

Dictionary::Dictionary(const IdVector<StringId, MaskedString>& strings, VectorTarget target,
                       const Tuning& tuning)
    : kernel_(ChooseGramKernel(target)) {
  if (strings.empty()) return;
  entries_.reserve(strings.size());
  KeyChooser chooser(strings.size());
  for (const MaskedString& string : strings) {
    const auto [key, offset] = chooser.Choose(string);
    Add(string, key, offset);
  }
  FitFilter(tuning);
  IndexKeys();
}

void Dictionary::Add(const MaskedString& string, GramKey key, size_t key_offset) {
  entries_.push_back({key.bytes, static_cast<StringId>(entries_.size()),
                      static_cast<uint32_t>(words_.size()), key.kind,
                      static_cast<uint8_t>(key_offset), static_cast<uint8_t>(string.length())});
  for (size_t i = 0; i < string.length(); ++i) {
    if (i % 8 == 0) words_.emplace_back();
    words_.back().values |= uint64_t{string.Value(i)} << (i % 8 * 8);
    words_.back().masks |= uint64_t{string.Mask(i)} << (i % 8 * 8);
    all_bytes_.Add(FoldByte(string.Value(i)));
  }
  first_bytes_.Add(FoldByte(string.Value(0)));
  last_key_offset_ = std::max(last_key_offset_, key_offset);
  longest_ = std::max(longest_, string.length());
}

// The buckets take all keys if they can, or else those of up to three bytes, or else up to two.
void Dictionary::FitFilter(const Tuning& tuning) {
  size_t bucketed_length = 0;
  for (const size_t length : {8, 3, 2}) {
    std::vector<GramKey> keys;
    for (const Entry& entry : entries_) {
      if (kKeyLengths[entry.kind] <= length) keys.push_back({entry.key, entry.kind});
    }
    if (length > 2 && keys.size() > tuning.bucketed_keys) continue;
    const bool is_all = keys.size() == entries_.size();
    filter_ = BucketsFor(std::move(keys));
    bucketed_length = length;
    if (length > 2 && filter_.has_buckets && PassingShare(filter_) > tuning.bucket_share) continue;
    if (is_all) return;
    break;
  }
  const auto log_count = static_cast<int>(std::bit_width(entries_.size()));
  filter_.ReserveHashes(std::max(std::min(log_count + kLogGramsPerKey, kLogCachedGrams),
                                 std::min(log_count + kLeastLogGramsPerKey, kMaxLogGrams)));
  for (const Entry& entry : entries_) {
    if (kKeyLengths[entry.kind] > bucketed_length) filter_.AddHashed({entry.key, entry.kind});
  }
}

void Dictionary::IndexKeys() {
  const size_t slot_count = std::bit_ceil(kSlotsPerKey * entries_.size());
  slot_shift_ = 64 - std::countr_zero(slot_count);
  const auto slot_of = [&](const Entry& entry) { return SlotOf({entry.key, entry.kind}); };
  slot_starts_.resize(slot_count + 1);
  for (const Entry& entry : entries_) ++slot_starts_[slot_of(entry)];
  std::partial_sum(slot_starts_.begin(), slot_starts_.end(), slot_starts_.begin());
  std::vector<Entry> sorted(entries_.size());
  for (const Entry& entry : entries_) sorted[--slot_starts_[slot_of(entry)]] = entry;
  entries_ = std::move(sorted);
}

inline bool Dictionary::Occurs(const Entry& entry, const uint8_t* text, size_t size) const {
  if (size < entry.length) return false;
  const Word* word = &words_[entry.first_word];
  for (size_t at = 0; at < entry.length; at += 8, ++word) {
    uint64_t bytes = 0;
    if (size - at >= 8) [[likely]] {
      std::memcpy(&bytes, text + at, 8);
    } else {
      for (size_t i = at; i < size; ++i) bytes |= uint64_t{text[i]} << (8 * (i - at));
    }
    if ((bytes & word->masks) != word->values) return false;
  }
  return true;
}

inline void Dictionary::LookUp(GramKey key, size_t at, const ScanRange& range,
                               std::vector<StringHit>& hits) const {
  const size_t slot = SlotOf(key);
  for (size_t i = slot_starts_[slot]; i < slot_starts_[slot + 1]; ++i) {
    const Entry& entry = entries_[i];
    const size_t begin = at - entry.key_offset;
    if (entry.key != key.bytes || entry.kind != key.kind ||
        begin - range.at >= range.stop - range.at ||
        !Occurs(entry, range.text + begin, range.end - begin)) {
      continue;
    }
    // Keys come in order, so a string is never far from its place.
    size_t place = hits.size();
    hits.emplace_back();
    for (; place > 0 && hits[place - 1].at > begin; --place) hits[place] = hits[place - 1];
    hits[place] = {begin, entry.string, entry.length};
  }
}

void Dictionary::Find(const ScanRange& range, std::vector<StringHit>& hits) const {
  hits.clear();
  if (entries_.empty()) return;
  const size_t stop = std::min(range.stop + last_key_offset_, range.end);
  GramTile tile;
  for (size_t first = range.at; first < stop; first += GramTile::kSize) {
    const size_t count = std::min(stop - first, GramTile::kSize);
    kernel_(filter_, range.text + first, count, range.end - first, tile);
    for (size_t block = 0; block < count; block += GramTile::kBlockSize) {
      for (uint64_t bits = tile.passed[block / GramTile::kBlockSize]; bits != 0; bits &= bits - 1) {
        const size_t at = block + static_cast<size_t>(std::countr_zero(bits));
        uint64_t bytes = 0;
        std::memcpy(&bytes, &tile.folded[at], sizeof(bytes));
        for (unsigned kinds = tile.lengths[at]; kinds != 0; kinds &= kinds - 1) {
          const auto kind = static_cast<uint8_t>(std::countr_zero(kinds));
          LookUp({bytes & ~uint64_t{0} >> (64 - 8 * kKeyLengths[kind]), kind}, first + at, range,
                 hits);
        }
      }
    }
  }
}

size_t Dictionary::FirstDoubt(std::string_view text) const {
  size_t doubt = text.size();
  for (size_t at = text.size(); at > 0 && text.size() - at + 1 < longest_; --at) {
    const uint8_t byte = FoldByte(static_cast<uint8_t>(text[at - 1]));
    if (!all_bytes_.Contains(byte)) break;
    if (first_bytes_.Contains(byte)) doubt = at - 1;
  }
  return doubt;
}

size_t Dictionary::HeapBytes() const {
  return ReservedBytes(filter_.grams, entries_, slot_starts_, words_);
}

}  // namespace nerode::internal
