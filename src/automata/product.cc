// The product construction, and what is made of it: intersection, the differences, disjointness.

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "automata/access.h"
#include "automata/budget.h"
#include "automata/classes.h"
#include "automata/graph.h"
#include "automata/pair.h"
#include "automata/set_table.h"
#include "nerode/automata.h"

namespace nerode {

using internal::Edge;
using internal::Graph;
using internal::GraphOf;
using internal::IdVector;
using internal::kEpsilon;
using internal::SetTable;

namespace {

// Names each state of a product `[p,q]`.
IdVector<State, std::string> PairNames(const Nfa& a, const Nfa& b, const SetTable& pairs) {
  IdVector<State, std::string> names;
  for (const State id : internal::Ids<State>(pairs.size())) {
    const auto in_b = static_cast<State>(internal::Index(pairs[id][1]) - a.StateCount());
    names.push_back('[' + a.Name(pairs[id][0]) + ',' + b.Name(in_b) + ']');
  }
  return names;
}

}  // namespace

absl::StatusOr<Nfa> Intersection(const Nfa& a, const Nfa& b, const Budget& budget) {
  const internal::AutomatonPair operands = internal::SideBySide(a, b);
  const Graph both = internal::InClassForm(operands.graph);
  SetTable pairs;
  const auto state_of = [&](State p, State q) { return pairs.Insert(std::array{p, q}); };
  Graph product(both.symbols());
  product.set_start(state_of(both.start(), operands.second));
  while (product.size() < pairs.size()) {
    const auto state = static_cast<State>(product.size());
    const State p = pairs[state][0];
    const State q = pairs[state][1];
    const auto edges_of_q = [&](internal::LabelId label) {
      return std::ranges::equal_range(both.edges(q), label, {}, &Edge::label);
    };
    product.AddState(both.accepting(p) && both.accepting(q));
    for (const auto [label, to] : both.edges(p)) {
      if (label == kEpsilon) {
        product.AddEdge(kEpsilon, state_of(to, q));
      } else {
        for (const Edge other : edges_of_q(label)) product.AddEdge(label, state_of(to, other.to));
      }
    }
    for (const Edge other : edges_of_q(kEpsilon)) product.AddEdge(kEpsilon, state_of(p, other.to));
    const internal::Cost cost = {pairs.size(), product.edge_count()};
    if (!internal::Fits(cost, budget)) {
      return internal::OverBudget(cost, budget, "the product construction");
    }
  }
  if (GraphOf(a).has_names() && GraphOf(b).has_names()) product.set_names(PairNames(a, b, pairs));
  return internal::MakeNfa(std::move(product));
}

absl::StatusOr<Nfa> Difference(const Nfa& a, const Nfa& b, const Budget& budget) {
  const absl::StatusOr<Dfa> subtracted = Determinize(b, budget);
  if (!subtracted.ok()) return subtracted.status();
  return Intersection(a, Complement(*subtracted, a.Alphabet()), budget);
}

absl::StatusOr<Nfa> SymmetricDifference(const Nfa& a, const Nfa& b, const Budget& budget) {
  absl::StatusOr<Nfa> only_a = Difference(a, b, budget);
  if (!only_a.ok()) return only_a;
  absl::StatusOr<Nfa> only_b = Difference(b, a, budget);
  if (!only_b.ok()) return only_b;
  return Union(*only_a, *only_b);
}

absl::StatusOr<Verdict> Disjoint(const Nfa& a, const Nfa& b, const Budget& budget) {
  const absl::StatusOr<Nfa> common = Intersection(a, b, budget);
  if (!common.ok()) return common.status();
  return IsEmpty(*common);
}

}  // namespace nerode
