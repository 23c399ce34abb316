// Reads the automaton that a state diagram in Graphviz's language shows.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/str_replace.h"
#include "automata/graph.h"
#include "automata/text/dot_graph.h"
#include "automata/text/draft.h"
#include "automata/text/labels.h"
#include "automata/text/readers.h"

namespace nerode::internal {
namespace {

// The value of an attribute as it is shown, with a space for each line break.
std::string Shown(const DotAttributes& attributes, std::string_view key) {
  const auto entry = attributes.find(key);
  if (entry == attributes.end()) return "";
  return absl::StrReplaceAll(entry->second, {{"\\\\", "\\"},
                                             {"\\n", " "},
                                             {"\\l", " "},
                                             {"\\r", " "},
                                             {"\n", " "},
                                             {"&amp;", "&"},
                                             {"&lt;", "<"},
                                             {"&gt;", ">"},
                                             {"&quot;", "\""},
                                             {"&epsilon;", "ε"},
                                             {"&#949;", "ε"},
                                             {"&lambda;", "λ"}});
}

bool HasStyle(const DotAttributes& attributes, std::string_view style) {
  return Shown(attributes, "style").find(style) != std::string::npos;
}

// Whether the node is drawn with no outline, so that an arrow from it seems to come from nowhere.
bool IsUnseen(const DotNode& node) {
  const std::string shape = Shown(node.attributes, "shape");
  return shape == "none" || shape == "point" || shape.starts_with("plain") ||
         HasStyle(node.attributes, "invis");
}

bool IsDoubled(const DotNode& node) {
  const std::string rings = Shown(node.attributes, "peripheries");
  return rings.empty() ? Shown(node.attributes, "shape").starts_with("double") : rings == "2";
}

class DiagramReader {
 public:
  DiagramReader(DotGraph graph, Reading& reading) : graph_(std::move(graph)), reading_(reading) {}

  absl::StatusOr<Nfa> Read() && {
    std::erase_if(graph_.edges,
                  [](const DotEdge& edge) { return HasStyle(edge.attributes, "invis"); });
    for (DotEdge& edge : graph_.edges) {
      if (Shown(edge.attributes, "dir") == "back") std::swap(edge.from, edge.to);
    }
    AddStates();
    for (const DotEdge& edge : graph_.edges) {
      if (absl::Status status = AddEdge(edge); !status.ok()) {
        return reading_.Error(edge.line, std::string(status.message()));
      }
    }
    if (!draft_.has_start()) FindStartWithoutArrow();
    if (!draft_.has_start()) {
      return reading_.Error(1, "no arrow comes to the start from a node with shape=point");
    }
    if (!draft_.knows_accepting() && draft_.size() > 1) {
      reading_.Warn(1, "no node has shape=doublecircle, so no word is accepted");
    }
    return std::move(draft_).Build(reading_);
  }

 private:
  // Every node is a state, but those from which the start's arrow comes.
  void AddStates() {
    IdVector<DotNodeId, bool> is_entered(graph_.nodes.size());
    IdVector<DotNodeId, bool> has_move(graph_.nodes.size());
    IdVector<DotNodeId, bool> has_bare_arrow(graph_.nodes.size());
    for (const DotEdge& edge : graph_.edges) {
      is_entered[edge.to] = true;
      const std::string label = Shown(edge.attributes, "label");
      (label.empty() || label == "start" ? has_bare_arrow : has_move)[edge.from] = true;
    }
    for (const DotNodeId id : Ids<DotNodeId>(graph_.nodes.size())) {
      const DotNode& node = graph_.nodes[id];
      std::string name = Shown(node.attributes, "label");
      if (!node.attributes.contains("label") || name == "\\N") name = node.name;
      const bool is_marker =
          IsUnseen(node) || (has_bare_arrow[id] && (name.empty() || name == "start"));
      if (is_marker && !is_entered[id] && !has_move[id]) {
        states_.push_back(kNoState);
        continue;
      }
      states_.push_back(draft_.AddState(name));
      if (IsDoubled(node)) draft_.Accept(states_[id]);
    }
  }

  // An error is only the cause.
  absl::Status AddEdge(const DotEdge& edge) {
    if (states_[edge.from] == kNoState) {
      draft_.AddStart(states_[edge.to]);
      return absl::OkStatus();
    }
    const bool is_exact = edge.attributes.contains("symbols");
    const std::string text = Shown(edge.attributes, is_exact ? "symbols" : "label");
    if (!is_exact && text.find("…]") != text.npos) {
      return absl::InvalidArgumentError("the label " + Quoted(text) + " was cut short");
    }
    // foma ends each label with a space, and draws any other symbol as @ and ε as 0.
    if (text.ends_with(' ') && text.find_first_of("@0") != text.npos) {
      reading_.Warn(edge.line, "`@` and `0` are read as symbols; from foma, use `write att`");
    }
    absl::StatusOr<MoveLabel> label = ReadLabel(text);
    if (!label.ok()) return label.status();
    const Draft::LabelNumber number = draft_.AddLabel(*std::move(label), edge.line);
    draft_.AddMove(states_[edge.from], number, states_[edge.to]);
    if (Shown(edge.attributes, "dir") == "both") {
      draft_.AddMove(states_[edge.to], number, states_[edge.from]);
    }
    return absl::OkStatus();
  }

  // OpenFst draws the start bold, and foma calls it 0.
  void FindStartWithoutArrow() {
    const auto nodes = Ids<DotNodeId>(graph_.nodes.size());
    const auto is_bold = [&](DotNodeId id) {
      return states_[id] != kNoState && HasStyle(graph_.nodes[id].attributes, "bold");
    };
    if (std::ranges::count_if(nodes, is_bold) == 1) {
      return draft_.AddStart(states_[*std::ranges::find_if(nodes, is_bold)]);
    }
    for (const DotNodeId id : nodes) {
      const std::string& name = graph_.nodes[id].name;
      if (states_[id] == kNoState || (name != "0" && name != "q0")) continue;
      reading_.Warn(1, "no arrow marks the start, so it is " + Quoted(name));
      return draft_.AddStart(states_[id]);
    }
  }

  DotGraph graph_;
  Reading& reading_;
  Draft draft_;
  IdVector<DotNodeId, State> states_;
};

}  // namespace

absl::StatusOr<Nfa> ReadDot(std::string_view text, Reading& reading) {
  absl::StatusOr<DotGraph> graph = ParseDotGraph(text, reading);
  if (!graph.ok()) return graph.status();
  return DiagramReader(*std::move(graph), reading).Read();
}

}  // namespace nerode::internal
