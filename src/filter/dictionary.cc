#include "filter/dictionary.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <limits>
#include <numeric>
#include <span>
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

// The halves of bytes that a bucket lets through at each probe.
class BucketEstimate {
 public:
  BucketEstimate With(GramKey key) const {
    BucketEstimate wider = *this;
    wider.length_ = std::min(length_, key.length());
    wider.share_ = 1;
    for (size_t i = 0; i < wider.length_; ++i) {
      wider.lows_[i] |= 1U << (key.At(i) % 16);
      wider.highs_[i] |= 1U << (key.At(i) / 16);
      wider.share_ *= wider.ShareAt(i);
    }
    return wider;
  }

  // Of the positions in a usual text.
  double share() const { return share_; }

 private:
  double ShareAt(size_t probe) const {
    const FoldedShares& shares = LastingValue<MakeFoldedShares>();
    double sum = 0;
    for (unsigned highs = highs_[probe]; highs != 0; highs &= highs - 1) {
      for (unsigned lows = lows_[probe]; lows != 0; lows &= lows - 1)
        sum += shares[16 * std::countr_zero(highs) + std::countr_zero(lows)];
    }
    return sum;
  }

  std::array<uint16_t, GramFilter::kProbes> lows_ = {};
  std::array<uint16_t, GramFilter::kProbes> highs_ = {};
  size_t length_ = GramFilter::kProbes;  // Beyond it, anything passes.
  double share_ = 0;
};

// Puts each key in the bucket where it lets the least more through, the shortest
// first. Returns the share of the text that passes.
double FillBuckets(std::vector<GramKey> keys, GramFilter& filter) {
  std::ranges::sort(keys, {}, [](GramKey key) { return std::pair(key.length(), key.bytes); });
  filter = {};
  std::array<BucketEstimate, GramFilter::kBuckets> buckets;
  double share = 0;
  for (const GramKey key : keys) {
    std::array<double, GramFilter::kBuckets> growths = {};
    for (size_t i = 0; i < buckets.size(); ++i)
      growths[i] = buckets[i].With(key).share() - buckets[i].share();
    const auto best = static_cast<size_t>(std::ranges::min_element(growths) - growths.begin());
    buckets[best] = buckets[best].With(key);
    share += growths[best];
    filter.AddToBucket(key, best);
  }
  return share;
}

}  // namespace

Dictionary::Dictionary(const IdVector<StringId, MaskedString>& strings, VectorTarget target,
                       const Tuning& tuning)
    : kernel_(ChooseGramKernel(target)) {
  if (strings.empty()) return;
  const size_t hash_count =
      std::bit_ceil(std::min(kHashesPerKey * strings.size(), size_t{1} << 32));
  hash_shift_ = 64 - std::countr_zero(hash_count);
  sieve_.resize((hash_count + 63) / 64);
  slot_starts_.resize(hash_count / kHashesPerSlot + 1);
  entries_.reserve(strings.size());
  std::vector<GramKey> keys;
  KeyChooser chooser(strings.size());
  for (const MaskedString& string : strings) {
    const auto [key, offset] = chooser.Choose(string);
    keys.push_back(key);
    Add(string, key, offset);
  }
  FitFilter(keys, tuning);
  IndexKeys();
}

void Dictionary::Add(const MaskedString& string, GramKey key, size_t key_offset) {
  const uint32_t hash = HashOf(key);
  sieve_[hash / 64] |= uint64_t{1} << (hash % 64);
  Entry& entry = entries_.emplace_back(Entry{{},
                                             static_cast<StringId>(entries_.size()),
                                             static_cast<uint32_t>(words_.size()),
                                             hash,
                                             key.kind,
                                             static_cast<uint8_t>(key_offset),
                                             static_cast<uint8_t>(string.length())});
  for (size_t i = 0; i < string.length(); ++i) {
    if (i % 8 == 0 && i > 0) words_.emplace_back();
    Word& word = i < 8 ? entry.first : words_.back();
    word.values |= uint64_t{string.Value(i)} << (i % 8 * 8);
    word.masks |= uint64_t{string.Mask(i)} << (i % 8 * 8);
    all_bytes_.Add(FoldByte(string.Value(i)));
  }
  first_bytes_.Add(FoldByte(string.Value(0)));
  last_key_offset_ = std::max(last_key_offset_, key_offset);
  longest_ = std::max(longest_, string.length());
}

// The buckets take all keys if they can, or else the short ones.
void Dictionary::FitFilter(const std::vector<GramKey>& keys, const Tuning& tuning) {
  if (keys.size() <= tuning.bucketed_keys && FillBuckets(keys, filter_) <= tuning.bucket_share)
    return;
  const auto is_short = [](GramKey key) { return key.length() < 4; };
  std::vector<GramKey> shorts;
  std::ranges::copy_if(keys, std::back_inserter(shorts), is_short);
  if (FillBuckets(shorts, filter_) > tuning.short_share) {
    filter_.shorts.Resize(kLogShortGrams);
    for (const GramKey key : shorts) filter_.AddShort(key);
  }
  if (shorts.size() == keys.size()) return;
  // A sparse table has an entry for each byte that can follow a key of four.
  const auto fours = static_cast<size_t>(std::ranges::count(keys, 4, &GramKey::length));
  const size_t sparse_entries = 4 * keys.size() + 32 * fours;
  filter_.is_sparse = sparse_entries <= tuning.sparse_entries;
  const auto log_count =
      static_cast<int>(std::bit_width(filter_.is_sparse ? sparse_entries / 2 : keys.size()));
  filter_.grams.Resize(std::max(std::min(log_count + kLogGramsPerKey, kLogCachedGrams),
                                std::min(log_count + kLeastLogGramsPerKey, kMaxLogGrams)));
  for (const GramKey key : keys) {
    if (!is_short(key)) filter_.AddHashed(key);
  }
}

void Dictionary::IndexKeys() {
  for (const Entry& entry : entries_) ++slot_starts_[entry.hash / kHashesPerSlot];
  std::partial_sum(slot_starts_.begin(), slot_starts_.end(), slot_starts_.begin());
  IdVector<EntryId, Entry> sorted(entries_.size());
  for (const Entry& entry : entries_)
    sorted[EntryId{--slot_starts_[entry.hash / kHashesPerSlot]}] = entry;
  entries_ = std::move(sorted);
}

// Returns how many proposals pass the sieve. No branch depends on one of them.
inline size_t Dictionary::Sift(const GramTile& tile, size_t count, const uint64_t* sieve,
                               Proposal* out) const {
  static constexpr std::array<uint64_t, kKeyLengths.size()> kKeptBits = [] {
    std::array<uint64_t, kKeyLengths.size()> bits = {};
    for (size_t i = 0; i < bits.size(); ++i) bits[i] = ~uint64_t{0} >> (64 - 8 * kKeyLengths[i]);
    return bits;
  }();
  Proposal* next = out;
  for (size_t block = 0; block < count; block += GramTile::kBlockSize) {
    unsigned tried = 0;  // The lengths at the first position that is left.
    for (uint64_t left = tile.passed[block / GramTile::kBlockSize]; left != 0;) {
      const size_t at = block + static_cast<size_t>(std::countr_zero(left));
      const unsigned kinds = tile.lengths[at] & ~tried;
      const auto kind = static_cast<uint8_t>(std::countr_zero(kinds));
      uint64_t bytes = 0;
      std::memcpy(&bytes, &tile.folded[at], sizeof(bytes));
      const uint32_t hash = HashOf({bytes & kKeptBits[kind], kind});
      *next = {hash, static_cast<uint16_t>(at), kind};
      next += sieve[hash / 64] >> (hash % 64) & 1;
      if ((kinds & (kinds - 1)) == 0) [[likely]] {
        tried = 0;
        left &= left - 1;
      } else {
        tried |= 1U << kind;
      }
    }
  }
  return static_cast<size_t>(next - out);
}

inline bool Dictionary::Occurs(const Entry& entry, const uint8_t* text, size_t size) const {
  const auto fits = [&](const Word& word, size_t at) {
    uint64_t bytes = 0;
    if (size - at >= 8) [[likely]] {
      std::memcpy(&bytes, text + at, 8);
    } else {
      for (size_t i = at; i < size; ++i) bytes |= uint64_t{text[i]} << (8 * (i - at));
    }
    return (bytes & word.masks) == word.values;
  };
  if (size < entry.length || !fits(entry.first, 0)) return false;
  for (size_t at = 8; at < entry.length; at += 8) {
    if (!fits(words_[entry.second_word + at / 8 - 1], at)) return false;
  }
  return true;
}

inline void Dictionary::LookUp(Proposal proposal, size_t at, const ScanRange& range,
                               std::vector<StringHit>& hits) const {
  const size_t slot = proposal.hash / kHashesPerSlot;
  for (uint32_t i = slot_starts_[slot]; i < slot_starts_[slot + 1]; ++i) {
    const Entry& entry = entries_[EntryId{i}];
    const size_t begin = at - entry.key_offset;
    if (entry.kind != proposal.kind || begin - range.at >= range.stop - range.at ||
        !Occurs(entry, range.text + begin, range.end - begin)) {
      continue;
    }
    // Keys come in order, so a string is never far from its place.
    size_t place = hits.size();
    hits.emplace_back();
    for (; place > 0 && hits[place - 1].at > begin; --place) hits[place] = hits[place - 1];
    hits[place] = {begin, entry.string, EntryId{i}};
  }
}

void Dictionary::Find(const ScanRange& range, const Retired& retired,
                      std::vector<StringHit>& hits) const {
  hits.clear();
  if (entries_.empty()) return;
  const size_t stop = std::min(range.stop + last_key_offset_, range.end);
  const uint64_t* const sieve = (retired.sieve.empty() ? sieve_ : retired.sieve).data();
  GramTile tile;
  std::array<Proposal, GramTile::kSize * kKeyLengths.size()> proposals;
  for (size_t first = range.at; first < stop; first += GramTile::kSize) {
    const size_t count = std::min(stop - first, GramTile::kSize);
    kernel_(filter_, range.text + first, count, range.end - first, tile);
    const std::span sifted(proposals.data(), Sift(tile, count, sieve, proposals.data()));
    for (const Proposal proposal : sifted) LookUp(proposal, first + proposal.at, range, hits);
  }
}

void Dictionary::Retire(EntryId entry, Retired& retired) const {
  if (retired.sieve.empty()) {
    retired.has.assign(entries_.size(), false);
    retired.sieve = sieve_;
  }
  retired.has[Index(entry)] = true;
  const uint32_t hash = entries_[entry].hash;
  const size_t slot = hash / kHashesPerSlot;
  for (uint32_t i = slot_starts_[slot]; i < slot_starts_[slot + 1]; ++i) {
    if (entries_[EntryId{i}].hash == hash && !retired.has[i]) return;
  }
  retired.sieve[hash / 64] &= ~(uint64_t{1} << (hash % 64));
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
  return ReservedBytes(filter_.grams.entries, filter_.shorts.entries, sieve_, entries_,
                       slot_starts_, words_);
}

}  // namespace nerode::internal
