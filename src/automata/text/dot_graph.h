// Parses Graphviz's language into nodes and edges with their attributes.

#ifndef NERODE_AUTOMATA_TEXT_DOT_GRAPH_H_
#define NERODE_AUTOMATA_TEXT_DOT_GRAPH_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "automata/text/lines.h"
#include "base/id.h"

namespace nerode::internal {

enum class DotNodeId : uint32_t {};

// Only those that bear on an automaton are kept. A value has its backslashes, but for that of `\"`.
using DotAttributes = std::map<std::string, std::string, std::less<>>;

struct DotNode {
  std::string name;
  DotAttributes attributes;
};

struct DotEdge {
  DotNodeId from;
  DotNodeId to;
  DotAttributes attributes;
  size_t line;
};

struct DotGraph {
  IdVector<DotNodeId, DotNode> nodes;
  std::vector<DotEdge> edges;
};

absl::StatusOr<DotGraph> ParseDotGraph(std::string_view text, const Reading& reading);

}  // namespace nerode::internal

#endif  // NERODE_AUTOMATA_TEXT_DOT_GRAPH_H_
