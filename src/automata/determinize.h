// The subset construction.

#ifndef NERODE_AUTOMATA_DETERMINIZE_H_
#define NERODE_AUTOMATA_DETERMINIZE_H_

#include <string>

#include "absl/status/statusor.h"
#include "automata/subset_space.h"
#include "nerode/automata.h"

namespace nerode::internal {

// As Determinize, which uses SubsetStyle::kTextbook. With kLean, the states get no names.
// They are numbered breadth first.
absl::StatusOr<Dfa> ConstructSubsets(const Nfa& nfa, SubsetStyle style, const Budget& budget,
                                     std::string* steps = nullptr);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_DETERMINIZE_H_
