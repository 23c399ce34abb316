// Writes a transition table as CSV, in cells that a spreadsheet leaves as they are.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "automata/access.h"
#include "automata/text/table_cells.h"
#include "automata/text/table_writer.h"
#include "nerode/automata_text.h"

namespace nerode {
namespace {

// A spreadsheet takes a cell that begins with one of these for a formula.
bool BeginsAFormula(std::string_view cell) {
  return internal::TakeMark(cell, {"=", "+", "-", "@", "＝", "＋", "－", "＠"});
}

// Names such as `007` and `1-2` would become numbers or dates.
bool StaysText(std::string_view name) {
  if (!internal::IsPlainName(name)) return false;
  constexpr size_t kMostDigits = 9;
  const bool is_number = std::ranges::all_of(name, absl::ascii_isdigit) &&
                         name.size() <= kMostDigits && (name.size() == 1 || name.front() != '0');
  return is_number || absl::ascii_isalpha(name.front()) || name.starts_with('[');
}

std::string HeaderCell(const std::string& symbols) {
  if (symbols == "ε") return "eps";
  if (symbols == "-") return "[\\-]";
  if (BeginsAFormula(symbols)) return '[' + symbols + ']';
  return absl::StrReplaceAll(symbols, {{"\\\\", "\\\\"}, {"\\\"", "\\x22"}});
}

}  // namespace

std::string ToCsv(const Nfa& nfa) {
  internal::Grid grid = internal::ReadableGrid(internal::GraphOf(nfa), StaysText);
  std::ranges::transform(grid.front(), grid.front().begin(), HeaderCell);
  grid.front().front() = "state";
  std::string text;
  for (std::vector<std::string>& row : grid) {
    // The arrow of the start loses its shaft, which is a minus sign.
    row.front().erase(0, row.front().find_first_not_of(" -"));
    for (std::string& cell : row) {
      if (cell == "∅") cell.clear();
      if (cell.find_first_of(",;") != std::string::npos) cell = absl::StrCat("\"", cell, "\"");
    }
    text += absl::StrJoin(row, ",") + '\n';
  }
  return text;
}

}  // namespace nerode
