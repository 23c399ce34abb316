#include "automata/determinize.h"

#include <cstddef>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/budget.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "automata/set_table.h"
#include "automata/text/table_writer.h"

namespace nerode {
namespace internal {
namespace {

// Makes the next few rows of a DFA. All their steps are taken before any target is looked up, so
// that the look-ups do not wait for memory one after another.
class Batch {
 public:
  void Expand(SubsetSpace& space, SetTable& sets, Graph& dfa) {
    constexpr size_t kEnoughMoves = 16;
    size_t count = 0;
    size_t end = dfa.size();
    for (; end < sets.size() && count < kEnoughMoves; ++end) {
      const auto from = static_cast<State>(end);
      for (const LabelId id : space.ClassesFrom(sets[from])) {
        if (count == moves_.size()) moves_.emplace_back();
        Move& move = moves_[count];
        space.Step(sets[from], id, move.target);
        if (move.target.empty()) continue;
        move.from = from;
        move.label = id;
        move.hash = sets.Prepare(move.target);
        ++count;
      }
    }
    for (size_t i = 0; dfa.size() < end;) {
      const State state = dfa.AddState(space.Accepts(sets[static_cast<State>(dfa.size())]));
      for (; i < count && moves_[i].from == state; ++i) {
        dfa.AddEdge(moves_[i].label, sets.Insert(moves_[i].target, moves_[i].hash));
      }
    }
  }

 private:
  struct Move {
    State from = {};
    LabelId label = {};
    StateSet target;
    SetTable::Hash hash = {};
  };

  std::vector<Move> moves_;  // Kept between batches for the room in their targets.
};

// Returns the set that each state of the DFA stands for, written as `{p,q}`.
IdVector<State, std::string> SetNames(const Graph& nfa, const SetTable& sets) {
  EpsilonCloser closer(nfa);
  IdVector<State, std::string> names;
  for (const State id : Ids<State>(sets.size())) {
    names.push_back(SetText(nfa, closer.Close({sets[id].begin(), sets[id].end()})));
  }
  return names;
}

// Whether each set has one state, which then needs no new name.
bool AreSingletons(const Graph& nfa, const SetTable& sets) {
  return sets.member_count() == sets.size() && !nfa.HasEpsilonEdges();
}

void NameAfterSets(const Graph& nfa, const SetTable& sets, Graph& dfa) {
  IdVector<State, std::string> names = SetNames(nfa, sets);
  const bool singletons = AreSingletons(nfa, sets);
  for (std::string& name : names) {
    const std::string members = name.substr(1, name.size() - 2);
    name = singletons ? members : '[' + members + ']';
  }
  dfa.set_names(std::move(names));
}

void Explain(const Graph& nfa, const SetTable& sets, const Graph& dfa, std::string& steps) {
  if (nfa.HasEpsilonEdges()) steps += ClosuresText(nfa);
  const IdVector<State, std::string> names = SetNames(nfa, sets);
  Grid grid = TableGrid(dfa, names);
  grid.front().emplace_back("DFA state");
  for (const State state : dfa.states()) grid[Index(state) + 1].push_back(dfa.Name(state));
  steps += "Subset construction (" + Counted(sets.size(), "set") + "):\n" + LayOut(grid) + '\n';
}

}  // namespace

absl::StatusOr<Dfa> ConstructSubsets(const Nfa& nfa, SubsetStyle style, const Budget& budget,
                                     std::string* steps) {
  const Graph& graph = GraphOf(nfa);
  SubsetSpace space(ContractEpsilonEdges(graph), style);
  SetTable sets;
  sets.Insert(space.From(graph.start()));
  Graph dfa(space.symbols());
  Batch batch;
  while (dfa.size() < sets.size()) {
    batch.Expand(space, sets, dfa);
    const Cost cost = {sets.size(), dfa.edge_count(), sets.member_count()};
    if (!Fits(cost, budget)) return OverBudget(cost, budget, "the subset construction");
  }
  if (style == SubsetStyle::kTextbook && graph.has_names()) NameAfterSets(graph, sets, dfa);
  if (steps != nullptr) Explain(graph, sets, dfa, *steps);
  return MakeDfa(std::move(dfa));
}

}  // namespace internal

absl::StatusOr<Dfa> Determinize(const Nfa& nfa, const Budget& budget, std::string* steps) {
  if (internal::GraphOf(nfa).is_dfa()) return internal::AsDfa(nfa);
  return internal::ConstructSubsets(nfa, internal::SubsetStyle::kTextbook, budget, steps);
}

}  // namespace nerode
