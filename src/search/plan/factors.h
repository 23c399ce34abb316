// Chooses factors: strings of byte sets of which every match holds at least one.

#ifndef NERODE_SEARCH_PLAN_FACTORS_H_
#define NERODE_SEARCH_PLAN_FACTORS_H_

#include <limits>
#include <vector>

#include "nfa/nfa.h"
#include "search/plan/byte_view.h"
#include "search/plan/heads.h"
#include "search/plan/reach.h"
#include "search/program.h"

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
Cut ChooseFactors(const Program& program, const ByteView& view, ByteSetPool& sets);

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PLAN_FACTORS_H_
