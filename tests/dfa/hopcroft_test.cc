// Compares Hopcroft's refinement with Moore's, which follows the definition round by round.

#include "dfa/hopcroft.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <map>
#include <random>
#include <utility>
#include <vector>

namespace nerode::internal {
namespace {

std::vector<uint32_t> RefineMoore(std::vector<uint32_t> blocks,
                                  const std::vector<LabelledEdge>& edges) {
  using Row = std::map<uint32_t, uint32_t>;  // From symbol to block.
  for (size_t round = 0; round < blocks.size(); ++round) {
    std::vector<Row> rows(blocks.size());
    for (const LabelledEdge& edge : edges) rows[edge.from][edge.symbol] = blocks[edge.to];
    std::map<std::pair<uint32_t, Row>, uint32_t> numbers;
    for (size_t state = 0; state < blocks.size(); ++state) {
      blocks[state] =
          numbers.try_emplace({blocks[state], rows[state]}, numbers.size()).first->second;
    }
  }
  return blocks;
}

TEST(Hopcroft, AcceptsAnAutomatonWithoutStates) { EXPECT_TRUE(RefineHopcroft({}, {}).empty()); }

TEST(Hopcroft, TellsAMissingEdgeFromALoop) {
  const std::vector<uint32_t> colours = {0, 0, 0, 0};
  const std::vector<LabelledEdge> edges = {{1, 0, 1}, {3, 0, 1}};
  EXPECT_EQ(RefineHopcroft(colours, edges), (std::vector<uint32_t>{0, 1, 0, 1}));
}

TEST(Hopcroft, AgreesWithMooreOnRandomPartialAutomata) {
  for (uint32_t seed = 0; seed < 3000; ++seed) {
    std::mt19937 random(seed);
    const auto below = [&](uint32_t bound) { return static_cast<uint32_t>(random() % bound); };
    const uint32_t states = 1 + below(24);
    const uint32_t symbols = 1 + below(3);
    const uint32_t colour_count = 1 + below(3);
    const uint32_t density = 1 + below(4);
    std::vector<uint32_t> colours;
    std::vector<LabelledEdge> edges;
    for (uint32_t state = 0; state < states; ++state) {
      colours.push_back(below(colour_count) * 5 % states);
      for (uint32_t symbol = 0; symbol < symbols; ++symbol) {
        if (below(4) < density) edges.push_back({state, symbol, below(states)});
      }
    }
    ASSERT_EQ(RefineHopcroft(colours, edges), RefineMoore(colours, edges)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace nerode::internal
