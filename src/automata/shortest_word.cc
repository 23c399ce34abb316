// Finds the first word of a language by breadth-first search, which also decides emptiness.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/graph.h"
#include "automata/word_tree.h"
#include "nerode/automata.h"

namespace nerode {

using internal::kEpsilon;
using internal::WordId;

std::optional<std::string> ShortestWord(const Nfa& nfa) {
  const internal::Graph& graph = internal::GraphOf(nfa);
  // Each state is queued with the first word that leads to it. Those of one word stay together.
  std::vector<std::pair<WordId, State>> queue;
  internal::IdVector<State, bool> seen(graph.size());
  const auto enqueue = [&](WordId word, State state) {
    if (!seen[state]) queue.emplace_back(word, state);
    seen[state] = true;
  };
  const auto enqueue_closure = [&](WordId word, State state) {
    size_t i = queue.size();
    for (enqueue(word, state); i < queue.size(); ++i) {
      for (const internal::Edge edge : graph.edges(queue[i].second)) {
        if (edge.label == kEpsilon) enqueue(word, edge.to);
      }
    }
  };

  internal::WordTree words;
  std::vector<std::pair<char32_t, State>> moves;
  enqueue_closure(internal::kEmptyWord, graph.start());
  for (size_t i = 0; i < queue.size();) {
    const WordId word = queue[i].first;
    moves.clear();
    for (; i < queue.size() && queue[i].first == word; ++i) {
      if (graph.accepting(queue[i].second)) return words.Spell(word, graph.symbols());
      for (const auto [label, to] : graph.edges(queue[i].second)) {
        if (label != kEpsilon && !seen[to]) moves.emplace_back(graph.symbols().Smallest(label), to);
      }
    }
    std::ranges::sort(moves);
    for (auto move = moves.begin(); move != moves.end();) {
      const char32_t symbol = move->first;
      const WordId longer = words.Extend(word, symbol);
      for (; move != moves.end() && move->first == symbol; ++move) {
        enqueue_closure(longer, move->second);
      }
    }
  }
  return std::nullopt;
}

Verdict IsEmpty(const Nfa& nfa) {
  std::optional<std::string> word = ShortestWord(nfa);
  return {.holds = !word, .witness = std::move(word)};
}

}  // namespace nerode
