// The right side of a course's rule as a tree, and the plain rules that mean the same.

#ifndef NERODE_AUTOMATA_TEXT_RULE_PARTS_H_
#define NERODE_AUTOMATA_TEXT_RULE_PARTS_H_

#include <cstdint>
#include <set>
#include <string_view>
#include <vector>

#include "automata/text/grammar_reader.h"
#include "automata/text/lines.h"

namespace nerode::internal {

struct RulePart;
using PartSequence = std::vector<RulePart>;
using RuleBody = std::vector<PartSequence>;  // Its alternatives.

struct RulePart {
  enum class Kind : uint8_t { kTerminal, kNonterminal, kGroup };

  Kind kind = Kind::kTerminal;
  std::string_view text;  // In the plain notation.
  RuleBody alternatives;  // Of a group.
  bool repeats = false;
  bool at_least_once = false;
  bool needs_quotes = false;
};

// Returns `rules` in the plain notation, with `bodies` for their right sides. A group or a star
// becomes a nonterminal that is not among `names`, so the result grows in proportion to the text.
std::vector<Line> PlainRules(const std::vector<RuleText>& rules,
                             const std::vector<RuleBody>& bodies,
                             const std::set<std::string_view>& names);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_RULE_PARTS_H_
