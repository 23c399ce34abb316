// Lists the words of a language in order, without determinizing and without a wasted step.

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "nerode/automata.h"
#include "unicode/utf8.h"

namespace nerode {

using internal::Edge;
using internal::EpsilonCloser;
using internal::Graph;
using internal::kEpsilon;
using internal::kTextEdge;
using internal::StateSet;

namespace {

// The smallest member of `set` that is at least `least`, or kTextEdge.
char32_t FirstFrom(const internal::CharSet& set, char32_t least) {
  const auto range = std::ranges::lower_bound(set.ranges(), least, {}, &internal::CharRange::last);
  return range == set.ranges().end() ? kTextEdge : std::max(range->first, least);
}

class Enumerator {
 public:
  // Every state of `graph` is useful, so the lengths come to an end if the words do.
  explicit Enumerator(const Graph& graph)
      : graph_(graph), sources_(graph.Transposed()), forward_(graph), backward_(sources_) {}

  // Goes on to the next length, from 0. Returns false if no word is that long or longer.
  bool NextLength() {
    StateSet states = finishers_.empty() ? graph_.AcceptingStates() : StateSet();
    for (const State state : finishers_.empty() ? StateSet() : finishers_.back()) {
      for (const Edge edge : sources_.edges(state)) {
        if (edge.label != kEpsilon) states.push_back(edge.to);
      }
    }
    finishers_.push_back(backward_.Close(std::move(states)));
    return !finishers_.back().empty();
  }

  // Visits the words of the current length. Returns false if `visit` did.
  bool VisitWords(absl::FunctionRef<bool(std::string_view)> visit) {
    const size_t length = finishers_.size() - 1;
    if (!CanFinish(graph_.start(), length)) return true;
    if (length == 0) return visit("");
    std::string word;
    std::vector<Fork> path = {ForkAt({graph_.start()}, length, 0)};
    while (!path.empty()) {
      Fork& fork = path.back();
      char32_t symbol = kTextEdge;
      for (const Edge edge : fork.edges) {
        symbol = std::min(symbol, FirstFrom(graph_.label(edge.label), fork.least));
      }
      if (symbol == kTextEdge) {
        path.pop_back();
        continue;
      }
      fork.least = symbol + 1;
      word.resize(fork.offset);
      graph_.symbols().Append(symbol, word);
      if (path.size() < length) {
        path.push_back(ForkAt(Targets(fork, symbol), length - path.size(), word.size()));
      } else if (!visit(word)) {
        return false;
      }
    }
    return true;
  }

 private:
  // The choice of one symbol of a word.
  struct Fork {
    std::vector<Edge> edges;  // Those after which the word can be finished.
    size_t offset;            // Where the symbol goes in the word.
    char32_t least = 0;       // Smaller symbols have had their turn.
  };

  bool CanFinish(State state, size_t length) const {
    return std::ranges::binary_search(finishers_[length], state);
  }

  Fork ForkAt(StateSet states, size_t length_left, size_t offset) {
    Fork fork = {.offset = offset};
    for (const State state : forward_.Close(std::move(states))) {
      for (const Edge edge : graph_.edges(state)) {
        if (edge.label != kEpsilon && CanFinish(edge.to, length_left - 1)) {
          fork.edges.push_back(edge);
        }
      }
    }
    return fork;
  }

  StateSet Targets(const Fork& fork, char32_t symbol) const {
    StateSet targets;
    for (const Edge edge : fork.edges) {
      if (graph_.label(edge.label).Contains(symbol)) targets.push_back(edge.to);
    }
    return targets;
  }

  const Graph& graph_;
  const Graph sources_;
  EpsilonCloser forward_;
  EpsilonCloser backward_;
  std::vector<StateSet> finishers_;  // For each length, the states that accept a word so long.
};

}  // namespace

void ForEachWord(const Nfa& nfa, absl::FunctionRef<bool(std::string_view word)> visit,
                 size_t max_length) {
  const Nfa useful = RemoveUselessStates(nfa);
  Enumerator enumerator(internal::GraphOf(useful));
  for (size_t length = 0; length <= max_length && enumerator.NextLength(); ++length) {
    if (!enumerator.VisitWords(visit)) return;
  }
}

}  // namespace nerode
