#include "automata/text/table_writer.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <ranges>
#include <utility>

#include "automata/access.h"
#include "automata/classes.h"
#include "automata/epsilon.h"
#include "automata/text/labels.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"
#include "base/hash_map.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

struct SymbolColumn {
  CharSet symbols;  // Empty for ε.
  LabelId label;
};

// Gives the classes that move alike one column.
std::vector<SymbolColumn> MergedColumns(const Graph& graph) {
  using Moves = std::vector<std::pair<State, State>>;
  IdVector<LabelId, Moves> moves(graph.symbols().labels.size());
  for (const State state : graph.states()) {
    for (const auto [label, to] : graph.edges(state)) {
      if (label != kEpsilon) moves[label].emplace_back(state, to);
    }
  }
  // A column for "any other character" with no move in it would tell the reader nothing.
  const bool omit_unused = graph.symbols().alphabet == CharSet::All(graph.symbols().encoding);
  std::vector<SymbolColumn> columns;
  std::map<Moves, size_t> places;
  for (const LabelId label : Ids<LabelId>(moves.size())) {
    if (omit_unused && moves[label].empty()) continue;
    const auto [entry, is_new] = places.try_emplace(std::move(moves[label]), columns.size());
    if (is_new) columns.push_back({.label = label});
    columns[entry->second].symbols = columns[entry->second].symbols | graph.label(label);
  }
  std::ranges::stable_sort(columns, {},
                           [](const SymbolColumn& c) { return c.symbols.Contains(kMaxChar); });
  return columns;
}

// `graph` is in class form.
std::vector<SymbolColumn> ColumnsOf(const Graph& graph) {
  const Symbols& symbols = graph.symbols();
  std::vector<SymbolColumn> columns;
  if (IsSmallAlphabet(symbols.alphabet)) {
    for (const char32_t c : MembersOf(symbols.alphabet)) {
      for (const LabelId label : Ids<LabelId>(symbols.labels.size())) {
        if (symbols.labels[label].Contains(c)) columns.push_back({CharSet::Of(c), label});
      }
    }
  } else {
    columns = MergedColumns(graph);
  }
  if (columns.empty() || graph.HasEpsilonEdges()) columns.push_back({.label = kEpsilon});
  return columns;
}

std::string CellText(std::span<const Edge> edges, const IdVector<State, std::string>& names) {
  if (edges.size() <= 1) return edges.empty() ? "∅" : names[edges.front().to];
  std::string text;
  for (const Edge edge : edges) text += (text.empty() ? '{' : ',') + names[edge.to];
  return text + '}';
}

size_t Width(const std::string& cell) {
  return cell.size() - std::ranges::count_if(cell, IsContinuationByte);
}

// Whether a cell such as `{p,q}` would be read as a state called `[p,q]`.
bool HasSetLikeAName(const Grid& grid, const IdVector<State, std::string>& names) {
  const HashSet<std::string> known(names.begin(), names.end());
  return std::ranges::any_of(grid | std::views::join, [&](const std::string& cell) {
    return cell.starts_with('{') && known.contains(StateName(cell));
  });
}

}  // namespace

std::string LayOut(const Grid& grid) {
  constexpr size_t kGap = 2;
  std::vector<size_t> widths;
  for (const std::vector<std::string>& row : grid) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], Width(row[i]));
  }
  std::string text;
  for (const std::vector<std::string>& row : grid) {
    for (size_t i = 0; i < row.size(); ++i) {
      if (i > 0) text.append(widths[i - 1] - Width(row[i - 1]) + kGap, ' ');
      text += row[i];
    }
    text += '\n';
  }
  return text;
}

Grid TableGrid(const Graph& graph, const IdVector<State, std::string>& names) {
  const Graph table = InClassForm(graph);
  const std::vector<SymbolColumn> columns = ColumnsOf(table);
  Grid grid = {{""}};
  CharSet mentioned;
  for (const SymbolColumn& column : columns) mentioned = mentioned | column.symbols;
  for (const SymbolColumn& column : columns) {
    grid.back().push_back(column.label == kEpsilon ? "ε" : SymbolText(column.symbols));
    const std::optional<char32_t> stand_in = StandInForEpsilon(grid.back().back());
    if (stand_in && MayBeEmptyWord(*stand_in, mentioned))
      grid.back().back() = ClassText(column.symbols);
  }
  const size_t margin = table.accepting(table.start()) ? 3 : 2;
  for (const State state : table.states()) {
    std::string marks = state == table.start() ? "->" : "";
    if (table.accepting(state)) marks += '*';
    grid.push_back({std::string(margin - marks.size(), ' ') + marks + names[state]});
    for (const SymbolColumn& column : columns) {
      const auto edges =
          std::ranges::equal_range(table.edges(state), column.label, {}, &Edge::label);
      grid.back().push_back(CellText(edges, names));
    }
  }
  return grid;
}

std::string SetText(const Graph& graph, std::span<const State> states) {
  std::string text = "{";
  for (const State state : states) {
    text.append(text.size() > 1 ? "," : "").append(graph.Name(state));
  }
  return text + '}';
}

std::string ClosuresText(const Graph& graph) {
  EpsilonCloser closer(graph);
  Grid grid;
  for (const State state : graph.states()) {
    grid.push_back({graph.Name(state), SetText(graph, closer.Close({state}))});
  }
  return "ε-closures:\n" + LayOut(grid) + '\n';
}

Grid ReadableGrid(const Graph& graph, bool (*is_usable)(std::string_view name)) {
  if (graph.has_names() && std::ranges::all_of(graph.names(), is_usable)) {
    Grid grid = TableGrid(graph, graph.names());
    if (!HasSetLikeAName(grid, graph.names())) return grid;
  }
  return TableGrid(graph, NumberedNames(graph.size()));
}

}  // namespace internal

std::string ToTable(const Nfa& nfa) {
  return internal::LayOut(internal::ReadableGrid(internal::GraphOf(nfa), internal::IsPlainName));
}

}  // namespace nerode
