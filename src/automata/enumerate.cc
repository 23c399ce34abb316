// Lists the words of a language in order, without a wasted step, and determinizing only on the way.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/access.h"
#include "automata/epsilon.h"
#include "automata/graph.h"
#include "automata/set_table.h"
#include "automata/subset_space.h"
#include "automata/word_lengths.h"
#include "base/hash_map.h"
#include "nerode/automata.h"
#include "unicode/utf8.h"

namespace nerode {
namespace internal {
namespace {

// The smallest member of `set` that is at least `least`, or kTextEdge.
char32_t FirstFrom(const CharSet& set, char32_t least) {
  const auto range = std::ranges::lower_bound(set.ranges(), least, {}, &CharRange::last);
  return range == set.ranges().end() ? kTextEdge : std::max(range->first, least);
}

// The memory for sets and moves beyond what the current word needs, in 32-bit words.
size_t CacheRoom(const Graph& graph) { return std::min(graph.size() << 12, size_t{1} << 26); }

class Enumerator {
 public:
  // Every state of `graph` is useful.
  explicit Enumerator(const Graph& graph)
      : graph_(graph),
        lengths_(graph),
        space_(graph, SubsetStyle::kLean),
        start_(space_.From(graph.start())) {}

  void Run(absl::FunctionRef<bool(std::string_view)> visit, size_t max_length) {
    while (const std::optional<size_t> length = lengths_.Next()) {
      if (*length > max_length || !VisitWords(*length, visit)) return;
    }
  }

 private:
  // Returns false if `visit` did.
  bool VisitWords(size_t length, absl::FunctionRef<bool(std::string_view)> visit) {
    if (length == 0) return visit("");
    std::string word;
    path_ = {{.set = sets_.Insert(start_)}};
    while (!path_.empty()) {
      if (sets_.member_count() + move_words_ > cache_limit_) ForgetAllButPath();
      Fork& fork = path_.back();
      const auto [symbol, to] = NextMove(fork, length - path_.size());
      if (symbol == kTextEdge) {
        path_.pop_back();
        continue;
      }
      fork.least = symbol + 1;
      word.resize(fork.offset);
      graph_.symbols().Append(symbol, word);
      if (path_.size() < length) {
        path_.push_back({.set = to, .offset = word.size()});
      } else if (!visit(word)) {
        return false;
      }
    }
    return true;
  }

  // The choice of one symbol of a word.
  struct Fork {
    State set;           // Where the symbols before it lead.
    size_t offset = 0;   // Where the symbol goes in the word.
    char32_t least = 0;  // Smaller symbols have had their turn.
  };

  // The first move from `fork` that is yet to be taken and leaves a word of `rest` symbols.
  std::pair<char32_t, State> NextMove(const Fork& fork, size_t rest) {
    std::pair<char32_t, State> best = {kTextEdge, kNoState};
    for (auto& [label, to] : MovesFrom(fork.set)) {
      if (space_.symbols().Smallest(label) > best.first) break;
      const char32_t symbol = FirstFrom(space_.symbols().labels[label], fork.least);
      if (symbol >= best.first) continue;
      if (to == kNoState) {
        space_.Step(sets_[fork.set], label, next_);
        to = sets_.Insert(next_);
      }
      if (lengths_.AnyFinishes(sets_[to], rest)) best = {symbol, to};
    }
    return best;
  }

  // A move leads to kNoState until it is tried.
  std::span<Edge> MovesFrom(State set) {
    constexpr size_t kWordsPerEntry = 32;
    const auto [entry, is_new] = moves_.try_emplace(set);
    if (is_new) {
      for (const LabelId id : space_.ClassesFrom(sets_[set]))
        entry->second.push_back({id, kNoState});
      move_words_ += kWordsPerEntry + 2 * entry->second.size();
    }
    return entry->second;
  }

  void ForgetAllButPath() {
    const SetTable old = std::exchange(sets_, {});
    for (Fork& fork : path_) fork.set = sets_.Insert(old[fork.set]);
    moves_.clear();
    move_words_ = 0;
    cache_limit_ = 2 * sets_.member_count() + CacheRoom(graph_);
  }

  const Graph& graph_;
  WordLengths lengths_;
  SubsetSpace space_;
  const StateSet start_;
  SetTable sets_;
  HashMap<State, std::vector<Edge>> moves_;
  size_t move_words_ = 0;
  size_t cache_limit_ = CacheRoom(graph_);
  std::vector<Fork> path_;
  StateSet next_;
};

}  // namespace
}  // namespace internal

void ForEachWord(const Nfa& nfa, absl::FunctionRef<bool(std::string_view word)> visit,
                 size_t max_length) {
  const Nfa useful = RemoveUselessStates(
      internal::MakeNfa(internal::ContractEpsilonEdges(internal::GraphOf(nfa))));
  internal::Enumerator(internal::GraphOf(useful)).Run(visit, max_length);
}

}  // namespace nerode
