// Draws state diagrams for LaTeX, with a column for each distance from the start.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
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

constexpr size_t kLongestTexText = 60;

// Returns LaTeX for `c`, which is beyond ASCII. pdfLaTeX stops at a character that it has no glyph
// for, so there such a one is shown by its code.
std::string TexCharacter(char32_t c) {
  // From α to ω.
  constexpr auto kGreek = std::to_array<const char*>(
      {"\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
       "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
       "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
       "\\varphi", "\\chi",  "\\psi",   "\\omega"});
  if (c >= U'α' && c <= U'ω') return absl::StrCat("$", kGreek[c - U'α'], "$");
  if (c >= U'₀' && c <= U'₉') return absl::StrCat("${}_", static_cast<int>(c - U'₀'), "$");
  if (c == U'∅') return "$\\emptyset$";
  if (c == U'′') return "${}'$";
  std::string character;
  AppendUtf8(c, character);
  const bool is_eth_or_thorn = std::u32string_view(U"ÐÞðþ").find(c) != std::u32string_view::npos;
  if (c >= U'À' && c <= U'ÿ' && !is_eth_or_thorn) return character;
  const std::string code = absl::StrCat(absl::Hex(static_cast<uint32_t>(c), absl::kZeroPad4));
  return absl::StrCat("\\ifdefined\\Umathcode ", character, "\\else<U+",
                      absl::AsciiStrToUpper(code), ">\\fi{}");
}

// Returns `text` in typewriter type. Each ASCII sign is given by its code, so none can be a
// command.
std::string TexText(std::string_view text) {
  const Text characters(text, Encoding::kUtf8);
  std::string result = "\\texttt{";
  for (size_t at = 0, count = 0; at < text.size(); at += characters.After(at).length) {
    if (++count > kLongestTexText) return result + "\\dots}";
    const char32_t c = characters.After(at).value;
    if (c < ' ' || (c >= 0x7F && c < 0xA0) || c > kMaxChar) {
      result += '?';
    } else if (c > 0x7F) {
      result += TexCharacter(c);
    } else if (absl::ascii_isalnum(static_cast<unsigned char>(c))) {
      result += static_cast<char>(c);
    } else {
      absl::StrAppend(&result, "\\symbol{", static_cast<int>(c), "}");
    }
  }
  return result + '}';
}

std::vector<std::string> SymbolsOnArrow(const Bundle& bundle) {
  if (!IsSmallAlphabet(bundle.symbols)) return {SymbolText(bundle.symbols)};
  std::vector<std::string> items;
  for (const char32_t c : MembersOf(bundle.symbols)) {
    const bool shows = c > ' ' && c < 0x7F;
    items.push_back(shows ? std::string(1, static_cast<char>(c)) : SymbolText(CharSet::Of(c)));
  }
  return items;
}

std::string TexLabel(const Bundle& bundle) {
  std::vector<std::string> items = SymbolsOnArrow(bundle);
  for (std::string& item : items) item = TexText(item);
  if (bundle.epsilon) items.emplace_back("$\\varepsilon$");
  return absl::StrJoin(items, ", ");
}

// The units of the grid, which leave room for the longest name and label.
std::string GridUnits(const Graph& graph) {
  constexpr size_t kLetterMm = 2;
  constexpr size_t kGapMm = 13;
  constexpr size_t kLeastMm = 25;
  constexpr size_t kWholeMm = 5000;  // TeX has no length above 575 cm.
  size_t name = 0;
  size_t label = 0;
  for (const State state : graph.states()) {
    name = std::max(name, graph.Name(state).size());
    for (const Bundle& bundle : BundlesFrom(graph, state))
      label = std::max(label, absl::StrJoin(SymbolsOnArrow(bundle), ", ").size());
  }
  const auto unit_cm = [&](size_t letters) {
    const size_t wanted = kGapMm + kLetterMm * std::min(letters, 2 * kLongestTexText);
    const size_t mm = std::max(kLeastMm, std::min<size_t>(kWholeMm / graph.size(), wanted));
    return absl::StrCat(mm / 10, ".", mm % 10, "cm");
  };
  // A loop above a state is about as high as the state.
  return absl::StrCat("x=", unit_cm(name + label), ", y=-", unit_cm(2 * name));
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
      "\\begin{tikzpicture}[->, >=stealth, auto, " +
      internal::GridUnits(graph) + ", initial text={}]\n";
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
