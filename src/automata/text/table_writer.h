// Lays out transition tables, and the other tables and sets that the working shows.

#ifndef NERODE_AUTOMATA_TEXT_TABLE_WRITER_H_
#define NERODE_AUTOMATA_TEXT_TABLE_WRITER_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "automata/graph.h"
#include "automata/text/lines.h"  // IWYU pragma: export
#include "base/id.h"

namespace nerode::internal {

// Rows of cells.
using Grid = std::vector<std::vector<std::string>>;

// Returns a line for each row, with the columns aligned.
std::string LayOut(const Grid& grid);

// Returns the header and the rows of the transition table, calling the states by `names`.
Grid TableGrid(const Graph& graph, const IdVector<State, std::string>& names);

// The same with the graph's own names if all are usable and the table reads back, or else numbers.
Grid ReadableGrid(const Graph& graph, bool (*is_usable)(std::string_view name));

// `{p,q}`
std::string SetText(const Graph& graph, std::span<const State> states);

// A paragraph with the ε-closure of each state.
std::string ClosuresText(const Graph& graph);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_TABLE_WRITER_H_
