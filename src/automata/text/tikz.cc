// Draws state diagrams for LaTeX, with a column for each distance from the start.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

// Returns `text` in typewriter type. Each ASCII sign is given by its code, so none can be a
// command.
std::string TexText(std::string_view text) {
  constexpr size_t kLongest = 60;
  const Text characters(text, Encoding::kUtf8);
  std::string result = "\\texttt{";
  for (size_t at = 0, count = 0; at < text.size(); at += characters.After(at).length) {
    if (++count > kLongest) return result + "\\dots}";
    const char32_t c = characters.After(at).value;
    if (c < ' ' || (c >= 0x7F && c < 0xA0) || c > kMaxChar) {
      result += '?';
    } else if (c == U'∅') {
      result += "$\\emptyset$";
    } else if (c > 0x7F || absl::ascii_isalnum(static_cast<unsigned char>(c))) {
      AppendUtf8(c, result);
    } else {
      absl::StrAppend(&result, "\\symbol{", static_cast<int>(c), "}");
    }
  }
  return result + '}';
}

std::string TexLabel(const Bundle& bundle) {
  std::vector<std::string> items;
  if (IsSmallAlphabet(bundle.symbols)) {
    for (const char32_t c : MembersOf(bundle.symbols)) {
      const bool shows = c > ' ' && c < 0x7F;
      items.push_back(
          TexText(shows ? std::string(1, static_cast<char>(c)) : SymbolText(CharSet::Of(c))));
    }
  } else {
    items.push_back(TexText(SymbolText(bundle.symbols)));
  }
  if (bundle.epsilon) items.emplace_back("$\\varepsilon$");
  return absl::StrJoin(items, ", ");
}

struct GridPlace {
  int column;
  int row;
};

// States that cannot be reached go below the start.
IdVector<State, std::optional<GridPlace>> PlacesByDistance(const Graph& graph) {
  IdVector<State, std::optional<GridPlace>> places(graph.size());
  std::vector<int> heights(graph.size());
  StateSet queue = {graph.start()};
  places[graph.start()] = {0, heights[0]++};
  for (size_t i = 0; i < queue.size(); ++i) {
    const int column = places[queue[i]]->column + 1;
    for (const Edge edge : graph.edges(queue[i])) {
      if (places[edge.to]) continue;
      places[edge.to] = {column, heights[column]++};
      queue.push_back(edge.to);
    }
  }
  for (std::optional<GridPlace>& place : places) {
    if (!place) place = {0, heights[0]++};
  }
  return places;
}

}  // namespace
}  // namespace internal

absl::StatusOr<std::string> ToTikz(const Nfa& nfa) {
  using internal::Index;
  // TeX has no length above 575 cm.
  constexpr size_t kMostStates = 200;
  const internal::Graph& graph = internal::GraphOf(nfa);
  if (graph.size() > kMostStates) {
    return absl::ResourceExhaustedError(
        absl::StrCat(graph.size(), " states are too many to draw; the most is ", kMostStates));
  }
  const auto places = internal::PlacesByDistance(graph);
  std::string text =
      "% \\usepackage{tikz} \\usetikzlibrary{automata}\n"
      "\\begin{tikzpicture}[->, >=stealth, auto, x=2.5cm, y=-2.5cm, initial text={}]\n";
  for (const State state : graph.states()) {
    absl::SubstituteAndAppend(&text, "  \\node[state$0$1] (s$2) at ($3, $4) {$5};\n",
                              state == graph.start() ? ", initial" : "",
                              graph.accepting(state) ? ", accepting" : "", Index(state),
                              places[state]->column, places[state]->row,
                              internal::TexText(graph.Name(state)));
  }
  for (const State state : graph.states()) {
    for (const internal::Bundle& bundle : internal::BundlesFrom(graph, state)) {
      // Only an arrow to the next column is sure to cross no state and meet no arrow head on.
      const bool is_next = places[bundle.to]->column == places[state]->column + 1;
      const char* const shape = bundle.to == state ? "[loop above]" : is_next ? "" : "[bend left]";
      absl::SubstituteAndAppend(&text, "  \\path (s$0) edge$1 node {$2} (s$3);\n", Index(state),
                                shape, internal::TexLabel(bundle), Index(bundle.to));
    }
  }
  return text + "\\end{tikzpicture}\n";
}

}  // namespace nerode
