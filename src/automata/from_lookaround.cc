// It begins with an automaton that has one path for each word, whose states know the characters on
// either side. Each layer of the ranked NFA then splits the states by the fates that it has there,
// in one deterministic pass along the edges or against them. So every word keeps its one path, and
// in the end the first state of that says whether the word matches.

#include "automata/from_lookaround.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "automata/budget.h"
#include "base/hash_map.h"
#include "nfa/alphabet.h"
#include "nfa/column_step.h"
#include "nfa/context.h"

namespace nerode::internal {
namespace {

// A position in a word.
struct Place {
  bool is_first() const { return spot.behind == kTextEdge; }
  bool is_last() const { return spot.ahead == kTextEdge; }

  Spot spot;
  ClassId ahead = {};
  std::vector<Fate> fates;
  std::vector<State> neighbours = {};  // Those that can come after it, or before.
};

using Places = IdVector<State, Place>;

// Makes the neighbours those on the other side.
void TurnRound(Places& places) {
  IdVector<State, std::vector<State>> turned(places.size());
  for (const State from : Ids<State>(places.size())) {
    for (const State to : places[from].neighbours) turned[to].push_back(from);
  }
  for (const State state : Ids<State>(places.size()))
    places[state].neighbours = std::move(turned[state]);
}

class Annotator {
 public:
  Annotator(const CompiledPattern& compiled, const Budget& budget)
      : compiled_(compiled),
        ranked_(*compiled.ranked),
        budget_(budget),
        readable_(CharSet::All(compiled.options.encoding)),
        alphabet_(SetsToTellApart(), compiled.nfa.looks) {
    stepper_.Begin(ranked_, compiled.nfa, /*with_groups=*/false);
    cells_.resize(stepper_.cell_count());
  }

  std::optional<Graph> Run() {
    bool fits = LayEveryWord();
    for (uint32_t layer = 0; fits && layer <= ranked_.regions[RankedNfa::kMain].layer; ++layer) {
      fits = SplitByLayer(layer);
      TurnRound(places_);
    }
    if (!fits) return std::nullopt;
    return MatchingWords();
  }

 private:
  std::vector<CharSet> SetsToTellApart() const {
    std::vector<CharSet> sets(compiled_.nfa.sets.begin(), compiled_.nfa.sets.end());
    sets.push_back(readable_);
    sets.push_back(CharSet::Of('\n'));
    return sets;
  }

  // Of the characters that look the same from the position after them, the first.
  char32_t AsSeenFromAhead(char32_t c) {
    std::vector<bool> borders;
    for (const RankedNode& node : ranked_.nodes) {
      if (node.op == RankedNode::Op::kMark && node.mark == Mark::kBorder)
        borders.push_back(compiled_.nfa.sets[node.set].Contains(c));
    }
    return behinds_.try_emplace({ContextOf(c, compiled_.nfa.looks), borders}, c).first->second;
  }

  bool Charge(size_t states, size_t edges) {
    cost_ = {cost_.states + states, cost_.edges + edges,
             cost_.members + states * ranked_.nodes.size()};
    return Fits(cost_, budget_);
  }

  // Adds the places that come after `behind`, once, and returns them.
  const std::vector<State>& PlacesAfter(char32_t behind) {
    const auto [entry, is_new] = places_after_.try_emplace(behind);
    const LookSet looks = compiled_.nfa.looks;
    for (uint32_t id = 0; is_new && id < alphabet_.size(); ++id) {
      const char32_t c = alphabet_.Representative(ClassId{id});
      if (c != kTextEdge && !readable_.Contains(c)) continue;
      Spot spot = {.behind = behind,
                   .ahead = c,
                   .around = {ContextOf(behind, looks), ContextOf(c, looks)},
                   .ends_last_line = c == kTextEdge ? Truth::kYes : Truth::kNo,
                   .starts_search = behind == kTextEdge,
                   .may_end = c == kTextEdge};
      entry->second.push_back(
          places_.Add({spot, ClassId{id}, std::vector<Fate>(ranked_.nodes.size())}));
      if (c != '\n') continue;
      places_.Add(Place(places_.back()));
      places_.back().spot.ends_last_line = Truth::kYes;
      entry->second.push_back(static_cast<State>(places_.size() - 1));
    }
    return entry->second;
  }

  bool LayEveryWord() {
    if (!Charge(0, alphabet_.size() * (alphabet_.size() + ranked_.nodes.size()))) return false;
    PlacesAfter(kTextEdge);
    for (uint32_t i = 0; i < places_.size(); ++i) {
      const Spot spot = places_[State{i}].spot;
      if (spot.ahead == kTextEdge) continue;
      std::vector<State> next = PlacesAfter(AsSeenFromAhead(spot.ahead));
      std::erase_if(next, [&](State to) {
        return spot.ahead == '\n' && places_[to].is_last() != (spot.ends_last_line == Truth::kYes);
      });
      if (!Charge(1, next.size())) return false;
      places_[State{i}].neighbours = std::move(next);
    }
    return true;
  }

  // Fills in the layer's fates at `place`, given what the neighbour before it in the pass has left.
  void Step(uint32_t layer, Place& place, std::vector<Fate>& neighbour_fates,
            std::vector<BehindThreads>& threads) {
    const FateColumn here = {place.fates.data(), cells_.data()};
    for (auto i = static_cast<uint32_t>(ranked_.regions.size()); i-- > 0;) {
      const Region& region = ranked_.regions[RegionId{i}];
      if (region.layer != layer) continue;
      if (!region.is_forward) {
        stepper_.StepBackward(region, place.spot, {neighbour_fates.data(), cells_.data()}, here);
        continue;
      }
      stepper_.StepForward(region, place.spot, threads[i], here);
      // With no groups their order is of no account.
      auto& list = threads[i].list;
      std::ranges::sort(list, {}, &BehindThreads::Thread::node);
      list.erase(std::ranges::unique(list, {}, &BehindThreads::Thread::node).begin(), list.end());
    }
  }

  // The neighbours are those in the layer's direction.
  bool SplitByLayer(uint32_t layer) {
    using Key = std::tuple<State, std::vector<Fate>, std::vector<NfaStateId>>;
    struct Origin {
      State old;
      std::vector<BehindThreads> threads;  // As they leave the place.
    };
    const Places old = std::exchange(places_, {});
    IdVector<State, Origin> origins;
    HashMap<Key, State> known;
    cost_ = {};
    const auto enter = [&](State to, std::vector<Fate>& fates, std::vector<BehindThreads> threads) {
      Place place = {old[to].spot, old[to].ahead, old[to].fates};
      Step(layer, place, fates, threads);
      std::vector<NfaStateId> nodes;
      for (const BehindThreads& each : threads) {
        for (const BehindThreads::Thread& thread : each.list) nodes.push_back(thread.node);
      }
      const auto [entry, is_new] = known.try_emplace({to, place.fates, std::move(nodes)});
      if (is_new) {
        entry->second = places_.Add(std::move(place));
        origins.Add({to, std::move(threads)});
      }
      return entry->second;
    };
    std::vector<Fate> fates(ranked_.nodes.size());
    for (const State state : Ids<State>(old.size())) {
      if (layer % 2 == 0 ? old[state].is_first() : old[state].is_last())
        enter(state, fates, std::vector<BehindThreads>(ranked_.regions.size()));
    }
    for (uint32_t i = 0; i < places_.size(); ++i) {
      const State from{i};
      const std::vector<State>& neighbours = old[origins[from].old].neighbours;
      // Each edge takes a step of every node, and may bring a new column.
      cost_.members += neighbours.size() * ranked_.nodes.size() / 4;
      if (!Charge(1, neighbours.size())) return false;
      fates = places_[from].fates;
      for (const State to : neighbours) {
        const State split = enter(to, fates, origins[from].threads);
        places_[from].neighbours.push_back(split);
      }
    }
    return true;
  }

  Graph MatchingWords() const {
    GraphBuilder builder(compiled_.options.encoding, readable_);
    const IdVector<ClassId, CharSet> members = alphabet_.Members();
    for (const Place& place : places_) builder.AddState(place.is_last());
    const State start = builder.AddState();
    for (const State state : Ids<State>(places_.size())) {
      const Place& place = places_[state];
      if (place.is_first() &&
          place.fates[Index(ranked_.regions[RankedNfa::kMain].start)] == kSucceeds)
        builder.AddEdge(start, kEpsilon, state);
      if (place.is_last()) continue;
      const LabelId label = builder.Label(members[place.ahead] & readable_);
      for (const State to : place.neighbours) builder.AddEdge(state, label, to);
    }
    return std::move(builder).Build(start);
  }

  const CompiledPattern& compiled_;
  const RankedNfa& ranked_;
  const Budget& budget_;
  const CharSet readable_;
  const Alphabet alphabet_;
  ColumnStepper stepper_;
  std::vector<ptrdiff_t> cells_;  // Which match is the longest is of no account here.
  HashMap<std::pair<Context, std::vector<bool>>, char32_t> behinds_;
  HashMap<char32_t, std::vector<State>> places_after_;
  Places places_;
  Cost cost_;
};

}  // namespace

std::optional<Graph> GraphOfLookaround(const CompiledPattern& compiled, const Budget& budget) {
  return Annotator(compiled, budget).Run();
}

}  // namespace nerode::internal
