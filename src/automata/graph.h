// The states and edges behind Nfa and Dfa, laid out row after row at 8 bytes an edge.

#ifndef NERODE_AUTOMATA_GRAPH_H_
#define NERODE_AUTOMATA_GRAPH_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <ranges>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/hash_map.h"
#include "base/id.h"
#include "nerode/automata_values.h"
#include "unicode/char_set.h"

namespace nerode::internal {

enum class LabelId : uint32_t {};
inline constexpr LabelId kEpsilon{std::numeric_limits<uint32_t>::max()};
inline constexpr State kNoState{std::numeric_limits<uint32_t>::max()};

using StateSet = std::vector<State>;

// The ids of a vector of `size` elements, as a range.
template <typename Id>
auto Ids(size_t size) {
  return std::views::iota(uint32_t{0}, static_cast<uint32_t>(size)) |
         std::views::transform([](uint32_t index) { return Id{index}; });
}

struct Edge {
  LabelId label;
  State to;

  friend auto operator<=>(const Edge&, const Edge&) = default;
};

// What the edges of a graph can read.
struct Symbols {
  char32_t Smallest(LabelId label) const { return labels[label].ranges().front().first; }
  // Appends `symbol` to a word, in the encoding.
  void Append(char32_t symbol, std::string& word) const;

  Encoding encoding = Encoding::kUtf8;
  CharSet alphabet;
  IdVector<LabelId, CharSet> labels;  // None is empty, and all lie within the alphabet.
};

// A graph is in "class form" if its labels partition the alphabet, in the order of their smallest
// members, and each row is strictly ascending. The graph of a Dfa always is.
class Graph {
 public:
  explicit Graph(Symbols symbols) : symbols_(std::move(symbols)) {}

  // Opens the row of a new state, to which AddEdge then adds.
  State AddState(bool accepting) {
    accepting_.push_back(accepting);
    row_starts_.push_back(row_starts_.back());
    return State{static_cast<uint32_t>(size() - 1)};
  }
  void AddEdge(LabelId label, State to) {
    edges_.push_back({label, to});
    ++row_starts_.back();
  }
  void Reserve(size_t states, size_t edges);
  void set_start(State start) { start_ = start; }
  void set_accepting(State state, bool accepting) {
    accepting_[state] = accepting;
    is_trim_ = false;
  }
  // Either a name for each state, or none.
  void set_names(IdVector<State, std::string> names) { names_ = std::move(names); }
  void MarkAsDfa() { is_dfa_ = true; }
  void MarkAsTrim() { is_trim_ = true; }

  size_t size() const { return accepting_.size(); }
  size_t edge_count() const { return edges_.size(); }
  auto states() const { return Ids<State>(size()); }
  State start() const { return start_; }
  bool accepting(State state) const { return accepting_[state]; }
  std::span<const Edge> edges(State state) const {
    return {edges_.data() + row_starts_[Index(state)],
            edges_.data() + row_starts_[Index(state) + 1]};
  }
  const Symbols& symbols() const { return symbols_; }
  const CharSet& label(LabelId id) const { return symbols_.labels[id]; }
  const IdVector<State, std::string>& names() const { return names_; }
  bool has_names() const { return !names_.empty(); }
  // Whether it is known to be deterministic and in class form.
  bool is_dfa() const { return is_dfa_; }
  // Whether it is known to have no useless state.
  bool is_trim() const { return is_trim_; }

  std::string Name(State state) const;
  StateSet AcceptingStates() const;
  bool AnyAccepting(std::span<const State> states) const;
  bool HasEpsilonEdges() const;
  // The target of the first edge from `state` that reads `symbol`, or kNoState.
  State Next(State state, char32_t symbol) const;
  // The same states, with the edges turned round.
  Graph Transposed() const;

 private:
  Symbols symbols_;
  State start_ = {};
  IdVector<State, bool> accepting_;
  std::vector<uint32_t> row_starts_ = {0};  // With the end of the last row.
  std::vector<Edge> edges_;
  IdVector<State, std::string> names_;
  bool is_dfa_ = false;
  bool is_trim_ = false;
};

// Makes a graph from edges that come in any order.
class GraphBuilder {
 public:
  explicit GraphBuilder(Encoding encoding = Encoding::kUtf8, CharSet alphabet = {})
      : symbols_{encoding, std::move(alphabet)} {}

  // If any state is given a name, the others get one too. Names that clash are primed.
  State AddState(bool accepting = false, std::string name = "");
  // Returns the label for `set`, which is not empty, and takes its symbols into the alphabet.
  LabelId Label(const CharSet& set);
  void AddEdge(State from, LabelId label, State to) { arcs_.push_back({from, {label, to}}); }
  void set_accepting(State state, bool accepting) { accepting_[state] = accepting; }

  // Adds the states of `graph`, in their order, with its edges and its alphabet. The encoding is
  // Latin-1 if that of every import is. Returns the copy of each state.
  IdVector<State, State> Import(const Graph& graph);

  Graph Build(State start) &&;

 private:
  struct Arc {
    State from;
    Edge edge;
  };

  IdVector<State, std::string> DistinctNames();

  Symbols symbols_;
  HashMap<CharSet, LabelId> label_ids_;
  IdVector<State, bool> accepting_;
  IdVector<State, std::string> names_;  // Up to the last state that has one.
  std::vector<Arc> arcs_;
  bool has_imported_ = false;
};

// q0, q1 and so on.
IdVector<State, std::string> NumberedNames(size_t count);

// All the edges from one state to another.
struct Bundle {
  State to;
  CharSet symbols;
  bool epsilon = false;
};

// Returns the edges from `state`, gathered by target and ordered by their smallest symbols.
std::vector<Bundle> BundlesFrom(const Graph& graph, State state);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_GRAPH_H_
