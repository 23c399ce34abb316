// Draws state diagrams in Graphviz's language.

#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/substitute.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/symbol_text.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {

using internal::Bundle;
using internal::Index;

namespace {

std::string DotString(const std::string& text) {
  return '"' + absl::StrReplaceAll(text, {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}}) + '"';
}

std::string BundleText(const Bundle& bundle) {
  if (bundle.symbols.empty()) return "ε";
  // A class such as (?u)\w has hundreds of ranges.
  constexpr size_t kLongest = 48;
  std::string text = internal::SymbolText(bundle.symbols);
  // A lone punctuation mark needs no escape in a picture.
  if (bundle.symbols.IsSingle() && text.size() == 2 && absl::ascii_ispunct(text[1])) {
    text.erase(0, 1);
  }
  if (text.size() > kLongest) {
    text = text.substr(0, internal::Text(text, Encoding::kUtf8).RoundDown(kLongest)) + "…]";
  }
  return bundle.epsilon ? text + ", ε" : text;
}

}  // namespace

std::string ToDot(const Nfa& nfa) {
  const internal::Graph& graph = internal::GraphOf(nfa);
  std::string text =
      "digraph automaton {\n"
      "  rankdir=LR;\n"
      "  node [shape=circle, fontname=\"Helvetica\"];\n"
      "  edge [fontname=\"Helvetica\"];\n"
      "  start [shape=none, label=\"\", width=0, height=0];\n";
  for (const State state : graph.states()) {
    absl::SubstituteAndAppend(&text, "  $0 [label=$1$2];\n", Index(state),
                              DotString(graph.Name(state)),
                              graph.accepting(state) ? ", shape=doublecircle" : "");
  }
  absl::SubstituteAndAppend(&text, "  start -> $0;\n", Index(graph.start()));
  for (const State state : graph.states()) {
    for (const Bundle& bundle : internal::BundlesFrom(graph, state)) {
      absl::SubstituteAndAppend(&text, "  $0 -> $1 [label=$2];\n", Index(state), Index(bundle.to),
                                DotString(BundleText(bundle)));
    }
  }
  return text + "}\n";
}

}  // namespace nerode
