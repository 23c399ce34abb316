// Removes ε-moves as Hopcroft and Ullman do: a move may take ε-moves before and after its symbol.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/budget.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "automata/text/table_writer.h"
#include "base/deduplicate.h"
#include "nerode/automata.h"

namespace nerode {

using internal::EpsilonCloser;
using internal::Graph;
using internal::StateSet;

namespace {

// Adds to the last row of `result` the moves of the states in `closure`.
void AddMoves(const Graph& graph, const StateSet& closure, EpsilonCloser& closer, Graph& result) {
  std::vector<internal::Edge> moves;
  for (const State state : closure) {
    moves.insert(moves.end(), graph.edges(state).begin(), graph.edges(state).end());
  }
  internal::SortAndDeduplicate(moves);
  for (auto move = moves.begin(); move != moves.end() && move->label != internal::kEpsilon;) {
    const internal::LabelId label = move->label;
    StateSet targets;
    for (; move != moves.end() && move->label == label; ++move) targets.push_back(move->to);
    for (const State to : closer.Close(std::move(targets))) result.AddEdge(label, to);
  }
}

}  // namespace

absl::StatusOr<Nfa> RemoveEpsilonMoves(const Nfa& nfa, const Budget& budget, std::string* steps) {
  const Graph& graph = internal::GraphOf(nfa);
  if (!graph.HasEpsilonEdges()) return nfa;
  EpsilonCloser closer(graph);
  Graph result(graph.symbols());
  internal::Cost cost;
  for (const State state : graph.states()) {
    const StateSet closure = closer.Close({state});
    // Moves end in whole closures, so only the start has to accept on behalf of its own.
    result.AddState(state == graph.start() ? graph.AnyAccepting(closure) : graph.accepting(state));
    AddMoves(graph, closure, closer, result);
    cost = {.edges = result.edge_count(), .members = cost.members + closure.size()};
    if (!internal::Fits(cost, budget)) {
      return internal::OverBudget(cost, budget, "removing ε-moves");
    }
  }
  result.set_start(graph.start());
  result.set_names(graph.names());
  if (steps != nullptr) *steps += internal::ClosuresText(graph);
  return internal::MakeNfa(std::move(result));
}

}  // namespace nerode
