// Counts the words of a DFA exactly, by counting paths in topological order.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "automata/access.h"
#include "automata/graph.h"
#include "nerode/automata.h"

namespace nerode {

using internal::IdVector;

namespace {

// A natural number of any size.
class Count {
 public:
  Count() = default;
  static Count One() {
    Count one;
    one.digits_ = {1};
    return one;
  }

  void AddMultiple(const Count& other, uint64_t factor) {
    uint64_t carry = 0;
    for (size_t i = 0; i < other.digits_.size() || carry != 0; ++i) {
      if (i == digits_.size()) digits_.push_back(0);
      carry += digits_[i] + (i < other.digits_.size() ? other.digits_[i] * factor : 0);
      digits_[i] = static_cast<uint32_t>(carry % kBase);
      carry /= kBase;
    }
  }

  std::string ToString() const {
    std::string text;
    for (const uint32_t digit : std::views::reverse(digits_)) {
      absl::StrAppendFormat(&text, "%0*d", text.empty() ? 1 : kDecimalsPerDigit, digit);
    }
    return text.empty() ? "0" : text;
  }

 private:
  static constexpr uint64_t kBase = 1'000'000'000;
  static constexpr int kDecimalsPerDigit = 9;

  std::vector<uint32_t> digits_;  // The least significant first.
};

}  // namespace

std::optional<std::string> CountWords(const Dfa& dfa) {
  const Dfa useful = RemoveUselessStates(dfa);
  const internal::Graph& graph = internal::GraphOf(useful);
  IdVector<State, uint32_t> edges_to_come(graph.size());
  for (const State state : graph.states()) {
    for (const internal::Edge edge : graph.edges(state)) ++edges_to_come[edge.to];
  }
  if (edges_to_come[graph.start()] != 0) return std::nullopt;

  IdVector<internal::LabelId, size_t> sizes;
  for (const internal::CharSet& label : graph.symbols().labels) sizes.push_back(label.size());
  IdVector<State, Count> words_into(graph.size());
  words_into[graph.start()] = Count::One();
  Count total;
  internal::StateSet order = {graph.start()};
  for (size_t i = 0; i < order.size(); ++i) {
    const Count words = std::move(words_into[order[i]]);
    if (graph.accepting(order[i])) total.AddMultiple(words, 1);
    for (const auto [label, to] : graph.edges(order[i])) {
      words_into[to].AddMultiple(words, sizes[label]);
      if (--edges_to_come[to] == 0) order.push_back(to);
    }
  }
  // A state on a cycle never has its turn.
  return order.size() == graph.size() ? std::optional(total.ToString()) : std::nullopt;
}

}  // namespace nerode
