#include "automata/text/table_reader.h"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/text/labels.h"
#include "automata/text/lines.h"
#include "automata/text/symbol_text.h"
#include "automata/text/table_cells.h"

namespace nerode::internal {
namespace {

// The symbols of each column; none for ε.
using Header = std::vector<std::optional<CharSet>>;

absl::StatusOr<Header> ReadHeader(std::span<const std::string_view> cells) {
  Header header;
  for (const std::string_view cell : cells) {
    std::optional<CharSet> symbols;
    if (cell.empty()) return absl::InvalidArgumentError("a column has no symbol");
    // A look-alike of one character is a symbol, until the whole table has been seen.
    if (!IsEpsilonText(cell) && cell != "lambda") {
      absl::StatusOr<SymbolToken> token = ReadSymbols(cell);
      if (!token.ok()) return token.status();
      if (token->length < cell.size() || token->set.empty()) {
        return absl::InvalidArgumentError("the column " + Quoted(cell) +
                                          " is not one character, a class such as [a-z], or ε");
      }
      symbols = std::move(token->set);
    }
    if (std::ranges::find(header, symbols) != header.end()) {
      return absl::InvalidArgumentError("there are two columns for " + Quoted(cell));
    }
    header.push_back(std::move(symbols));
  }
  return header;
}

// Reads a table on the assumption that `separator` is between its cells.
class TableReader {
 public:
  TableReader(std::span<const Line> lines, size_t start_row, char separator)
      : lines_(lines), start_row_(start_row), separator_(separator) {}

  // An error is only the cause; line_number() gives the place.
  absl::StatusOr<Table> Read() {
    const size_t header = FindHeader();
    const std::span<const Line> body = lines_.subspan(header + 1);
    absl::Status status = AddColumns(lines_[header]);
    for (size_t i = 0; status.ok() && i < body.size(); ++i) status = AddState(body[i]);
    for (size_t i = 0; status.ok() && i < body.size(); ++i) {
      status = AddMoves(body[i], static_cast<State>(i));
    }
    if (!status.ok()) return status;
    if (!start_) return absl::InvalidArgumentError("no row is marked as the start state");
    draft_.AddStart(*start_);
    return Table{std::move(draft_), lines_[header].number};
  }

  size_t line_number() const { return line_number_; }
  // How many lines made sense.
  size_t progress() const { return progress_; }

 private:
  // The cells of `line` without the corner above the states, which is often labelled.
  std::vector<std::string_view> HeaderCells(const Line& line) const {
    std::vector<std::string_view> cells = SplitCells(line.text, separator_);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
    cells.erase(cells.begin(), std::ranges::find_if_not(cells, &std::string_view::empty));
    if (cells.size() < 2) return cells;
    const std::string_view first = cells.front();
    const bool is_symbol = ReadHeader({&first, 1}).ok();
    const bool is_label = first == "δ" || first == "Δ" || first == "Q" || first == "q";
    const bool fits = SplitRow(lines_[start_row_].text, separator_).HasWidth(cells.size());
    // Elsewhere than between blanks, empty cells at the end can make any row fit.
    const bool is_corner = is_symbol ? is_label && !fits : !fits || separator_ != kBlanks;
    if (is_corner) cells.erase(cells.begin());
    return cells;
  }

  // What stands above the header is a title. If no line fits the rows below it, the likeliest is
  // taken, so that the error is a useful one.
  size_t FindHeader() const {
    std::optional<size_t> first_readable;
    for (size_t i = 0; i < start_row_; ++i) {
      const std::vector<std::string_view> cells = HeaderCells(lines_[i]);
      if (!ReadHeader(cells).ok()) continue;
      if (SplitRow(lines_[i + 1].text, separator_).HasWidth(cells.size()) &&
          SplitRow(lines_[start_row_].text, separator_).HasWidth(cells.size())) {
        return i;
      }
      first_readable = first_readable.value_or(i);
    }
    return first_readable.value_or(start_row_ - 1);
  }

  void GoTo(const Line& line) {
    line_number_ = line.number;
    ++progress_;
  }

  absl::Status AddColumns(const Line& line) {
    GoTo(line);
    const std::vector<std::string_view> cells = HeaderCells(line);
    const absl::StatusOr<Header> header = ReadHeader(cells);
    if (!header.ok()) return header.status();
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::optional<CharSet>& symbols = (*header)[i];
      MoveLabel label = {.symbols = symbols.value_or(CharSet()), .epsilon = !symbols};
      if (symbols && (StandInForEpsilon(cells[i]) || cells[i] == "Σ" || ResemblesEpsilon(cells[i])))
        label.in_doubt = symbols->ranges().front().first;
      columns_.push_back(draft_.AddLabel(std::move(label), line.number));
    }
    return absl::OkStatus();
  }

  absl::Status AddState(const Line& line) {
    GoTo(line);
    const Row row = SplitRow(line.text, separator_);
    if (row.name.empty()) return absl::InvalidArgumentError("the row names no state");
    if (!row.HasWidth(columns_.size())) {
      return absl::InvalidArgumentError(
          "the row of " + Quoted(row.name) + " has " + Counted(row.cells.size(), "cell") +
          ", but the header has " + Counted(columns_.size(), "symbol") +
          (row.cells.size() < columns_.size() ? "; write ∅ or - where there is no move" : ""));
    }
    if (draft_.Find(StateName(row.name))) {
      return absl::InvalidArgumentError("a second row for the state " + Quoted(row.name));
    }
    const State state = draft_.StateNamed(StateName(row.name));
    if (row.accepting) draft_.Accept(state);
    if (row.is_start && std::exchange(start_, state)) {
      return absl::InvalidArgumentError("a second start state, " + Quoted(row.name) +
                                        "; add one start with ε-moves to both");
    }
    return absl::OkStatus();
  }

  absl::Status AddMoves(const Line& line, State from) {
    GoTo(line);
    const Row row = SplitRow(line.text, separator_);
    for (size_t i = 0; i < columns_.size(); ++i) {
      for (const std::string_view name : Targets(row.cells[i])) {
        const std::optional<State> to = FindTarget(name);
        if (!to) return absl::InvalidArgumentError("the state " + Quoted(name) + " has no row");
        draft_.AddMove(from, columns_[i], *to);
      }
    }
    return absl::OkStatus();
  }

  // Some repeat the star of an accepting state wherever they name it.
  std::optional<State> FindTarget(std::string_view name) const {
    if (const std::optional<State> state = draft_.Find(StateName(name))) return state;
    const Row marked = SplitRow(name, '\n');
    const std::optional<State> state = draft_.Find(StateName(marked.name));
    const bool agrees = state && !marked.is_start && marked.accepting &&
                        std::ranges::binary_search(draft_.accepting(), *state);
    return agrees ? state : std::nullopt;
  }

  std::vector<std::string_view> Targets(std::string_view cell) const {
    if (draft_.Find(StateName(cell))) return {cell};
    if (IsEmptyCell(cell) || ResemblesEmptySet(cell) || cell == "--") return {};
    if (cell.starts_with('{') && cell.ends_with('}')) cell = cell.substr(1, cell.size() - 2);
    std::vector<std::string_view> names;
    for (const std::string_view part : SplitCells(cell, cell.find(';') == cell.npos ? ',' : ';')) {
      if (draft_.Find(StateName(part))) {
        names.push_back(part);
      } else {
        std::ranges::copy(SplitCells(part, kBlanks), std::back_inserter(names));
      }
    }
    return names;
  }

  const std::span<const Line> lines_;
  const size_t start_row_;  // An index into `lines_`, above 0.
  const char separator_;
  size_t line_number_ = 0;
  size_t progress_ = 0;
  Draft draft_;
  std::vector<Draft::LabelNumber> columns_;
  std::optional<State> start_;
};

// The separators that the row of the start state suggests, the likeliest first. Tabs may just align
// the cells, and only count one by one where that reading fails.
std::string LikelySeparators(std::string_view start_row) {
  std::string separators;
  for (const char separator : {'|', ',', ';', kBlanks, '\t'}) {
    const Row row = SplitRow(start_row, separator);
    if (separator == kBlanks || !row.cells.empty()) separators += separator;
  }
  return separators;
}

}  // namespace

absl::StatusOr<Table> ReadPlainTable(std::span<const Line> lines, const Reading& reading) {
  if (lines.empty()) return reading.Error(1, "there is no table here");
  const auto start_row =
      std::ranges::find_if(lines.begin() + 1, lines.end(), IsStartRow, &Line::text);
  if (start_row == lines.end()) {
    return reading.Error(lines.front().number,
                         IsStartRow(lines.front().text)
                             ? "the table needs a header of symbols above its rows"
                             : "no row of the table is marked with -> as the start state");
  }
  absl::Status error;
  size_t most_progress = 0;
  for (const char separator : LikelySeparators(start_row->text)) {
    TableReader reader(lines, start_row - lines.begin(), separator);
    absl::StatusOr<Table> table = reader.Read();
    if (table.ok()) return table;
    if (reader.progress() <= most_progress) continue;
    most_progress = reader.progress();
    error = reading.Error(reader.line_number(), std::string(table.status().message()));
  }
  return error;
}

}  // namespace nerode::internal
