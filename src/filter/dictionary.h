// Finds every occurrence of any number of strings in one pass.
//
// Each string has a key: the rarest few of its bytes. The kernel of scan/gram_scan.h proposes
// places for keys, a sieve of hashes drops most that are false, and the strings that have the
// others are compared.

#ifndef NERODE_FILTER_DICTIONARY_H_
#define NERODE_FILTER_DICTIONARY_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/byte_set.h"
#include "base/heap_bytes.h"
#include "base/id.h"
#include "base/tuning.h"
#include "scan/gram_scan.h"
#include "scan/hits.h"
#include "scan/string_index.h"

namespace nerode::internal {

// A byte of the text fits if it has the value in the bits of the mask. A mask leaves out only bits
// that FoldByte drops.
class MaskedString {
 public:
  static constexpr size_t kMaxLength = 64;

  size_t length() const { return pairs_.size() / 2; }
  uint8_t Value(size_t at) const { return static_cast<uint8_t>(pairs_[2 * at]); }
  uint8_t Mask(size_t at) const { return static_cast<uint8_t>(pairs_[2 * at + 1]); }

  void Append(uint8_t value, uint8_t mask) {
    pairs_ += static_cast<char>(value & mask);
    pairs_ += static_cast<char>(mask);
  }
  void Append(const MaskedString& other) { pairs_ += other.pairs_; }

  friend bool operator==(const MaskedString&, const MaskedString&) = default;

  template <typename H>
  friend H AbslHashValue(H state, const MaskedString& string) {
    return H::combine(std::move(state), string.pairs_);
  }

 private:
  std::string pairs_;
};

// A place among a dictionary's entries, of which each string has one.
enum class EntryId : uint32_t {};

struct StringHit {
  size_t at;
  StringId string;
  EntryId entry;
};

class Dictionary {
 public:
  // One search's view of the dictionary, without the strings that it has done with.
  struct Retired {
    void Clear() { sieve.clear(); }
    size_t HeapBytes() const { return ReservedBytes(sieve) + has.capacity() / 8; }

    std::vector<uint64_t> sieve;  // Empty while there are none.
    std::vector<bool> has;        // For each entry.
  };

  Dictionary() = default;
  // No string is empty, or longer than MaskedString::kMaxLength.
  Dictionary(const IdVector<StringId, MaskedString>& strings, VectorTarget target,
             const Tuning& tuning);

  size_t size() const { return entries_.size(); }
  const GramFilter& filter() const { return filter_; }
  size_t LengthOf(const StringHit& hit) const { return entries_[hit.entry].length; }

  // Sets `hits` to the occurrences that begin in the range, in the order of their places. Those of
  // retired strings are mostly left out.
  void Find(const ScanRange& range, const Retired& retired, std::vector<StringHit>& hits) const;

  void Retire(EntryId entry, Retired& retired) const;

  // In a text that may go on: no string that begins before the result is cut off by its end.
  size_t FirstDoubt(std::string_view text) const;

  size_t HeapBytes() const;

 private:
  // Eight bytes of a string.
  struct Word {
    uint64_t values = 0;
    uint64_t masks = 0;
  };

  struct alignas(32) Entry {
    Word first;
    StringId string;
    uint32_t second_word;
    uint32_t hash;
    uint8_t kind;
    uint8_t key_offset;
    uint8_t length;
  };

  // A place in a tile where a key may be.
  struct Proposal {
    uint32_t hash;
    uint16_t at;
    uint8_t kind;
  };

  void Add(const MaskedString& string, GramKey key, size_t key_offset);
  void FitFilter(const std::vector<GramKey>& keys, const Tuning& tuning);
  void IndexKeys();
  uint32_t HashOf(GramKey key) const {
    return static_cast<uint32_t>((key.bytes + key.kind) * 0x9E3779B97F4A7C15 >> hash_shift_);
  }
  size_t Sift(const GramTile& tile, size_t count, const uint64_t* sieve, Proposal* out) const;
  bool Occurs(const Entry& entry, const uint8_t* text, size_t size) const;
  void LookUp(Proposal proposal, size_t at, const ScanRange& range,
              std::vector<StringHit>& hits) const;

  GramFilter filter_;
  GramKernel kernel_ = nullptr;
  int hash_shift_ = 0;
  std::vector<uint64_t> sieve_;        // A bit for each hash of a key.
  IdVector<EntryId, Entry> entries_;   // In the order of their slots. Some hashes share a slot.
  std::vector<uint32_t> slot_starts_;  // In `entries_`, and its size.
  std::vector<Word> words_;
  size_t last_key_offset_ = 0;
  size_t longest_ = 0;
  ByteSet first_bytes_;  // These two are folded.
  ByteSet all_bytes_;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_DICTIONARY_H_
