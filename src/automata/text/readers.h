// The reader of each format, and how to tell it from the others.

#ifndef NERODE_AUTOMATA_TEXT_READERS_H_
#define NERODE_AUTOMATA_TEXT_READERS_H_

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "automata/text/lines.h"
#include "nerode/automata_text.h"

namespace nerode::internal {

// A table, in the plain notation or a course's.
absl::StatusOr<Nfa> ReadTable(std::vector<Line> lines, Reading& reading);

// A grammar, in the plain notation or a course's. The warnings are left in `reading`.
absl::StatusOr<ParsedLanguage> ReadGrammar(const std::vector<Line>& lines, Reading& reading);
// Whether some line is a rule with any arrow, or one such as `S = aS | b`.
bool HasRule(const std::vector<Line>& lines);

// What the lines show of a list of transitions.
enum class ListEvidence {
  kNone,
  kPossible,  // Some line could be a move.
  kLikely,    // Every line with an arrow is a move.
  kCertain,   // There is a `δ(p, a) = q`, or a move with an arrow beside the accepting states.
};
ListEvidence EvidenceOfList(const std::vector<Line>& lines);
absl::StatusOr<Nfa> ReadTransitionList(const std::vector<Line>& lines, Reading& reading);

bool LooksLikeAtt(std::string_view text);
absl::StatusOr<Nfa> ReadAtt(std::string_view text, Reading& reading);

bool LooksLikeDot(std::string_view text);
absl::StatusOr<Nfa> ReadDot(std::string_view text, Reading& reading);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_READERS_H_
