// Writes a DFA as a C function: a label for each state, and a `goto` for each move.

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/substitute.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "automata/text/lines.h"
#include "nerode/automata.h"

namespace nerode {

using internal::Graph;
using internal::Index;

namespace {

constexpr char kDecoder[] = R"(/* Reads a character of UTF-8. Returns -1 for an invalid one. */
static long $0_decode(const unsigned char **at, const unsigned char *end) {
  static const long least[] = {0, 0x80, 0x800, 0x10000};
  long c = *(*at)++;
  int more, i;
  if (c < 0x80) return c;
  if (c < 0xC0 || c > 0xF4) return -1;
  more = c < 0xE0 ? 1 : c < 0xF0 ? 2 : 3;
  c &= 0x3F >> more;
  for (i = 0; i < more; ++i) {
    if (*at == end || (**at & 0xC0) != 0x80) return -1;
    c = c << 6 | (*(*at)++ & 0x3F);
  }
  return c < least[more] ? -1 : c;
}

)";

bool IsIdentifier(std::string_view name) {
  const auto is_word = [](unsigned char c) { return absl::ascii_isalnum(c) || c == '_'; };
  return !name.empty() && !absl::ascii_isdigit(name.front()) && std::ranges::all_of(name, is_word);
}

std::string Constant(char32_t c) {
  const bool plain = c >= ' ' && c <= '~' && c != '\'' && c != '\\';
  const auto code = static_cast<uint32_t>(c);
  return plain ? std::string{'\'', static_cast<char>(c), '\''}
               : "0x" + absl::AsciiStrToUpper(absl::StrCat(absl::Hex(code)));
}

std::string Condition(const internal::CharSet& symbols) {
  std::vector<std::string> tests;
  for (const auto [first, last] : symbols.ranges()) {
    const std::string range = "c >= " + Constant(first) + " && c <= " + Constant(last);
    const bool alone = symbols.ranges().size() == 1;
    tests.push_back(first == last ? "c == " + Constant(first) : alone ? range : '(' + range + ')');
  }
  return absl::StrJoin(tests, tests.size() > 2 ? " ||\n      " : " || ");
}

bool ReadsOnlyBytes(const Graph& graph) {
  const auto is_ascii = [&](internal::Edge edge) { return graph.label(edge.label).IsAscii(); };
  return graph.symbols().encoding == Encoding::kLatin1 ||
         std::ranges::all_of(graph.states(), [&](State state) {
           return std::ranges::all_of(graph.edges(state), is_ascii);
         });
}

}  // namespace

absl::StatusOr<std::string> ToCFunction(const Dfa& dfa, std::string_view function_name) {
  if (!IsIdentifier(function_name)) {
    return absl::InvalidArgumentError(internal::Quoted(function_name) +
                                      " is not a name for a C function");
  }
  const std::string name(function_name);
  const Dfa useful = RemoveUselessStates(dfa);
  const Graph& graph = internal::GraphOf(useful);
  const bool bytes = ReadsOnlyBytes(graph);
  const std::string read = bytes ? "*at++" : name + "_decode(&at, end)";

  std::string text = "#include <stddef.h>\n\n";
  if (!bytes) absl::SubstituteAndAppend(&text, kDecoder, name);
  absl::SubstituteAndAppend(&text,
                            "/* Returns 1 if the automaton accepts the text, and 0 if not. */\n"
                            "int $0(const char *text, size_t length) {\n"
                            "  const unsigned char *at = (const unsigned char *)text;\n"
                            "  const unsigned char *const end = at + length;\n"
                            "$1  goto q$2;\n",
                            name, graph.edge_count() > 0 ? "  long c;\n" : "",
                            Index(graph.start()));
  for (const State state : graph.states()) {
    absl::SubstituteAndAppend(&text, "q$0:\n  if (at == end) return $1;\n", Index(state),
                              graph.accepting(state) ? 1 : 0);
    if (!graph.edges(state).empty()) text += "  c = " + read + ";\n";
    for (const internal::Bundle& bundle : internal::BundlesFrom(graph, state)) {
      absl::SubstituteAndAppend(&text, "  if ($0) goto q$1;\n", Condition(bundle.symbols),
                                Index(bundle.to));
    }
    text += "  return 0;\n";
  }
  return text + "}\n";
}

}  // namespace nerode
