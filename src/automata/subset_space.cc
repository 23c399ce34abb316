#include "automata/subset_space.h"

#include <algorithm>
#include <utility>

#include "base/hash_map.h"

namespace nerode::internal {
namespace {

// Writes the edges of a graph that read symbols as NFA states. Each state keeps its number.
class MoveWriter {
 public:
  explicit MoveWriter(const Graph& graph) : graph_(graph) {
    nfa_.sets.assign(graph.symbols().labels.begin(), graph.symbols().labels.end());
    nfa_.states.resize(graph.size());
  }

  ThompsonNfa Write() && {
    std::vector<Edge> row;
    for (const State state : graph_.states()) {
      row.assign(graph_.edges(state).begin(), graph_.edges(state).end());
      std::erase_if(row, [](Edge edge) { return edge.label == kEpsilon; });
      std::ranges::sort(row, {}, [](Edge edge) { return std::pair(edge.to, edge.label); });
      nfa_.states[NfaStateId{Index(state)}] = Choice(row);
    }
    return std::move(nfa_);
  }

 private:
  // Parallel edges become one, so that most states are a single test. A union is copied each time
  // that it grows, so a large one is left as it is.
  NfaState Choice(std::span<const Edge> row) {
    constexpr size_t kLargeUnion = 64;
    NfaState choice;
    for (size_t i = 0; i < row.size();) {
      const State to = row[i].to;
      CharSetId set{Index(row[i].label)};
      for (++i; i < row.size() && row[i].to == to && nfa_.sets[set].ranges().size() < kLargeUnion;
           ++i) {
        set = Unite(set, row[i].label);
      }
      const NfaState move = NfaState::Chars(set, NfaStateId{Index(to)});
      const bool is_first = choice.kind() == NfaState::Kind::kFail;
      choice = is_first ? move : NfaState::Split(nfa_.states.Add(choice), nfa_.states.Add(move));
    }
    return choice;
  }

  CharSetId Unite(CharSetId set, LabelId label) {
    const auto [entry, is_new] = unions_.try_emplace({set, label});
    if (is_new) entry->second = nfa_.sets.Add(nfa_.sets[set] | graph_.label(label));
    return entry->second;
  }

  const Graph& graph_;
  ThompsonNfa nfa_;
  HashMap<std::pair<CharSetId, LabelId>, CharSetId> unions_;
};

// Adds `id` to `list` unless `is_listed` says that it is there.
void AddOnce(LabelId id, IdVector<LabelId, uint8_t>& is_listed, std::vector<LabelId>& list) {
  if (std::exchange(is_listed[id], 1) == 0) list.push_back(id);
}

}  // namespace

SubsetSpace::SubsetSpace(Graph graph, SubsetStyle style)
    : graph_(std::move(graph)),
      classes_(graph_.symbols()),
      style_(style),
      moves_(MoveWriter(graph_).Write()),
      stepper_(moves_, Preference::kNone),
      closer_(graph_),
      label_is_live_(graph_.symbols().labels.size()),
      class_is_live_(classes_.symbols.labels.size()) {
  for (const State state : graph_.states()) {
    const std::span<const Edge> row = graph_.edges(state);
    const auto epsilons = std::ranges::count(row, kEpsilon, &Edge::label);
    const bool is_idle = !graph_.accepting(state) && epsilons == std::ssize(row);
    is_idle_.push_back(is_idle);
    needs_closing_.push_back(is_idle || epsilons > 0);
  }
  for (const NfaState& move : moves_.states) {
    if (move.kind() != NfaState::Kind::kChars) continue;
    if (needs_closing_[State{Index(move.next())}] != 0) any_needs_closing_ = true;
  }
}

std::span<const LabelId> SubsetSpace::ClassesFrom(std::span<const State> set) {
  live_labels_.clear();
  live_classes_.clear();
  for (const State state : set) {
    for (const Edge edge : graph_.edges(state)) {
      if (edge.label != kEpsilon) AddOnce(edge.label, label_is_live_, live_labels_);
    }
    if (live_labels_.size() == label_is_live_.size()) break;
  }
  for (const LabelId label : live_labels_) {
    label_is_live_[label] = 0;
    for (const LabelId id : classes_.of_label[label]) AddOnce(id, class_is_live_, live_classes_);
  }
  for (const LabelId id : live_classes_) class_is_live_[id] = 0;
  std::ranges::sort(live_classes_);
  return live_classes_;
}

void SubsetSpace::Step(std::span<const State> from, LabelId id, StateSet& to) {
  from_.threads.resize(from.size());
  std::ranges::transform(from, from_.threads.begin(),
                         [](State state) { return Thread(NfaStateId{Index(state)}); });
  stepper_.Step(from_, symbols().Smallest(id), to_);
  to.resize(to_.threads.size());
  std::ranges::transform(to_.threads, to.begin(),
                         [](Thread thread) { return State{Index(thread.state())}; });
  const auto needs_closing = [this](State state) { return needs_closing_[state] != 0; };
  if (any_needs_closing_ && std::ranges::any_of(to, needs_closing)) to = Close(std::move(to));
}

StateSet SubsetSpace::Close(StateSet set) {
  set = closer_.Close(std::move(set));
  if (style_ == SubsetStyle::kLean) {
    std::erase_if(set, [this](State state) { return is_idle_[state] != 0; });
  }
  return set;
}

}  // namespace nerode::internal
