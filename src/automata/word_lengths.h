// Finds the lengths of an automaton's words in ascending order, and the states that can finish one.

#ifndef NERODE_AUTOMATA_WORD_LENGTHS_H_
#define NERODE_AUTOMATA_WORD_LENGTHS_H_

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "automata/graph.h"
#include "base/id.h"

namespace nerode::internal {

// That a state at distance d from the start accepts a word of length k matters only to whole words
// of length d + k or more, and is worked out just then. So a length that has a word costs at most
// one visit to each state, and one that has none costs nothing.
class WordLengths {
 public:
  // Every state of `graph` is reachable.
  explicit WordLengths(const Graph& graph);

  // Returns the next length of which there is a word, if there is one.
  std::optional<size_t> Next();

  // Whether one of `states` accepts a word of length `rest`. Some word leads to all of them that is
  // at least `rest` shorter than the last length returned.
  bool AnyFinishes(std::span<const State> states, size_t rest) const;

 private:
  const Graph sources_;
  IdVector<State, size_t> distances_;           // The fewest symbols that lead to each state.
  IdVector<State, std::vector<size_t>> rests_;  // The known lengths that each accepts, ascending.
  std::map<size_t, StateSet> pending_;          // The states to visit, by d + k.
};

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_WORD_LENGTHS_H_
