// Draws state diagrams in Graphviz's language.

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/substitute.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/labels.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {

using internal::Bundle;
using internal::Index;

namespace {

// Graphviz reads no string of more than 16,384 bytes, but joins those with a `+` between them.
std::string DotString(std::string_view text) {
  constexpr size_t kLongestPiece = 2000;
  std::string quoted = "\"";
  const internal::Text characters(text, Encoding::kUtf8);
  for (size_t at = 0, piece = 0; at < text.size(); at += characters.After(at).length) {
    if (++piece % kLongestPiece == 0) quoted += "\" + \"";
    const char32_t c = characters.After(at).value;
    if (c == '\\' || c == '"') quoted += '\\';
    internal::AppendUtf8(c < ' ' || c > internal::kMaxChar ? U'\uFFFD' : c, quoted);
    if (c == '&') quoted += "amp;";
  }
  return quoted + '"';
}

std::string Shortened(const std::string& text, size_t longest, const char* end) {
  if (text.size() <= longest) return text;
  return text.substr(0, internal::Text(text, Encoding::kUtf8).RoundDown(longest)) + end;
}

// Where the label does not show exactly what is read, the attribute `symbols` does.
std::string EdgeAttributes(const Bundle& bundle) {
  if (bundle.symbols.empty()) return "label=\"ε\"";
  // A class such as (?u)\w has hundreds of ranges.
  constexpr size_t kLongest = 48;
  const std::string exact = internal::SymbolText(bundle.symbols);
  std::string shown = Shortened(exact, kLongest, "…]");
  const bool is_in_doubt = internal::StandInForEpsilon(exact).has_value();
  const bool is_exact = shown == exact && !exact.ends_with("…]") && !is_in_doubt;
  // A lone punctuation mark needs no escape in a picture.
  if (bundle.symbols.IsSingle() && shown.size() == 2 && absl::ascii_ispunct(shown[1])) {
    shown.erase(0, 1);
  }
  const std::string epsilon = bundle.epsilon ? ", ε" : "";
  std::string label = "label=" + DotString(shown + epsilon);
  if (is_exact && (shown == exact || !bundle.epsilon)) return label;
  return label + ", symbols=" +
         DotString((is_in_doubt ? internal::ClassText(bundle.symbols) : exact) + epsilon);
}

}  // namespace

std::string ToDot(const Nfa& nfa) {
  const internal::Graph& graph = internal::GraphOf(nfa);
  constexpr size_t kLongestName = 200;
  std::string text =
      "digraph automaton {\n"
      "  rankdir=LR;\n"
      "  node [shape=circle, fontname=\"Helvetica\"];\n"
      "  edge [fontname=\"Helvetica\"];\n"
      "  start [shape=none, label=\"\", width=0, height=0];\n";
  for (const State state : graph.states()) {
    absl::SubstituteAndAppend(&text, "  $0 [label=$1$2];\n", Index(state),
                              DotString(Shortened(graph.Name(state), kLongestName, "…")),
                              graph.accepting(state) ? ", shape=doublecircle" : "");
  }
  absl::SubstituteAndAppend(&text, "  start -> $0;\n", Index(graph.start()));
  for (const State state : graph.states()) {
    for (const Bundle& bundle : internal::BundlesFrom(graph, state)) {
      absl::SubstituteAndAppend(&text, "  $0 -> $1 [$2];\n", Index(state), Index(bundle.to),
                                EdgeAttributes(bundle));
    }
  }
  return text + "}\n";
}

}  // namespace nerode
