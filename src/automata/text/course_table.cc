// Reads tables as courses write them, by rewriting their lines to the plain notation.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "automata/text/declarations.h"
#include "automata/text/labels.h"
#include "automata/text/readers.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"
#include "automata/text/table_reader.h"

namespace nerode::internal {
namespace {

constexpr std::string_view kBetweenCells = " \t|,;";

// Whether `word` only says what a column is for, as "Present" and "State/Input" do.
bool IsHeading(std::string_view word) {
  constexpr std::string_view kHeadings =
      " present current next state states input inputs symbol symbols for on with when ps ns ";
  const std::vector<std::string_view> parts = Fields(word, "/\\:()\"");
  return !parts.empty() && std::ranges::all_of(parts, [&](std::string_view part) {
    return kHeadings.find(' ' + absl::AsciiStrToLower(std::string(part)) + ' ') != kHeadings.npos;
  });
}

// Leaves just the symbols of "Next state for input 0", "x = 0", "δ(q, 0)" and "'0'", and writes
// "0-9" as a class.
std::string WithoutHeadings(const std::string& line) {
  const std::string text = absl::StrReplaceAll(line, {{" = ", "="}});
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    size_t length = std::max<size_t>(1, std::min(rest.find_first_of(kBetweenCells), rest.size()));
    std::string_view word = rest.substr(0, length);
    if (word.starts_with("δ(") && rest.find(')') != rest.npos) {
      length = rest.find(')') + 1;
      word = rest.substr(0, length - 1);
      word = Trimmed(word.substr(word.find(',') + 1));
    } else if (const size_t equals = word.find('=');
               equals != word.npos && equals > 0 && equals + 1 < length && word[0] != '[') {
      word.remove_prefix(equals + 1);
    }
    if (word.size() > 2) word = Within(word, '\'', '\'').value_or(word);
    std::vector<CharRange> ranges;
    if (std::string_view after = word; TakeRange(after, ranges) && after.empty()) {
      result += ClassText(CharSet(std::move(ranges)));
    } else if (!IsHeading(word)) {
      result += word;
    }
    rest.remove_prefix(length);
  }
  return result;
}

// The first word of a row, after any marks.
std::string_view NameInRow(std::string_view line) {
  for (const std::string_view word : SplitOutsideBrackets(line, kBetweenCells)) {
    if (const std::string_view name = SplitRow(word, kBlanks).name; !name.empty()) return name;
  }
  return {};
}

// Writes `*q` for a row's `(q)` or `((q))`, which stand for the circles of a diagram.
void MarkIfCircled(std::string& line) {
  const std::string_view name = NameInRow(line);
  const std::optional<std::string_view> inner = Within(name, '(', ')');
  if (!inner || inner->find(',') != name.npos) return;
  line.replace(name.data() - line.data(), name.size(),
               '*' + std::string(Within(*inner, '(', ')').value_or(*inner)));
}

// Puts the mark on the row that a declaration names as the start.
void MarkStart(const std::vector<Declaration>& declarations, std::vector<Line>& lines) {
  if (std::ranges::any_of(lines, IsStartRow, &Line::text)) return;
  for (const bool placeholder : {false, true}) {
    for (const Declaration& each : declarations) {
      if (each.kind != Declaration::Kind::kStart || each.may_be_a_placeholder != placeholder)
        continue;
      for (size_t i = lines.size(); !each.values.empty() && i-- > 1;) {
        const std::string_view name = NameInRow(lines[i].text);
        if (name != each.values.front()) continue;
        lines[i].text.insert(name.data() - lines[i].text.data(), "->");
        return;
      }
    }
  }
}

// Bars that only part the names from the cells count as blanks, since no cell can then be empty.
absl::StatusOr<Table> ReadWithAnyBars(std::vector<Line> lines, const Reading& reading) {
  std::erase_if(lines, [](const Line& line) { return IsDecoration(line.text); });
  absl::StatusOr<Table> table = ReadPlainTable(lines, reading);
  const auto has_more_bars = [](const Line& line) {
    return Fields(Trimmed(line.text), "|").size() > 2;
  };
  if (table.ok() || std::ranges::any_of(lines, has_more_bars)) return table;
  for (Line& line : lines) absl::StrReplaceAll({{"\\|", "\\|"}, {"|", " "}}, &line.text);
  return ReadPlainTable(lines, reading);
}

// Whether `line` has only the characters that draw boxes.
bool IsBoxRule(std::string_view line) {
  for (line = Trimmed(line); line.starts_with("\xE2\x94") || line.starts_with("\xE2\x95");) {
    line = Trimmed(line.substr(3));
  }
  return line.empty();
}

absl::StatusOr<Table> ReadCourseTable(std::vector<Line> lines,
                                      const std::vector<Declaration>& declarations,
                                      const Reading& reading) {
  for (Line& line : lines) {
    line.text =
        IsBoxRule(line.text)
            ? ""
            : absl::StrReplaceAll(std::string(BeforeSlashes(line.text)),
                                  {{"│", "|"}, {"║", "|"}, {"｜", "|"}, {"←", "*"}, {"↔", "->*"}});
  }
  std::erase_if(lines, [](const Line& line) { return IsDecoration(line.text); });
  MarkStart(declarations, lines);
  for (Line& line : lines) MarkIfCircled(line.text);
  // A row may have a name such as "on", so no more lines lose their headings than must.
  constexpr size_t kMostLinesOfHeadings = 8;
  absl::StatusOr<Table> table = ReadWithAnyBars(lines, reading);
  for (size_t i = 0; !table.ok() && i < std::min(lines.size(), kMostLinesOfHeadings); ++i) {
    if (IsStartRow(lines[i].text)) break;
    std::string text = WithoutHeadings(lines[i].text);
    if (text == lines[i].text) continue;
    lines[i].text = std::move(text);
    table = ReadWithAnyBars(lines, reading);
  }
  return table;
}

// `lines` are those that were given to the reader.
Nfa FinishTable(Table table, const std::vector<Line>& lines, Reading& reading) {
  const auto is_name = [&](std::string_view word) { return table.draft.Find(word).has_value(); };
  for (const Line& line : lines) {
    if (line.number >= table.header_line) break;
    if (Trimmed(line.text).starts_with("//") || !CouldCarryMeaning(line.text, is_name)) continue;
    reading.Warn(line.number, kTakenAsTitle);
  }
  if (!table.draft.knows_accepting() && table.draft.size() > 1) {
    reading.Warn(table.header_line, "no row is marked with * as accepting, so no word is accepted");
  }
  return std::move(table.draft).Build(reading);
}

}  // namespace

absl::StatusOr<Nfa> ReadTable(std::vector<Line> lines, Reading& reading) {
  std::erase_if(lines, [](const Line& line) { return IsDecoration(line.text); });
  absl::StatusOr<Table> plain = ReadPlainTable(lines, reading);
  std::vector<Line> others;
  std::vector<Declaration> declarations;
  for (const Line& line : lines) {
    const bool was_read = plain.ok() && line.number >= plain->header_line;
    const bool may_declare = !was_read || line.text.find(':') != std::string::npos;
    const std::vector<Declaration> found =
        may_declare ? ReadDeclarations(line) : std::vector<Declaration>();
    // "States a b" is a header.
    if (found.empty() ||
        (found[0].form == Declaration::Form::kBare && found[0].kind < Declaration::Kind::kStart)) {
      others.push_back(line);
    } else {
      declarations.insert(declarations.end(), found.begin(), found.end());
    }
  }
  if (plain.ok() && declarations.empty()) return FinishTable(*std::move(plain), lines, reading);

  absl::StatusOr<Table> table = ReadPlainTable(others, reading);
  if (!table.ok()) table = ReadCourseTable(others, declarations, reading);
  if (table.ok()) {
    if (absl::Status status = table->draft.Declare(declarations, reading); !status.ok())
      table = status;
  }
  if (table.ok()) return FinishTable(*std::move(table), others, reading);
  if (!plain.ok()) return table.status();
  // What looked like a declaration may be a title, or the header.
  if (declarations.back().line > plain->header_line) return table.status();
  if (declarations.front().line < plain->header_line) {
    reading.warnings.push_back(std::string(table.status().message()) +
                               "; the lines above the table are ignored");
  }
  return FinishTable(*std::move(plain), others, reading);
}

}  // namespace nerode::internal
