// Counts the words of a DFA exactly, by counting paths in topological order.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/graph.h"
#include "automata/natural.h"
#include "nerode/automata.h"

namespace nerode {

using internal::IdVector;
using internal::Natural;

namespace {

// The part of a DFA from one state that all paths still under way pass through, to the next.
struct DfaStretch {
  Natural words_ending;   // In it.
  Natural words_through;  // To the next such state.
};

// Joining halves keeps the factors of like size, where multiplying is fastest. To carry one number
// along a chain of states would take quadratic time.
DfaStretch JoinStretches(std::span<DfaStretch> stretches) {
  if (stretches.size() == 1) return std::move(stretches.front());
  DfaStretch first = JoinStretches(stretches.first(stretches.size() / 2));
  const DfaStretch second = JoinStretches(stretches.subspan(stretches.size() / 2));
  first.words_ending.AddMultiple(first.words_through.Times(second.words_ending), 1);
  first.words_through = first.words_through.Times(second.words_through);
  return first;
}

}  // namespace

std::optional<std::string> CountWords(const Dfa& dfa) {
  const Dfa useful = RemoveUselessStates(dfa);
  const internal::Graph& graph = internal::GraphOf(useful);
  IdVector<State, uint32_t> edges_to_come(graph.size());
  for (const State state : graph.states()) {
    for (const internal::Edge edge : graph.edges(state)) ++edges_to_come[edge.to];
  }
  if (edges_to_come[graph.start()] != 0) return std::nullopt;

  IdVector<internal::LabelId, uint32_t> sizes;
  for (const internal::CharSet& label : graph.symbols().labels)
    sizes.push_back(static_cast<uint32_t>(label.size()));
  IdVector<State, Natural> words_into(graph.size());  // From the beginning of the last stretch.
  words_into[graph.start()] = Natural::One();
  std::vector<DfaStretch> stretches(1);
  size_t edges_under_way = 0;  // From states that have had their turn to those that have not.
  const IdVector<State, uint32_t> edges_into = edges_to_come;
  internal::StateSet order = {graph.start()};
  for (size_t i = 0; i < order.size(); ++i) {
    Natural words = std::move(words_into[order[i]]);
    edges_under_way -= edges_into[order[i]];
    if (edges_under_way == 0) {
      stretches.back().words_through = std::exchange(words, Natural::One());
      stretches.emplace_back();
    }
    if (graph.accepting(order[i])) stretches.back().words_ending.AddMultiple(words, 1);
    for (const auto [label, to] : graph.edges(order[i])) {
      words_into[to].AddMultiple(words, sizes[label]);
      ++edges_under_way;
      if (--edges_to_come[to] == 0) order.push_back(to);
    }
  }
  // A state on a cycle never has its turn.
  if (order.size() < graph.size()) return std::nullopt;
  return JoinStretches(stretches).words_ending.ToString();
}

}  // namespace nerode
