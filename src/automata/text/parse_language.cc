// Tells which format a text is in, and calls its reader.

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/text/lines.h"
#include "automata/text/readers.h"
#include "automata/text/table_cells.h"
#include "nerode/automata_grammar.h"
#include "nerode/automata_text.h"

namespace nerode {
namespace internal {
namespace {

absl::StatusOr<ParsedLanguage> AsLanguage(const absl::StatusOr<Nfa>& nfa) {
  if (!nfa.ok()) return nfa.status();
  return ParsedLanguage{*nfa};
}

// A table, a grammar or a list of transitions. Where none reads, the error is the likeliest one's.
absl::StatusOr<ParsedLanguage> ReadLines(std::string_view text, Reading& reading) {
  const std::vector<Line> lines = ContentLines(text);
  const bool has_plain_rule = LooksLikeGrammar(text);
  absl::StatusOr<ParsedLanguage> table;
  if (!has_plain_rule) {
    table = AsLanguage(ReadTable(lines, reading));
    if (table.ok()) return table;
  }
  const ListEvidence evidence = EvidenceOfList(lines);
  if (evidence == ListEvidence::kCertain) return AsLanguage(ReadTransitionList(lines, reading));
  if (std::ranges::any_of(lines, IsStartRow, &Line::text)) return table;
  if (has_plain_rule || HasRule(lines)) {
    absl::StatusOr<ParsedLanguage> grammar = ReadGrammar(lines, reading);
    if (evidence != ListEvidence::kLikely) return grammar;
    if (!grammar.ok()) return AsLanguage(ReadTransitionList(lines, reading));
    reading.Warn(lines.front().number,
                 "the file is read as a grammar; a list of moves needs a line such as `F = {q}`");
    return grammar;
  }
  if (evidence == ListEvidence::kNone) return table;
  absl::StatusOr<ParsedLanguage> list = AsLanguage(ReadTransitionList(lines, reading));
  if (list.ok()) return list;
  return absl::InvalidArgumentError("as a table, " + std::string(table.status().message()) +
                                    "\nas a list of moves, " +
                                    std::string(list.status().message()));
}

}  // namespace
}  // namespace internal

using internal::CheckEncoding;
using internal::ContentLines;
using internal::Reading;

absl::StatusOr<ParsedLanguage> ParseLanguage(std::string_view text, const ReadOptions& options) {
  if (absl::Status status = CheckEncoding(text, options.file_name); !status.ok()) return status;
  Reading reading = {options.file_name, options.course_notation};
  absl::StatusOr<ParsedLanguage> language;
  if (options.is_att || internal::LooksLikeAtt(text)) {
    language = internal::AsLanguage(internal::ReadAtt(text, reading));
  } else if (internal::LooksLikeDot(text)) {
    language = internal::AsLanguage(internal::ReadDot(text, reading));
  } else {
    language = internal::ReadLines(text, reading);
  }
  if (language.ok()) language->warnings = std::move(reading.warnings);
  return language;
}

absl::StatusOr<Nfa> ParseTable(std::string_view text, std::string_view file_name) {
  if (absl::Status status = CheckEncoding(text, file_name); !status.ok()) return status;
  Reading reading = {file_name};
  return internal::ReadTable(ContentLines(text), reading);
}

absl::StatusOr<Grammar> Grammar::Parse(std::string_view text, std::string_view file_name) {
  if (absl::Status status = CheckEncoding(text, file_name); !status.ok()) return status;
  Reading reading = {file_name};
  absl::StatusOr<ParsedLanguage> language = internal::ReadGrammar(ContentLines(text), reading);
  if (!language.ok()) return language.status();
  return *std::move(language->grammar);
}

}  // namespace nerode
