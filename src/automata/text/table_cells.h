// Cuts the lines of a transition table into cells, however they were typed.

#ifndef NERODE_AUTOMATA_TEXT_TABLE_CELLS_H_
#define NERODE_AUTOMATA_TEXT_TABLE_CELLS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::internal {

// As a separator: any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

// Cuts `line` at each `separator` that is not escaped, quoted, or within braces or brackets.
// The cells are trimmed and unquoted.
std::vector<std::string_view> SplitCells(std::string_view line, char separator);

struct Row {
  // Whether it has `width` cells, and perhaps empty ones after them.
  bool HasWidth(size_t width) const;

  bool is_start = false;
  bool accepting = false;
  std::string_view name;
  std::vector<std::string_view> cells;  // Those after the name.
};

// Reads `line` as the row of a state.
Row SplitRow(std::string_view line, char separator);

// Whether `line` begins with the mark of the start state.
bool IsStartRow(std::string_view line);

// Whether `line` only draws the table: Markdown's rule, a code fence, or separators alone.
bool IsDecoration(std::string_view line);

// Whether a cell says that there is no move.
bool IsEmptyCell(std::string_view cell);

// A row may be named after a set, as in a subset construction. `{p, q}` is then called `[p,q]`.
std::string StateName(std::string_view cell);

// Whether a table with a state called `name` reads back.
bool IsPlainName(std::string_view name);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_TABLE_CELLS_H_
