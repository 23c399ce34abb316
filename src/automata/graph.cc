#include "automata/graph.h"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "base/hash_map.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

std::string NumberedName(State state) { return 'q' + std::to_string(Index(state)); }

}  // namespace

void Symbols::Append(char32_t symbol, std::string& word) const {
  if (encoding == Encoding::kUtf8) return AppendUtf8(symbol, word);
  word += static_cast<char>(symbol);
}

void Graph::Reserve(size_t states, size_t edges) {
  accepting_.reserve(states);
  row_starts_.reserve(states + 1);
  edges_.reserve(edges);
}

std::string Graph::Name(State state) const {
  return has_names() ? names_[state] : NumberedName(state);
}

StateSet Graph::AcceptingStates() const {
  StateSet found;
  for (const State state : states()) {
    if (accepting(state)) found.push_back(state);
  }
  return found;
}

bool Graph::AnyAccepting(std::span<const State> states) const {
  return std::ranges::any_of(states, [this](State state) { return accepting(state); });
}

bool Graph::HasEpsilonEdges() const {
  return std::ranges::any_of(edges_, [](Edge edge) { return edge.label == kEpsilon; });
}

State Graph::Next(State state, char32_t symbol) const {
  for (const Edge edge : edges(state)) {
    if (edge.label != kEpsilon && label(edge.label).Contains(symbol)) return edge.to;
  }
  return kNoState;
}

Graph Graph::Transposed() const {
  Graph result(symbols_);
  result.start_ = start_;
  result.accepting_ = accepting_;
  result.names_ = names_;
  // Each entry goes from the end of its row down to the beginning.
  std::vector<uint32_t>& starts = result.row_starts_;
  starts.resize(row_starts_.size());
  for (const Edge edge : edges_) ++starts[Index(edge.to)];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  result.edges_.resize(edges_.size());
  for (const State state : std::views::reverse(states())) {
    for (const auto [label, to] : edges(state)) result.edges_[--starts[Index(to)]] = {label, state};
  }
  return result;
}

State GraphBuilder::AddState(bool accepting, std::string name) {
  if (!name.empty()) {
    names_.resize(accepting_.size());
    names_.push_back(std::move(name));
  }
  return accepting_.Add(accepting);
}

LabelId GraphBuilder::Label(const CharSet& set) {
  const auto [entry, is_new] = label_ids_.try_emplace(set);
  if (is_new) entry->second = symbols_.labels.Add(set);
  return entry->second;
}

IdVector<State, State> GraphBuilder::Import(const Graph& graph) {
  const Symbols& theirs = graph.symbols();
  if (!has_imported_ || theirs.encoding == Encoding::kUtf8) symbols_.encoding = theirs.encoding;
  has_imported_ = true;
  symbols_.alphabet = symbols_.alphabet | theirs.alphabet;
  IdVector<LabelId, LabelId> labels;
  for (const CharSet& set : theirs.labels) labels.push_back(Label(set));
  IdVector<State, State> copies;
  for (const State state : graph.states()) {
    copies.push_back(AddState(graph.accepting(state), graph.has_names() ? graph.Name(state) : ""));
  }
  for (const State state : graph.states()) {
    for (const auto [label, to] : graph.edges(state)) {
      AddEdge(copies[state], label == kEpsilon ? kEpsilon : labels[label], copies[to]);
    }
  }
  return copies;
}

Graph GraphBuilder::Build(State start) && {
  std::vector<CharRange> mentioned;
  for (const CharSet& set : symbols_.labels) {
    mentioned.insert(mentioned.end(), set.ranges().begin(), set.ranges().end());
  }
  symbols_.alphabet = symbols_.alphabet | CharSet(std::move(mentioned));
  if (!std::ranges::is_sorted(arcs_, {}, &Arc::from)) {
    std::ranges::stable_sort(arcs_, {}, &Arc::from);
  }

  Graph graph(std::move(symbols_));
  graph.Reserve(accepting_.size(), arcs_.size());
  auto arc = arcs_.begin();
  for (const State state : Ids<State>(accepting_.size())) {
    graph.AddState(accepting_[state]);
    for (; arc != arcs_.end() && arc->from == state; ++arc) {
      graph.AddEdge(arc->edge.label, arc->edge.to);
    }
  }
  graph.set_start(start);
  if (!names_.empty()) graph.set_names(DistinctNames());
  return graph;
}

IdVector<State, std::string> GraphBuilder::DistinctNames() {
  names_.resize(accepting_.size());
  HashSet<std::string> taken;
  const auto claim = [&](std::string& name) {
    while (!taken.insert(name).second) name += '\'';
  };
  // Names that were given have the first claim.
  for (std::string& name : names_) {
    if (!name.empty()) claim(name);
  }
  for (const State state : Ids<State>(names_.size())) {
    if (names_[state].empty()) claim(names_[state] = NumberedName(state));
  }
  return std::move(names_);
}

IdVector<State, std::string> NumberedNames(size_t count) {
  IdVector<State, std::string> names;
  for (const State state : Ids<State>(count)) names.push_back(NumberedName(state));
  return names;
}

std::vector<Bundle> BundlesFrom(const Graph& graph, State state) {
  std::vector<Edge> edges(graph.edges(state).begin(), graph.edges(state).end());
  std::ranges::sort(edges, {}, &Edge::to);
  std::vector<Bundle> bundles;
  for (auto edge = edges.begin(); edge != edges.end();) {
    Bundle& bundle = bundles.emplace_back(Bundle{.to = edge->to});
    std::vector<CharRange> ranges;
    for (; edge != edges.end() && edge->to == bundle.to; ++edge) {
      if (edge->label == kEpsilon) {
        bundle.epsilon = true;
      } else {
        std::ranges::copy(graph.label(edge->label).ranges(), std::back_inserter(ranges));
      }
    }
    bundle.symbols = CharSet(std::move(ranges));
  }
  std::ranges::stable_sort(bundles, {}, [](const Bundle& bundle) {
    return bundle.symbols.empty() ? kTextEdge : bundle.symbols.ranges().front().first;
  });
  return bundles;
}

}  // namespace nerode::internal
