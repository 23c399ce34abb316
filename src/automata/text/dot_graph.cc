#include "automata/text/dot_graph.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "automata/text/readers.h"
#include "base/hash_map.h"

namespace nerode::internal {
namespace {

// Cuts the text into names, strings and signs. A string or a comment with no end ends the text.
class DotLexer {
 public:
  explicit DotLexer(std::string_view text) : rest_(text) {
    if (rest_.starts_with("\uFEFF")) rest_.remove_prefix(3);
    Advance();
  }

  size_t line() const { return token_line_; }
  bool AtEnd() const { return kind_ == Kind::kEnd; }
  bool AtName() const { return kind_ == Kind::kName || kind_ == Kind::kString; }
  // Keywords are in any case.
  bool At(std::string_view word) const {
    return kind_ != Kind::kString && absl::AsciiStrToLower(token_) == word;
  }
  bool TakeIf(std::string_view word) {
    if (!At(word)) return false;
    Advance();
    return true;
  }
  std::string TakeName() {
    std::string name;
    do {
      name += token_;
      Advance();
    } while (TakeIf("+") && kind_ == Kind::kString);
    return name;
  }

 private:
  enum class Kind : uint8_t { kEnd, kName, kString, kSign };

  std::string_view Skip(size_t length) {
    const std::string_view skipped = rest_.substr(0, length);
    rest_.remove_prefix(skipped.size());
    line_ += std::ranges::count(skipped, '\n');
    return skipped;
  }

  void SkipSpace() {
    for (size_t before = 0; std::exchange(before, rest_.size()) != rest_.size();) {
      Skip(rest_.find_first_not_of(" \t\r\n"));
      if (rest_.starts_with("\u00A0")) Skip(2);
      if (rest_.starts_with("//") || rest_.starts_with('#')) Skip(rest_.find_first_of("\r\n"));
      if (rest_.starts_with("/*")) Skip(std::min(rest_.find("*/", 2), rest_.size()) + 2);
    }
  }

  void Advance() {
    SkipSpace();
    token_line_ = line_;
    token_.clear();
    const auto is_in_name = [](unsigned char c) {
      return absl::ascii_isalnum(c) || c == '_' || c == '.' || c > 0x7F;
    };
    if (rest_.empty()) {
      kind_ = Kind::kEnd;
    } else if (rest_.starts_with('"')) {
      ReadString();
    } else if (rest_.starts_with('<')) {
      ReadHtml();
    } else if (is_in_name(rest_[0]) ||
               (rest_.size() > 1 && rest_[0] == '-' && is_in_name(rest_[1]))) {
      kind_ = Kind::kName;
      token_ = Skip(std::find_if_not(rest_.begin() + 1, rest_.end(), is_in_name) - rest_.begin());
    } else {
      kind_ = Kind::kSign;
      token_ = Skip(rest_.starts_with("->") ? 2 : 1);
    }
  }

  void ReadString() {
    for (Skip(1); !rest_.empty() && !rest_.starts_with('"');) {
      const std::string_view piece = Skip(rest_.starts_with('\\') ? 2 : 1);
      if (piece != "\\\n") token_ += piece == "\\\"" ? "\"" : piece;
    }
    kind_ = Skip(1).empty() ? Kind::kEnd : Kind::kString;
  }

  // Keeps the text between the tags.
  void ReadHtml() {
    size_t depth = 0;
    do {
      const char c = Skip(1).front();
      if (c == '<') ++depth;
      if (depth == 1 && c != '<' && c != '>') token_ += c;
      if (c == '>') --depth;
    } while (depth > 0 && !rest_.empty());
    kind_ = depth == 0 ? Kind::kString : Kind::kEnd;
  }

  std::string_view rest_;
  size_t line_ = 1;
  size_t token_line_ = 1;
  Kind kind_ = Kind::kEnd;
  std::string token_;
};

// Reads `[strict] digraph [NAME] {`.
bool TakeDotHeading(DotLexer& in) {
  in.TakeIf("strict");
  if (!in.TakeIf("digraph")) return false;
  if (in.AtName()) in.TakeName();
  return in.TakeIf("{");
}

class DotParser {
 public:
  DotParser(std::string_view text, const Reading& reading) : in_(text), reading_(reading) {}

  absl::StatusOr<DotGraph> Parse() && {
    is_strict_ = in_.At("strict");
    if (!TakeDotHeading(in_)) Fail("expected `digraph {`");
    ParseBlock({}, 0);
    if (!in_.AtEnd()) Fail("there is more after the graph");
    if (!status_.ok()) return status_;
    return std::move(graph_);
  }

 private:
  using Nodes = std::vector<DotNodeId>;
  struct Defaults {
    DotAttributes node;
    DotAttributes edge;
  };

  void Fail(std::string_view cause) {
    if (status_.ok()) status_ = reading_.Error(in_.line(), cause);
  }

  std::string Name() {
    if (in_.AtName()) return in_.TakeName();
    Fail(in_.AtEnd() ? "the graph has no end; a `}` or a quote is missing" : "expected a name");
    return "";
  }

  // Reads through the closing brace, and returns the nodes that were mentioned.
  Nodes ParseBlock(Defaults defaults, size_t depth) {
    constexpr size_t kDeepest = 50;
    if (depth > kDeepest) Fail("the subgraphs nest more than 50 deep");
    Nodes mentioned;
    while (status_.ok() && !in_.TakeIf("}")) {
      DotAttributes ignored;
      if (in_.TakeIf("node")) {
        ParseAttributes(defaults.node);
      } else if (in_.TakeIf("edge")) {
        ParseAttributes(defaults.edge);
      } else if (in_.TakeIf("graph")) {
        ParseAttributes(ignored);
      } else if (!in_.TakeIf(";")) {
        ParseChain(defaults, depth, mentioned);
      }
    }
    return mentioned;
  }

  // A node, an `a = b`, a subgraph, or edges between nodes and subgraphs.
  void ParseChain(const Defaults& defaults, size_t depth, Nodes& mentioned) {
    const size_t line = in_.line();
    const bool begins_with_node = !in_.At("{") && !in_.At("subgraph");
    std::vector<Nodes> ends;
    do {
      ends.push_back(ParseEnd(defaults, depth));
      mentioned.insert(mentioned.end(), ends.back().begin(), ends.back().end());
    } while (status_.ok() && in_.TakeIf("->"));
    DotAttributes attributes;
    ParseAttributes(attributes);
    if (ends.size() == 1 && begins_with_node) {
      for (const DotNodeId node : ends.front()) {
        for (const auto& [key, value] : attributes) graph_.nodes[node].attributes[key] = value;
      }
    }
    attributes.insert(defaults.edge.begin(), defaults.edge.end());
    for (size_t i = 1; i < ends.size(); ++i) AddEdges(ends[i - 1], ends[i], attributes, line);
  }

  void AddEdges(const Nodes& sources, const Nodes& targets, const DotAttributes& attributes,
                size_t line) {
    constexpr size_t kMostEdges = 1'000'000;
    if (graph_.edges.size() + sources.size() * targets.size() > kMostEdges) {
      return Fail("the graph has more than 1000000 edges");
    }
    for (const DotNodeId from : sources) {
      for (const DotNodeId to : targets) {
        if (is_strict_ && !joined_.emplace(from, to).second) {
          return Fail("a strict graph draws only one of two edges here; remove `strict`");
        }
        graph_.edges.push_back({from, to, attributes, line});
      }
    }
  }

  Nodes ParseEnd(const Defaults& defaults, size_t depth) {
    if (in_.TakeIf("subgraph") && in_.AtName()) in_.TakeName();
    if (in_.TakeIf("{")) return ParseBlock(defaults, depth + 1);
    Nodes nodes;
    do {
      const std::string name = Name();
      if (in_.TakeIf("=")) {
        Name();
        break;
      }
      while (status_.ok() && in_.TakeIf(":")) Name();
      const auto [entry, is_new] = ids_.try_emplace(name);
      if (is_new) entry->second = graph_.nodes.Add({name, defaults.node});
      nodes.push_back(entry->second);
    } while (status_.ok() && in_.TakeIf(","));
    return nodes;
  }

  void ParseAttributes(DotAttributes& attributes) {
    while (status_.ok() && in_.TakeIf("[")) {
      while (status_.ok() && !in_.TakeIf("]")) {
        if (in_.TakeIf(",") || in_.TakeIf(";")) continue;
        const std::string key = Name();
        if (!in_.TakeIf("=")) Fail("expected `=` after " + Quoted(key));
        std::string value = Name();
        if (key == "label" || key == "symbols" || key == "shape" || key == "style" ||
            key == "peripheries" || key == "dir") {
          attributes[key] = std::move(value);
        }
      }
    }
  }

  DotLexer in_;
  const Reading& reading_;
  absl::Status status_;
  bool is_strict_ = false;
  DotGraph graph_;
  HashMap<std::string, DotNodeId> ids_;
  HashSet<std::pair<DotNodeId, DotNodeId>> joined_;
};

}  // namespace

bool LooksLikeDot(std::string_view text) {
  DotLexer in(text);
  return TakeDotHeading(in);
}

absl::StatusOr<DotGraph> ParseDotGraph(std::string_view text, const Reading& reading) {
  return DotParser(text, reading).Parse();
}

}  // namespace nerode::internal
