// Minimization by three methods, which all end in the same numbering.

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/determinize.h"
#include "automata/graph.h"
#include "automata/table_filling.h"
#include "automata/text/table_writer.h"
#include "automata/trim.h"
#include "dfa/hopcroft.h"
#include "nerode/automata.h"

namespace nerode {
namespace internal {
namespace {

// Merges the states of each block, and numbers the blocks breadth first.
Graph Quotient(const Graph& dfa, std::span<const uint32_t> blocks) {
  std::vector<State> numbers(dfa.size(), kNoState);  // By block.
  StateSet firsts;                                   // The state by which each block was reached.
  const auto number_of = [&](State state) {
    State& number = numbers[blocks[Index(state)]];
    if (number == kNoState) {
      number = static_cast<State>(firsts.size());
      firsts.push_back(state);
    }
    return number;
  };
  Graph result(dfa.symbols());
  result.Reserve(dfa.size(), dfa.edge_count());
  result.set_start(number_of(dfa.start()));
  while (result.size() < firsts.size()) {
    const State state = firsts[result.size()];
    result.AddState(dfa.accepting(state));
    for (const Edge edge : dfa.edges(state)) result.AddEdge(edge.label, number_of(edge.to));
  }
  return result;
}

std::string BlocksText(const Graph& dfa, std::span<const uint32_t> blocks) {
  std::vector<StateSet> members;
  for (const State state : dfa.states()) {
    if (blocks[Index(state)] == members.size()) members.emplace_back();
    members[blocks[Index(state)]].push_back(state);
  }
  std::string text = "Classes of equivalent states:";
  for (const StateSet& block : members) text += ' ' + SetText(dfa, block);
  return text + "\n\n";
}

// Numbered states get their numbers as names, so that they keep them when others are removed.
Dfa WithLastingNames(const Dfa& dfa) {
  Graph graph = GraphOf(dfa);
  if (!graph.has_names()) graph.set_names(NumberedNames(graph.size()));
  return MakeDfa(std::move(graph));
}

Dfa MinimizeHopcroft(Dfa dfa, std::string* steps) {
  const size_t size = dfa.StateCount();
  // Without dead states, a missing edge means what it seems to.
  dfa = RemoveUselessStates(dfa);
  const Graph& graph = GraphOf(dfa);
  std::vector<uint32_t> colours;
  std::vector<LabelledEdge> edges;
  colours.reserve(graph.size());
  edges.reserve(graph.edge_count());
  for (const State state : graph.states()) {
    colours.push_back(graph.accepting(state) == graph.accepting(graph.start()) ? 0 : 1);
    for (const auto [label, to] : graph.edges(state)) {
      edges.push_back({Index(state), Index(label), Index(to)});
    }
  }
  const std::vector<uint32_t> blocks = RefineHopcroft(colours, edges);
  if (steps != nullptr) {
    *steps += "Hopcroft's refinement, after removing " +
              Counted(size - graph.size(), "useless state") + ".\n" + BlocksText(graph, blocks);
  }
  Graph minimal = Quotient(graph, blocks);
  minimal.MarkAsTrim();
  return MakeDfa(std::move(minimal));
}

absl::StatusOr<Dfa> MinimizeTableFilling(const Dfa& dfa, const Budget& budget, std::string* steps) {
  const Graph& graph = GraphOf(dfa);
  const Dfa complete = Complete(MakeDfa(Restrict(graph, Reachable(graph, {graph.start()}))));
  const absl::StatusOr<std::vector<uint32_t>> blocks = FillTable(GraphOf(complete), budget, steps);
  if (!blocks.ok()) return blocks.status();
  if (steps != nullptr) *steps += BlocksText(GraphOf(complete), *blocks);
  return RemoveUselessStates(MakeDfa(Quotient(GraphOf(complete), *blocks)));
}

// Determinizing the reverse of a DFA whose states are all reachable gives a minimal DFA. That needs
// lean sets: the start that Reverse adds must not set the first one apart.
absl::StatusOr<Dfa> MinimizeBrzozowski(const Nfa& nfa, const Budget& budget, std::string* steps) {
  const auto reverse_and_determinize = [&](const Nfa& source) {
    const Nfa reversed = Reverse(source);
    if (steps != nullptr) *steps += "Reversed:\n" + ToTable(reversed) + '\n';
    return ConstructSubsets(reversed, SubsetStyle::kLean, budget, steps);
  };
  const absl::StatusOr<Dfa> backward = reverse_and_determinize(nfa);
  if (!backward.ok()) return backward.status();
  return reverse_and_determinize(*backward);
}

}  // namespace
}  // namespace internal

using internal::SubsetStyle;

absl::StatusOr<Dfa> Minimize(const Nfa& nfa, MinimizeMethod method, const Budget& budget,
                             std::string* steps) {
  if (method == MinimizeMethod::kBrzozowski) {
    return internal::MinimizeBrzozowski(nfa, budget, steps);
  }
  const SubsetStyle style = steps == nullptr ? SubsetStyle::kLean : SubsetStyle::kTextbook;
  absl::StatusOr<Dfa> dfa = nfa.IsDeterministic()
                                ? internal::AsDfa(nfa)
                                : internal::ConstructSubsets(nfa, style, budget, steps);
  if (!dfa.ok()) return dfa;
  if (steps != nullptr) dfa = internal::WithLastingNames(*dfa);
  if (method == MinimizeMethod::kTableFilling) {
    return internal::MinimizeTableFilling(*dfa, budget, steps);
  }
  return internal::MinimizeHopcroft(*dfa, steps);
}

}  // namespace nerode
