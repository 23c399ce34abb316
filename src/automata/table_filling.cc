#include "automata/table_filling.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "automata/budget.h"
#include "automata/classes.h"
#include "automata/text/table_writer.h"

namespace nerode::internal {
namespace {

size_t PairCount(size_t states) { return states * (states - 1) / 2; }

// A mark for each unordered pair of different states.
class PairMarks {
 public:
  explicit PairMarks(size_t states) : marks_(PairCount(states)) {}

  bool IsMarked(State p, State q) const { return p != q && marks_[Place(p, q)]; }

  // Returns whether the mark is new.
  bool Mark(State p, State q) {
    if (IsMarked(p, q)) return false;
    marks_[Place(p, q)] = true;
    return true;
  }

 private:
  static size_t Place(State p, State q) {
    return PairCount(Index(std::max(p, q))) + Index(std::min(p, q));
  }

  std::vector<bool> marks_;
};

// Works backward from the pairs that ε distinguishes, so each pair is looked at once.
PairMarks MarkDistinguishable(const Graph& dfa) {
  const Graph sources = InClassForm(dfa.Transposed());
  PairMarks table(dfa.size());
  std::vector<std::pair<State, State>> fresh;
  const auto mark = [&](State p, State q) {
    if (table.Mark(p, q)) fresh.emplace_back(p, q);
  };
  for (const State accepting : dfa.AcceptingStates()) {
    for (const State other : dfa.states()) {
      if (!dfa.accepting(other)) mark(accepting, other);
    }
  }
  while (!fresh.empty()) {
    const auto [p, q] = fresh.back();
    fresh.pop_back();
    for (const Edge into_p : sources.edges(p)) {
      const auto alike = std::ranges::equal_range(sources.edges(q), into_p.label, {}, &Edge::label);
      for (const Edge into_q : alike) mark(into_p.to, into_q.to);
    }
  }
  return table;
}

std::string TableText(const Graph& dfa, const PairMarks& table) {
  Grid grid;
  std::vector<std::string> footer = {""};
  for (const State row : dfa.states() | std::views::drop(1)) {
    grid.push_back({dfa.Name(row)});
    for (const State column : Ids<State>(Index(row))) {
      grid.back().emplace_back(table.IsMarked(row, column) ? "x" : "=");
    }
    footer.push_back(dfa.Name(State{Index(row) - 1}));
  }
  grid.push_back(footer);
  return "Pairs of states (x: distinguishable, =: equivalent):\n" + LayOut(grid) + '\n';
}

}  // namespace

absl::StatusOr<std::vector<uint32_t>> FillTable(const Graph& dfa, const Budget& budget,
                                                std::string* steps) {
  const Cost cost = {.edges = PairCount(dfa.size())};
  if (!Fits(cost, budget)) return OverBudget(cost, budget, "the table of pairs");
  const PairMarks table = MarkDistinguishable(dfa);
  if (steps != nullptr && dfa.size() > 1) *steps += TableText(dfa, table);

  std::vector<uint32_t> blocks;
  StateSet firsts;  // Of each block.
  for (const State state : dfa.states()) {
    const auto twin =
        std::ranges::find_if(firsts, [&](State first) { return !table.IsMarked(first, state); });
    blocks.push_back(static_cast<uint32_t>(twin - firsts.begin()));
    if (twin == firsts.end()) firsts.push_back(state);
  }
  return blocks;
}

}  // namespace nerode::internal
