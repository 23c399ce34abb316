// Reads automata from text, and writes them as tables, diagrams and C code. docs/automata.md
// describes the formats.
//
//   absl::StatusOr<nerode::Nfa> nfa = nerode::ParseTable("    0 1\n->p p q\n *q q p");
//   if (nfa.ok()) std::cout << nerode::ToDot(*nfa);

#ifndef NERODE_AUTOMATA_TEXT_H_
#define NERODE_AUTOMATA_TEXT_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_values.h"

namespace nerode {

// The readers take UTF-8. An error gives `file_name`, the line and the cause.

// Reads a transition table, and keeps the names of its states.
absl::StatusOr<Nfa> ParseTable(std::string_view text, std::string_view file_name = "table");

// Reads one word a line into a prefix tree. Blank lines are skipped.
absl::StatusOr<Dfa> ParseWordList(std::string_view text, std::string_view file_name = "word list");

// Whether `text` is meant for Grammar::Parse rather than for ParseTable.
bool LooksLikeGrammar(std::string_view text);

// Whether `text` is JFLAP's XML, which only the program reads. No writer here gives such a text.
bool LooksLikeJflap(std::string_view text);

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

struct ReadOptions {
  std::string file_name = "text";
  // Where a sign is either a plain symbol or a course's notation, as `/` is in a grammar, take it
  // as notation. Otherwise it is a symbol, with a warning.
  bool course_notation = false;
  // The text is in the AT&T format, even if it is too short to show that.
  bool is_att = false;
};

struct ParsedLanguage {
  Nfa nfa;
  std::optional<Grammar> grammar;  // If the text is one.
  // What may have been meant otherwise than it was read, each with the file and the line.
  std::vector<std::string> warnings;
};

// Reads a table, a grammar, a list of transitions, AT&T text or DOT, whichever `text` is.
// ParseTable and Grammar::Parse read their formats alike, but give no warnings.
absl::StatusOr<ParsedLanguage> ParseLanguage(std::string_view text,
                                             const ReadOptions& options = {});

// Reads an alphabet as a course writes it: `{a, b}`, `0,1`, `a-z0-9` or `0, 1, ..., 9`. In any
// other text, each character is a symbol.
SymbolSet ParseAlphabet(std::string_view text);

// Returns the transition table as CSV, in which no cell is a formula to a spreadsheet.
std::string ToCsv(const Nfa& nfa);

// Returns the AT&T text of foma and OpenFst, and the table of symbols that OpenFst needs with it.
// They fail past a million moves, and for a tab, a line end or NUL as a symbol.
absl::StatusOr<std::string> ToAtt(const Nfa& nfa);
absl::StatusOr<std::string> ToAttSymbols(const Nfa& nfa);

// Returns a state diagram for LaTeX, with TikZ's library `automata`. Refuses more than 200 states.
absl::StatusOr<std::string> ToTikz(const Nfa& nfa);

}  // namespace nerode

#endif  // NERODE_AUTOMATA_TEXT_H_
