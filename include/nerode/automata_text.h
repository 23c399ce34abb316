// Reads automata from text, and writes them as tables, diagrams and C code. docs/automata.md
// describes the formats.
//
//   absl::StatusOr<nerode::Nfa> nfa = nerode::ParseTable("    0 1\n->p p q\n *q q p");
//   if (nfa.ok()) std::cout << nerode::ToDot(*nfa);

#ifndef NERODE_AUTOMATA_TEXT_H_
#define NERODE_AUTOMATA_TEXT_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "nerode/automata_values.h"

namespace nerode {

// The readers take UTF-8. An error gives `file_name`, the line and the cause.

// Reads a transition table, and keeps the names of its states.
absl::StatusOr<Nfa> ParseTable(std::string_view text, std::string_view file_name = "table");

// Reads one word a line into a prefix tree. Blank lines are skipped.
absl::StatusOr<Dfa> ParseWordList(std::string_view text, std::string_view file_name = "word list");

// Whether `text` is meant for Grammar::Parse rather than for ParseTable.
bool LooksLikeGrammar(std::string_view text);

// Returns a table that ParseTable reads back. If a name would not read back, states are numbered.
std::string ToTable(const Nfa& nfa);

// Returns a state diagram in Graphviz's language.
std::string ToDot(const Nfa& nfa);

// Returns the diagram as a picture, by running Graphviz's `dot`, which must be on the PATH.
// Refuses more than 400 states and arrows together.
absl::StatusOr<std::string> ToSvg(const Nfa& nfa);

// Returns C99 source for `int function_name(const char *text, size_t length)`, which tells whether
// `dfa` accepts the text. Each state is a label. Fails if the name is not an identifier.
absl::StatusOr<std::string> ToCFunction(const Dfa& dfa, std::string_view function_name = "accepts");

}  // namespace nerode

#endif  // NERODE_AUTOMATA_TEXT_H_
