// Writes out the strings with which the matches of a sequence of expressions begin.

#ifndef NERODE_FILTER_SPELLER_H_
#define NERODE_FILTER_SPELLER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/id.h"
#include "base/tuning.h"
#include "filter/dictionary.h"
#include "nerode/options.h"
#include "syntax/expr.h"

namespace nerode::internal {

// An expression, from `min` to `max` times.
struct CountedExpr {
  bool IsOnce() const { return min == 1 && max == 1; }

  ExprId expr;
  uint32_t min = 1;
  uint32_t max = 1;
  bool greedy = true;
};

struct SpeltString {
  MaskedString bytes;
  double chance = 1;    // That it begins at a given place in a usual text.
  bool is_open = true;  // It has not been cut short.
  // Whatever fits it is what its characters match. Assertions are not looked at.
  bool is_exact = true;
};

using SpeltStrings = std::vector<SpeltString>;

class Speller {
 public:
  Speller(const ExprPool& pool, Encoding encoding, const Tuning& tuning)
      : pool_(pool), encoding_(encoding), tuning_(tuning), variants_(pool.sets().size()) {}

  // Bounds the time of the calls that follow. Once it is spent, the strings are empty.
  void AllowWork(size_t work) { work_left_ = work; }

  // Every match begins with one of the strings. Unless they are wanted `whole`, they stop
  // multiplying once they are long enough to be rare.
  SpeltStrings Spell(std::span<const CountedExpr> items, bool whole);

  // Whether it is one character, in any case, or hardly more.
  bool IsLetter(const CountedExpr& item);

 private:
  const SpeltStrings& VariantsOf(ExprId chars);
  size_t RoomFor(const SpeltStrings& strings, size_t ways) const;
  void Extend(SpeltStrings& strings, const CountedExpr& item, size_t depth);
  void Extend(SpeltStrings& strings, ExprId id, size_t depth);
  void ExtendByChars(SpeltStrings& strings, ExprId chars);
  template <typename Way>
  void ExtendByAny(SpeltStrings& strings, size_t ways, Way extend);

  const ExprPool& pool_;
  const Encoding encoding_;
  const Tuning& tuning_;
  // Of each set that has been met: its characters. A large set has one string, which is closed.
  IdVector<CharSetId, std::optional<SpeltStrings>> variants_;
  size_t work_left_ = 0;
  bool whole_ = false;
};

}  // namespace nerode::internal

#endif  // NERODE_FILTER_SPELLER_H_
