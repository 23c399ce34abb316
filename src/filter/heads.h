// The few strings of byte sets with which the rest of a match must begin.

#ifndef NERODE_FILTER_HEADS_H_
#define NERODE_FILTER_HEADS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/byte_set.h"
#include "base/hash_map.h"
#include "base/id.h"
#include "compile/byte_view.h"
#include "filter/frequencies.h"
#include "scan/string_index.h"

namespace nerode::internal {

// Gives each distinct set an id, and remembers how common it is.
class ByteSetPool {
 public:
  explicit ByteSetPool(const Frequencies& frequencies) : frequencies_(&frequencies) {
    sets_.reserve(kFewSets);
    rates_.reserve(kFewSets);
  }

  ByteSetId Intern(const ByteSet& set);

  const Frequencies& frequencies() const { return *frequencies_; }
  const IdVector<ByteSetId, ByteSet>& sets() const { return sets_; }
  // Beyond its end, a string allows any byte.
  const ByteSet& SetAt(const SetString& string, size_t offset) const {
    static constexpr ByteSet kAny = ByteSet::Between(0, 0xFF);
    return offset < string.length ? sets_[string.sets[offset]] : kAny;
  }
  double Share(ByteSetId id) const { return rates_[id].share; }
  double Chance(ByteSetId id) const { return rates_[id].chance_in_context; }
  double Ceiling(ByteSetId id) const { return rates_[id].ceiling; }

 private:
  // So many are quicker to go through than to hash.
  static constexpr size_t kFewSets = 32;

  struct Rates {
    double share;
    double chance_in_context;
    double ceiling;
  };

  const Frequencies* frequencies_;
  IdVector<ByteSetId, ByteSet> sets_;
  IdVector<ByteSetId, Rates> rates_;
  HashMap<ByteSet, ByteSetId> later_ids_;
};

struct Head {
  SetString string;
  bool complete = false;  // Whatever the string matches is the whole rest of a match.
};

// Built from right to left. Complete heads stay in the pattern's order of preference. Whenever
// there would be too many, they are made shorter or less exact.
class Heads {
 public:
  // Nothing is left to match.
  static Heads AtEnd() { return Heads({{.string = {}, .complete = true}}); }
  // Anything may follow.
  static Heads Unknown() { return Heads({Head()}); }
  // Nothing can match.
  static Heads None() { return Heads({}); }

  std::span<const Head> list() const { return list_; }

  // A character with one of these spellings comes first.
  void Prepend(std::span<const Spelling> spellings, ByteSetPool& pool);

  // `others` are less preferred alternatives.
  void Add(const Heads& others, ByteSetPool& pool);

  // Cutting the heads to more than this would leave them as many.
  uint32_t LongestMergingCut() const;

  // Cuts every head to at most `length`, and drops those that then add nothing.
  void Truncate(uint32_t length);

 private:
  explicit Heads(std::vector<Head> list) : list_(std::move(list)) {}

  void KeepFew(ByteSetPool& pool);

  std::vector<Head> list_;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_HEADS_H_
