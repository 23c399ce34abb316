// Builds the prefix tree of a list of words.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/classes.h"
#include "automata/graph.h"
#include "automata/text/lines.h"
#include "base/hash_map.h"
#include "nerode/automata_text.h"
#include "nerode/automata_values.h"
#include "unicode/utf8.h"

namespace nerode {

using internal::CharSet;
using internal::InClassForm;
using internal::MakeDfa;

namespace {

// `words` are valid UTF-8.
internal::Graph PrefixTree(std::vector<std::string_view> words) {
  // Lists are mostly in order already, which suits merging.
  std::ranges::stable_sort(words);
  internal::GraphBuilder builder(Encoding::kUtf8, CharSet::All(Encoding::kUtf8));
  internal::HashMap<char32_t, internal::LabelId> labels;
  internal::StateSet path = {
      builder.AddState()};  // The state at each byte offset of the previous word.
  std::string_view previous;
  for (const std::string_view word : words) {
    const internal::Text text(word, Encoding::kUtf8);
    size_t at = text.RoundDown(std::ranges::mismatch(word, previous).in1 - word.begin());
    path.resize(word.size() + 1);
    while (at < word.size()) {
      const auto [symbol, length] = text.After(at);
      const auto [entry, is_new] = labels.try_emplace(symbol);
      if (is_new) entry->second = builder.Label(CharSet::Of(symbol));
      path[at + length] = builder.AddState();
      builder.AddEdge(path[at], entry->second, path[at + length]);
      at += length;
    }
    builder.set_accepting(path.back(), true);
    previous = word;
  }
  return std::move(builder).Build(path.front());
}

}  // namespace

absl::StatusOr<Dfa> Dfa::FromWords(absl::Span<const std::string_view> words) {
  const auto bad = std::ranges::find_if_not(words, internal::IsValidUtf8);
  if (bad != words.end()) {
    return absl::InvalidArgumentError("the word at index " + std::to_string(bad - words.begin()) +
                                      " is not valid UTF-8");
  }
  return MakeDfa(InClassForm(PrefixTree({words.begin(), words.end()})));
}

absl::StatusOr<Dfa> ParseWordList(std::string_view text, std::string_view file_name) {
  if (absl::Status status = internal::CheckEncoding(text, file_name); !status.ok()) return status;
  std::vector<std::string_view> words = internal::SplitLines(text);
  std::erase_if(words, [](std::string_view line) { return internal::Trimmed(line).empty(); });
  return MakeDfa(InClassForm(PrefixTree(std::move(words))));
}

}  // namespace nerode
