// Lists the words of a language in order, without a wasted step, and determinizing only on the way.

#include <algorithm>
#include <cstddef>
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

// Whether two ascending sets share a state. Each leaps over what the other lacks.
bool Meet(std::span<const State> a, std::span<const State> b) {
  for (; !a.empty() && !b.empty(); std::swap(a, b)) {
    if (a.front() == b.front()) return true;
    a = {std::ranges::lower_bound(a, b.front()), a.end()};
  }
  return false;
}

// The memory for sets and moves beyond what the current word needs, in 32-bit words.
size_t CacheRoom(const Graph& graph) { return std::min(graph.size() << 12, size_t{1} << 26); }

class Enumerator {
 public:
  // Every state of `graph` is useful, so the lengths come to an end if the words do.
  explicit Enumerator(const Graph& graph)
      : graph_(graph),
        sources_(graph.Transposed()),
        backward_(sources_),
        space_(graph, SubsetStyle::kLean),
        start_(space_.From(graph.start())) {}

  // Goes on to the next length, from 0. Returns false if no word is that long or longer.
  bool NextLength() {
    StateSet states;
    if (finishers_.empty()) {
      states = graph_.AcceptingStates();
    } else {
      for (const State state : backward_.Close(finishers_.back())) {
        for (const Edge edge : sources_.edges(state)) {
          if (edge.label != kEpsilon) states.push_back(edge.to);
        }
      }
    }
    SortAndDeduplicate(states);
    return !finishers_.emplace_back(states.begin(), states.end()).empty();
  }

  // Visits the words of the current length. Returns false if `visit` did.
  bool VisitWords(absl::FunctionRef<bool(std::string_view)> visit) {
    const size_t length = finishers_.size() - 1;
    if (!Meet(start_, finishers_.back())) return true;
    if (length == 0) return visit("");
    std::string word;
    path_ = {{.set = sets_.Insert(start_)}};
    while (!path_.empty()) {
      if (sets_.member_count() + move_words_ > cache_limit_) ForgetAllButPath();
      Fork& fork = path_.back();
      const auto [symbol, to] = NextMove(fork, finishers_[length - path_.size()]);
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

 private:
  // The choice of one symbol of a word.
  struct Fork {
    State set;           // Where the symbols before it lead.
    size_t offset = 0;   // Where the symbol goes in the word.
    char32_t least = 0;  // Smaller symbols have had their turn.
  };

  // The first move from `fork` that is yet to be taken and leads to one of `finishers`.
  std::pair<char32_t, State> NextMove(const Fork& fork, const StateSet& finishers) {
    std::pair<char32_t, State> best = {kTextEdge, kNoState};
    for (auto& [label, to] : MovesFrom(fork.set)) {
      if (space_.symbols().Smallest(label) > best.first) break;
      const char32_t symbol = FirstFrom(space_.symbols().labels[label], fork.least);
      if (symbol >= best.first) continue;
      if (to == kNoState) {
        space_.Step(sets_[fork.set], label, next_);
        to = sets_.Insert(next_);
      }
      if (Meet(sets_[to], finishers)) best = {symbol, to};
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
  const Graph sources_;
  EpsilonCloser backward_;
  // For each length, the states that accept a word so long with no ε-move first.
  std::vector<StateSet> finishers_;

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
  internal::Enumerator enumerator(internal::GraphOf(useful));
  for (size_t length = 0; length <= max_length && enumerator.NextLength(); ++length) {
    if (!enumerator.VisitWords(visit)) return;
  }
}

}  // namespace nerode
