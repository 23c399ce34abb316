// Chooses factors: strings of byte sets of which every match holds at least one.

#ifndef NERODE_FILTER_FACTORS_H_
#define NERODE_FILTER_FACTORS_H_

#include <limits>
#include <vector>

#include "compile/byte_view.h"
#include "compile/compiled_pattern.h"
#include "filter/heads.h"
#include "filter/reach.h"
#include "nfa/nfa.h"

namespace nerode::internal {

struct Factor {
  bool IsWholeMatch() const { return head.complete && reach.max_bytes() == 0; }

  Head head;  // Never empty.
  Reach reach;
  PatternId pattern = {};
};

// Factors that between them cut every path through an expression. If each is a whole match, they
// are in the order of preference.
struct Cut {
  bool exists() const { return cost < std::numeric_limits<double>::infinity(); }
  IdVector<StringId, SetString> Strings() const;

  std::vector<Factor> factors;
  // Of what must be done where they occur, for each byte of the text.
  double cost = std::numeric_limits<double>::infinity();
};

// Returns the cheapest cut that it finds, wherever in each alternative that lies. Its work is
// bounded in proportion to the size of the patterns.
Cut ChooseFactors(const CompiledPattern& compiled, const ByteView& view, ByteSetPool& sets);

}  // namespace nerode::internal

#endif  // NERODE_FILTER_FACTORS_H_
