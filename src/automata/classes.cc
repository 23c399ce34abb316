#include "automata/classes.h"

#include <algorithm>
#include <utility>

#include "base/deduplicate.h"
#include "nfa/alphabet.h"

namespace nerode::internal {

SymbolClasses::SymbolClasses(const Symbols& original)
    : symbols{original.encoding, original.alphabet} {
  std::vector<CharSet> sets = original.labels;
  sets.push_back(original.alphabet);
  std::vector<char32_t> smallest;
  for (CharSet& members : Alphabet(sets, LookSet()).Members()) {
    if (members.empty() || !original.alphabet.Contains(members.ranges().front().first)) continue;
    smallest.push_back(symbols.Smallest(symbols.labels.Add(std::move(members))));
  }
  for (const CharSet& label : original.labels) {
    std::vector<LabelId>& inside = of_label.emplace_back();
    for (const CharRange range : label.ranges()) {
      auto at = std::ranges::lower_bound(smallest, range.first);
      for (; at != smallest.end() && *at <= range.last; ++at) {
        inside.push_back(static_cast<LabelId>(at - smallest.begin()));
      }
    }
  }
}

Graph InClassForm(const Graph& graph) {
  const SymbolClasses classes(graph.symbols());
  Graph result(classes.symbols);
  result.Reserve(graph.size(), graph.edge_count());
  std::vector<Edge> row;
  for (const State state : graph.states()) {
    row.clear();
    for (const Edge edge : graph.edges(state)) {
      if (edge.label == kEpsilon) {
        row.push_back(edge);
      } else {
        for (const LabelId id : classes.of_label[edge.label]) row.push_back({id, edge.to});
      }
    }
    SortAndDeduplicate(row);
    result.AddState(graph.accepting(state));
    for (const Edge edge : row) result.AddEdge(edge.label, edge.to);
  }
  result.set_start(graph.start());
  result.set_names(graph.names());
  return result;
}

}  // namespace nerode::internal
