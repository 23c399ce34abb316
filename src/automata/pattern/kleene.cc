// Kleene's recurrence. R_ij^k stands for the paths from state i to state j that pass through none
// but the first k states:
//
//   R_ij^k = R_ij^(k-1) + R_ik^(k-1) (R_kk^(k-1))* R_kj^(k-1)

#include <cstddef>
#include <string>
#include <vector>

#include "automata/budget.h"
#include "automata/pattern/derivation.h"
#include "automata/text/table_writer.h"

namespace nerode::internal {
namespace {

using PathTable = IdVector<State, IdVector<State, ExprId>>;

PathTable SingleEdges(const Graph& graph, Derivation& derivation) {
  PathTable table(graph.size(), IdVector<State, ExprId>(graph.size(), derivation.laws.Nothing()));
  for (const State i : graph.states()) {
    table[i][i] = ExprPool::Empty();
    for (const Bundle& bundle : BundlesFrom(graph, i)) {
      table[i][bundle.to] = derivation.laws.Union(table[i][bundle.to], derivation.Label(bundle));
    }
  }
  return table;
}

// Lets the paths from `i` pass through `k`, whose own row is already updated. Since R_kk has ε in
// it, the recurrence comes down to R_kj = R_kk* R_kj for that row, and to R_ik R_kk* for column k.
absl::Status UpdateRow(PathTable& table, State i, State k, Derivation& derivation) {
  Simplifier& laws = derivation.laws;
  const ExprId to_k = i == k ? laws.Star(table[k][k]) : table[i][k];
  if (to_k == laws.Nothing()) return absl::OkStatus();
  for (const State j : Ids<State>(table.size())) {
    const ExprId through_k = laws.Concat(to_k, table[k][j]);
    table[i][j] = i == k || j == k ? through_k : laws.Union(table[i][j], through_k);
    absl::Status status = derivation.Check(laws.pool()[table[i][j]].weight);
    if (!status.ok()) return status;
  }
  return absl::OkStatus();
}

void Explain(const Graph& graph, const PathTable& table, size_t k, const Derivation& derivation) {
  if (derivation.steps == nullptr) return;
  Grid grid = {{""}};
  for (const State i : graph.states()) {
    grid.front().push_back(graph.Name(i));
    grid.push_back({graph.Name(i)});
    for (const ExprId cell : table[i]) grid.back().push_back(derivation.Show(cell));
  }
  const std::string paths =
      k == 0 ? "single moves"
             : "paths through states up to " + graph.Name(static_cast<State>(k - 1));
  *derivation.steps += "R^" + std::to_string(k) + " (" + paths + "):\n" + LayOut(grid) + '\n';
}

}  // namespace

absl::StatusOr<ExprId> SolveKleene(const Graph& graph, Derivation& derivation) {
  const Cost cost = {.edges = graph.size() * graph.size()};
  if (!Fits(cost, derivation.budget)) return OverBudget(cost, derivation.budget, "Kleene's table");
  PathTable table = SingleEdges(graph, derivation);
  Explain(graph, table, 0, derivation);
  for (const State k : graph.states()) {
    absl::Status status = UpdateRow(table, k, k, derivation);
    for (const State i : graph.states()) {
      // An earlier row is not read again, unless it is the start's or is to be shown.
      const bool is_needed = i > k || i == graph.start() || derivation.steps != nullptr;
      if (status.ok() && i != k && is_needed) status = UpdateRow(table, i, k, derivation);
    }
    if (!status.ok()) return status;
    Explain(graph, table, Index(k) + 1, derivation);
  }
  ExprId all = derivation.laws.Nothing();
  for (const State end : graph.AcceptingStates()) {
    all = derivation.laws.Union(all, table[graph.start()][end]);
  }
  return all;
}

}  // namespace nerode::internal
