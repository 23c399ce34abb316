// Reads the rules of a grammar, in the plain notation and in the notations of courses.

#ifndef NERODE_AUTOMATA_TEXT_GRAMMAR_READER_H_
#define NERODE_AUTOMATA_TEXT_GRAMMAR_READER_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "automata/text/declarations.h"
#include "automata/text/lines.h"
#include "nerode/automata_grammar.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// What the lines that are no rules declare.
struct Vocabulary {
  std::vector<Declaration> starts;
  std::vector<std::string> nonterminals;
  std::optional<CharSet> terminals;
  size_t terminals_line = 0;
};

absl::StatusOr<Grammar> ReadPlainGrammar(const std::vector<Line>& lines,
                                         const Vocabulary& vocabulary, Reading& reading);

// A place where a course's reading differs from the plain one.
struct CourseNote {
  size_t line;
  std::string sign;
  std::string_view meaning;
  bool is_sure = true;  // No other reading is sensible, once the plain one has failed.
};

// A line, or a part of one. A title has no head.
struct RuleText {
  size_t line;
  std::string_view head;
  std::string_view body;
};

// Cuts `lines` into rules, without their numbers, comments and closing signs.
std::vector<RuleText> SplitIntoRules(const std::vector<Line>& lines,
                                     std::vector<CourseNote>& notes);

// Returns lines in the plain notation for what `lines` mean in a course's.
absl::StatusOr<std::vector<Line>> RewriteCourseGrammar(const std::vector<Line>& lines,
                                                       const Vocabulary& vocabulary,
                                                       const Reading& reading,
                                                       std::vector<CourseNote>& notes);

inline constexpr std::string_view kNonterminalWithNoRule = "a nonterminal with no rule";

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_GRAMMAR_READER_H_
