// Writes the AT&T text of foma and OpenFst.

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/lines.h"
#include "automata/text/symbol_text.h"
#include "base/hash_map.h"
#include "nerode/automata_text.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

constexpr char kAttEpsilon[] = "@0@";
constexpr char kAttOthers[] = "@_IDENTITY_SYMBOL_@";

// A set of most characters is written as "any other symbol", and the spelled ones that it has.
struct AttAlphabet {
  CharSet spelled;
  bool has_others = false;
};

absl::StatusOr<AttAlphabet> AttAlphabetOf(const Graph& graph) {
  constexpr size_t kMostMoves = 1'000'000;
  AttAlphabet alphabet;
  std::vector<CharRange> ranges;
  HashSet<LabelId> seen;
  for (const State state : graph.states()) {
    for (const Edge edge : graph.edges(state)) {
      if (edge.label == kEpsilon || !seen.insert(edge.label).second) continue;
      CharSet set = graph.label(edge.label);
      if (set.size() > kMostMoves) {
        alphabet.has_others = true;
        set = CharSet::All(Encoding::kUtf8) - set;
      }
      ranges.insert(ranges.end(), set.ranges().begin(), set.ranges().end());
    }
  }
  alphabet.spelled = CharSet(std::move(ranges));
  if (const CharSet bad = alphabet.spelled & ToCharSet(std::string_view("\0\t\n\r", 4));
      !bad.empty()) {
    return absl::InvalidArgumentError("AT&T text has no way to write " + Quoted(SymbolText(bad)) +
                                      "; give an alphabet without it");
  }
  size_t moves = 0;
  for (const State state : graph.states()) {
    for (const Edge edge : graph.edges(state)) {
      moves += edge.label == kEpsilon ? 1 : (graph.label(edge.label) & alphabet.spelled).size();
    }
  }
  if (moves <= kMostMoves) return alphabet;
  return absl::ResourceExhaustedError(
      "AT&T text would have more than 1000000 moves; give a smaller alphabet");
}

void AppendAttMove(size_t from, size_t to, const std::string& symbol, std::string& text) {
  absl::StrAppend(&text, from, "\t", to, "\t", symbol, "\t", symbol, "\n");
}

void AppendAttMoves(size_t from, size_t to, const CharSet& symbols, std::string& text) {
  for (const char32_t c : MembersOf(symbols)) {
    std::string symbol;
    AppendUtf8(c, symbol);
    AppendAttMove(from, to, symbol, text);
  }
}

}  // namespace
}  // namespace internal

absl::StatusOr<std::string> ToAtt(const Nfa& nfa) {
  using internal::CharSet;
  const internal::Graph& graph = internal::GraphOf(nfa);
  const absl::StatusOr<internal::AttAlphabet> alphabet = internal::AttAlphabetOf(graph);
  if (!alphabet.ok()) return alphabet.status();
  // For foma the start is state 0, and for OpenFst that of the first line. States are numbered as
  // they are reached, since foma cannot read an accepting state that no move mentions.
  internal::StateSet order = {graph.start()};
  internal::HashMap<State, size_t> numbers = {{graph.start(), 0}};
  std::string text;
  std::string accepting;
  CharSet unmentioned = alphabet->has_others ? alphabet->spelled : CharSet();
  for (size_t from = 0; from < order.size(); ++from) {
    const State state = order[from];
    for (const auto& [target, symbols, epsilon] : internal::BundlesFrom(graph, state)) {
      const size_t to = numbers.try_emplace(target, order.size()).first->second;
      if (to == order.size()) order.push_back(target);
      if (epsilon) internal::AppendAttMove(from, to, internal::kAttEpsilon, text);
      internal::AppendAttMoves(from, to, symbols & alphabet->spelled, text);
      if (!(symbols - alphabet->spelled).empty()) {
        internal::AppendAttMove(from, to, internal::kAttOthers, text);
      }
      unmentioned = unmentioned - symbols;
    }
    if (text.empty()) internal::AppendAttMove(0, 0, internal::kAttEpsilon, text);
    if (graph.accepting(state)) absl::StrAppend(&accepting, from, "\n");
  }
  // A move to a dead state keeps a symbol from counting among the others.
  internal::AppendAttMoves(0, order.size(), unmentioned, text);
  return text + accepting;
}

absl::StatusOr<std::string> ToAttSymbols(const Nfa& nfa) {
  const absl::StatusOr<internal::AttAlphabet> alphabet =
      internal::AttAlphabetOf(internal::GraphOf(nfa));
  if (!alphabet.ok()) return alphabet.status();
  // A symbol's number is its code point, so that the tables of two automata agree.
  std::string text = absl::StrCat(internal::kAttEpsilon, "\t0\n");
  for (const char32_t c : internal::MembersOf(alphabet->spelled)) {
    internal::AppendUtf8(c, text);
    absl::StrAppend(&text, "\t", static_cast<size_t>(c), "\n");
  }
  if (alphabet->has_others) {
    absl::StrAppend(&text, internal::kAttOthers, "\t", size_t{internal::kMaxChar} + 1, "\n");
  }
  return text;
}

}  // namespace nerode
