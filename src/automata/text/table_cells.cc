#include "automata/text/table_cells.h"

#include <algorithm>
#include <ranges>

#include "automata/text/lines.h"
#include "automata/text/symbol_text.h"

namespace nerode::internal {
namespace {

std::string_view Unquoted(std::string_view cell) {
  cell = Trimmed(cell);
  for (const std::string_view quote : {"\"", "`", "**"}) {
    if (cell.size() >= 2 * quote.size() && cell.starts_with(quote) && cell.ends_with(quote)) {
      cell = Trimmed(cell.substr(quote.size(), cell.size() - 2 * quote.size()));
    }
  }
  return cell;
}

bool TakeStartMark(std::string_view& text) {
  return TakeMark(text, {"->", "-->", "=>", ">", "→", "⟶", "⇒"});
}

// Notes the marks around `cell` in `row`, and returns the rest.
std::string_view TakeMarks(std::string_view cell, Row& row) {
  while (true) {
    if (TakeStartMark(cell)) {
      row.is_start = true;
    } else if (TakeMark(cell, {"*", "\\*", "∗"})) {
      row.accepting = true;
    } else if (cell.ends_with('*')) {
      row.accepting = true;
      cell = Trimmed(cell.substr(0, cell.size() - 1));
    } else {
      return Unquoted(cell);
    }
  }
}

bool HasOnly(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

}  // namespace

std::vector<std::string_view> SplitCells(std::string_view line, char separator) {
  std::vector<std::string_view> cells;
  size_t begin = 0;
  const auto end_cell = [&](size_t end) {
    const std::string_view cell = line.substr(begin, end - begin);
    // Blanks come in runs, and Markdown closes each line with a bar.
    const bool is_padding = separator == kBlanks || (separator == '|' && end == line.size());
    if (!is_padding || !Trimmed(cell).empty()) cells.push_back(Unquoted(cell));
    begin = end + 1;
  };
  int depth = 0;
  bool quoted = false;
  for (size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    if (c == '\\') ++i;
    if (c == '"') quoted = !quoted;
    if (c == '{' || c == '[') ++depth;
    if ((c == '}' || c == ']') && depth > 0) --depth;
    const bool separates = c == separator || (separator == kBlanks && c == '\t');
    if (separates && depth == 0 && !quoted) end_cell(i);
  }
  end_cell(line.size());
  return cells;
}

bool Row::HasWidth(size_t width) const {
  return cells.size() >= width &&
         std::ranges::all_of(cells | std::views::drop(width), &std::string_view::empty);
}

Row SplitRow(std::string_view line, char separator) {
  Row row;
  for (const std::string_view cell : SplitCells(line, separator)) {
    // The marks may have a column of their own.
    if (row.name.empty()) {
      row.name = TakeMarks(cell, row);
    } else {
      row.cells.push_back(cell);
    }
  }
  return row;
}

bool IsStartRow(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t|,;\"`*\\"), line.size()));
  TakeMark(line, {"∗"});
  return TakeStartMark(line);
}

bool IsDecoration(std::string_view line) {
  const bool has_rule = line.find("--") != line.npos || line.find("==") != line.npos ||
                        line.find("|-") != line.npos || line.find(":-") != line.npos;
  return HasOnly(line, " \t|,;\"") || Trimmed(line).starts_with("```") ||
         (has_rule && HasOnly(line, " \t|+-=:"));
}

bool IsEmptyCell(std::string_view cell) {
  return cell.empty() || IsEmptySetText(cell) || cell == "-" || cell == "–" || cell == "—" ||
         cell == "Ø" || cell == "ø";
}

std::string StateName(std::string_view cell) {
  std::string name(cell);
  if (name.starts_with('{') && name.ends_with('}')) {
    name.front() = '[';
    name.back() = ']';
  }
  if (name.starts_with('[')) std::erase(name, ' ');
  return name;
}

bool IsPlainName(std::string_view name) {
  const auto is_punctuation = [](unsigned char c) {
    return c <= ' ' || std::string_view("{}|;#\"`\\").find(c) != std::string_view::npos;
  };
  if (IsEmptyCell(name) || IsDecoration(name) || !IsValidUtf8(name)) return false;
  // With `:` or `=`, a row could be taken for a line such as `Final: q`.
  if (std::ranges::any_of(name, is_punctuation) || name.find_first_of(":=") != name.npos) {
    return false;
  }
  // A comma after it must be seen as one, and none within it.
  const std::string row = std::string(name) + ",cell";
  const std::vector<Line> lines = ContentLines(row);
  return lines.size() == 1 && SplitRow(lines.front().text, ',').name == name;
}

}  // namespace nerode::internal
