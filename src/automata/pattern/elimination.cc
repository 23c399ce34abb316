// State elimination, in the order of Delgado and Morais: next goes the state whose removal adds the
// least text.

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "automata/pattern/derivation.h"
#include "automata/text/table_writer.h"

namespace nerode::internal {
namespace {

class Eliminator {
 public:
  Eliminator(const Graph& graph, Derivation& derivation)
      : graph_(graph),
        derivation_(derivation),
        laws_(derivation.laws),
        start_(static_cast<State>(graph.size())),
        end_(static_cast<State>(graph.size() + 1)),
        nodes_(graph.size() + 2, Node{.loop = laws_.Nothing()}) {
    Connect(start_, graph.start(), ExprPool::Empty());
    for (const State state : graph.states()) {
      for (const Bundle& bundle : BundlesFrom(graph, state)) {
        Connect(state, bundle.to, derivation.Label(bundle));
      }
      if (graph.accepting(state)) Connect(state, end_, ExprPool::Empty());
    }
    for (const State state : graph.states()) Reconsider(state);
  }

  absl::StatusOr<ExprId> Run() {
    if (derivation_.steps != nullptr) {
      *derivation_.steps +=
          "Add (start) and (end), with ε-moves to the start state and from each "
          "accepting state.\n\n";
    }
    while (!queue_.empty()) {
      Eliminate(std::get<State>(queue_.extract(queue_.begin()).value()));
      if (absl::Status status = derivation_.Check(weight_); !status.ok()) return status;
    }
    return nodes_[start_].out.empty() ? laws_.Nothing() : nodes_[start_].out.at(end_);
  }

 private:
  // The text that a removal adds and then the text that it joins. By the latter, a long chain is
  // joined in halves and not an item at a time.
  using Priority = std::tuple<double, double, State>;
  using Edges = std::map<State, ExprId>;

  struct Node {
    Edges in;
    Edges out;
    ExprId loop;
    double in_weight = 0;
    double out_weight = 0;
    Priority priority = {-1, -1, kNoState};
  };

  uint32_t Weight(ExprId id) const {
    return id == ExprPool::Empty() || id == laws_.Nothing() ? 0 : laws_.pool()[id].weight;
  }

  // Removes the edge between two different states, if there is one, and returns its label.
  ExprId Disconnect(State from, State to) {
    const auto edge = nodes_[from].out.extract(to);
    if (edge.empty()) return laws_.Nothing();
    nodes_[to].in.erase(from);
    Account(from, to, -static_cast<int64_t>(Weight(edge.mapped())));
    return edge.mapped();
  }

  // Adds `label` as an alternative, and returns the edge's whole label.
  ExprId Connect(State from, State to, ExprId label) {
    if (from == to) return nodes_[from].loop = laws_.Union(nodes_[from].loop, label);
    label = laws_.Union(Disconnect(from, to), label);
    Account(from, to, Weight(label));
    return nodes_[from].out[to] = nodes_[to].in[from] = label;
  }

  void Account(State from, State to, int64_t change) {
    nodes_[from].out_weight += static_cast<double>(change);
    nodes_[to].in_weight += static_cast<double>(change);
    weight_ += change;
  }

  void Reconsider(State state) {
    if (state == start_ || state == end_) return;
    Node& node = nodes_[state];
    const auto ins = static_cast<double>(node.in.size());
    const auto outs = static_cast<double>(node.out.size());
    const double added = node.in_weight * (outs - 1) + node.out_weight * (ins - 1) +
                         Weight(node.loop) * (ins * outs - 1);
    queue_.erase(node.priority);
    node.priority = {added, node.in_weight + node.out_weight + Weight(node.loop), state};
    queue_.insert(node.priority);
  }

  void Eliminate(State state) {
    const Node node = nodes_[state];
    for (const auto& [from, label] : node.in) Disconnect(from, state);
    for (const auto& [to, label] : node.out) Disconnect(state, to);
    const ExprId loops = laws_.Star(node.loop);
    Grid changes;
    for (const auto& [from, before] : node.in) {
      const ExprId inward = laws_.Concat(before, loops);
      for (const auto& [to, after] : node.out) {
        const ExprId label = Connect(from, to, laws_.Concat(inward, after));
        if (derivation_.steps == nullptr) continue;
        changes.push_back({"  " + Name(from) + " → " + Name(to), derivation_.Show(label)});
      }
    }
    for (const auto& [from, label] : node.in) Reconsider(from);
    for (const auto& [to, label] : node.out) Reconsider(to);
    if (derivation_.steps != nullptr) {
      *derivation_.steps += "Eliminate " + Name(state) + ":\n" + LayOut(changes) + '\n';
    }
  }

  std::string Name(State state) const {
    if (state == start_) return "(start)";
    return state == end_ ? "(end)" : graph_.Name(state);
  }

  const Graph& graph_;
  Derivation& derivation_;
  Simplifier& laws_;
  const State start_;
  const State end_;
  IdVector<State, Node> nodes_;
  std::set<Priority> queue_;
  int64_t weight_ = 0;  // Of all edges but loops.
};

}  // namespace

absl::StatusOr<ExprId> EliminateStates(const Graph& graph, Derivation& derivation) {
  return Eliminator(graph, derivation).Run();
}

}  // namespace nerode::internal
