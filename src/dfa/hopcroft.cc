// Hopcroft's algorithm on Valmari and Lehtinen's refinable partition. As in their version, missing
// edges cost nothing: every first block serves as a splitter, where a complete DFA could spare one.

#include "dfa/hopcroft.h"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

#include "base/id.h"

namespace nerode::internal {
namespace {

enum class BlockId : uint32_t {};

// A partition of the states in which marked states are split off in time linear in their number.
class Partition {
 public:
  explicit Partition(std::span<const uint32_t> colours)
      : states_(colours.size()), places_(colours.size()) {
    std::vector<uint32_t> by_colour(colours.size());
    for (const uint32_t colour : colours) ++by_colour[colour];
    blocks_.reserve(colours.size());
    uint32_t begin = 0;
    for (uint32_t& entry : by_colour) {  // Turns each count into the colour's block.
      if (entry == 0) continue;
      const uint32_t count = std::exchange(entry, Index(blocks_.Add({begin, begin, begin})));
      begin += count;
    }
    for (uint32_t state = 0; state < colours.size(); ++state) {
      const BlockId block{by_colour[colours[state]]};
      places_[state] = {block, blocks_[block].end};
      states_[blocks_[block].end++] = state;
    }
  }

  uint32_t size() const { return static_cast<uint32_t>(blocks_.size()); }
  BlockId BlockOf(uint32_t state) const { return places_[state].block; }
  std::span<const uint32_t> Members(BlockId id) const {
    return std::span(states_).subspan(blocks_[id].begin, blocks_[id].end - blocks_[id].begin);
  }

  // `state` must not be marked yet.
  void Mark(uint32_t state) {
    Place& place = places_[state];
    Block& block = blocks_[place.block];
    if (block.end - block.begin == 1) return;
    if (block.unmarked == block.begin) touched_.push_back(place.block);
    const uint32_t displaced = std::exchange(states_[block.unmarked], state);
    states_[place.index] = displaced;
    places_[displaced].index = place.index;
    place.index = block.unmarked++;
  }

  // Parts the marked states of each block from the others. The smaller part is a new block, which
  // is added to `fresh`.
  void SplitMarked(std::vector<BlockId>& fresh) {
    for (const BlockId id : touched_) {
      const auto [begin, middle, end] = blocks_[id];
      blocks_[id].unmarked = begin;
      if (middle == end) continue;
      Block smaller = {begin, begin, middle};
      Block larger = {middle, middle, end};
      if (middle - begin > end - middle) std::swap(smaller, larger);
      blocks_[id] = larger;
      fresh.push_back(blocks_.Add(smaller));
      for (const uint32_t state : Members(fresh.back())) places_[state].block = fresh.back();
    }
    touched_.clear();
  }

 private:
  // A stretch of `states_`, the marked ones first.
  struct Block {
    uint32_t begin;
    uint32_t unmarked;
    uint32_t end;
  };
  struct Place {
    BlockId block;
    uint32_t index;  // In `states_`.
  };

  std::vector<uint32_t> states_;
  std::vector<Place> places_;
  IdVector<BlockId, Block> blocks_;
  std::vector<BlockId> touched_;  // The blocks with marked states.
};

// Finds the states with an edge into a block, symbol by symbol.
class Predecessors {
 public:
  Predecessors(size_t state_count, std::span<const LabelledEdge> edges)
      : firsts_(state_count + 1), arrivals_(edges.size()) {
    uint32_t symbol_count = 0;
    for (const LabelledEdge& edge : edges) {
      ++firsts_[edge.to];
      symbol_count = std::max(symbol_count, edge.symbol + 1);
    }
    std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
    for (const LabelledEdge& edge : edges) arrivals_[--firsts_[edge.to]] = {edge.from, edge.symbol};
    sources_.resize(symbol_count);
  }

  // Calls `visit(sources)` for each symbol that leads into `targets`, which it is free to change.
  template <typename Visitor>
  void ForEachSymbol(std::span<const uint32_t> targets, Visitor visit) {
    for (const uint32_t target : targets) {
      for (uint32_t i = firsts_[target]; i < firsts_[target + 1]; ++i) {
        const auto [from, symbol] = arrivals_[i];
        if (sources_[symbol].empty()) symbols_.push_back(symbol);
        sources_[symbol].push_back(from);
      }
    }
    for (const uint32_t symbol : symbols_) {
      visit(sources_[symbol]);
      sources_[symbol].clear();
    }
    symbols_.clear();
  }

 private:
  struct Arrival {
    uint32_t from;
    uint32_t symbol;
  };

  std::vector<uint32_t> firsts_;  // Where each state's arrivals begin.
  std::vector<Arrival> arrivals_;
  std::vector<std::vector<uint32_t>> sources_;  // By symbol.
  std::vector<uint32_t> symbols_;               // Those with sources.
};

void Refine(Partition& partition, size_t state_count, std::span<const LabelledEdge> edges) {
  Predecessors predecessors(state_count, edges);
  std::vector<BlockId> splitters;
  splitters.reserve(partition.size());
  for (uint32_t block = 0; block < partition.size(); ++block) splitters.push_back(BlockId{block});
  // Small splitters go first, since by its turn a large one may have fallen apart.
  std::ranges::sort(splitters, std::greater(),
                    [&](BlockId block) { return partition.Members(block).size(); });
  while (!splitters.empty() && partition.size() < state_count) {
    const BlockId splitter = splitters.back();
    splitters.pop_back();
    predecessors.ForEachSymbol(partition.Members(splitter), [&](std::span<const uint32_t> sources) {
      for (const uint32_t source : sources) partition.Mark(source);
      partition.SplitMarked(splitters);
    });
  }
}

}  // namespace

std::vector<uint32_t> RefineHopcroft(std::span<const uint32_t> colours,
                                     std::span<const LabelledEdge> edges) {
  Partition partition(colours);
  Refine(partition, colours.size(), edges);

  constexpr uint32_t kUnnumbered = std::numeric_limits<uint32_t>::max();
  IdVector<BlockId, uint32_t> numbers(partition.size(), kUnnumbered);
  std::vector<uint32_t> blocks(colours.size());
  uint32_t count = 0;
  for (uint32_t state = 0; state < blocks.size(); ++state) {
    uint32_t& number = numbers[partition.BlockOf(state)];
    if (number == kUnnumbered) number = count++;
    blocks[state] = number;
  }
  return blocks;
}

}  // namespace nerode::internal
