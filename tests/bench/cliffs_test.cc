// Tests the cliff finder's patterns, its sprints and its verdicts.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "cliffs/families.h"
#include "cliffs/sprint.h"
#include "cliffs/survey.h"
#include "corpus.h"
#include "engines/engines.h"
#include "text.h"

namespace nerode::bench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(PatternDrawer, DrawsByTheSeedNonEmptyPatternsOnThreeTexts) {
  const std::vector<CorpusText> corpus = LoadCorpus("").value();
  const PatternDrawer drawer(corpus);
  size_t changed_by_seed = 0;
  for (size_t i = 0; i < 140; ++i) {
    const std::vector<CliffRow> rows = drawer.Draw(1, i);
    const Workload& row = rows.at(0).workload;
    EXPECT_EQ(row.patterns, drawer.Draw(1, i)[0].workload.patterns);
    changed_by_seed += row.patterns != drawer.Draw(2, i)[0].workload.patterns;
    EXPECT_EQ((std::set{rows.at(0).text, rows.at(1).text, rows.at(2).text}).size(), 3);
    EXPECT_EQ(CompileRe2(row).value()->Run(""), 0) << row.patterns[0];
  }
  EXPECT_GT(changed_by_seed, 130);
}

TEST(GrowingPieces, CoverTheTextAndSplitNoCharacter) {
  const std::string text = Repeat("夏", 10'000);
  std::vector<size_t> sizes;
  for (const std::string_view piece : GrowingPieces(text)) sizes.push_back(piece.size());
  EXPECT_THAT(sizes, ElementsAre(4095, 4095, 8190, 13'620));
}

TEST(RunSprintInChild, ReportsTheCountOfEachPieceOrTheRefusal) {
  const Contender re2 = {kRe2, CompileRe2};
  const std::vector<std::string_view> pieces = {"aba", "b", "aaa"};
  EXPECT_THAT(RunSprintInChild(re2, {.patterns = {"a"}}, pieces, 0.2, 60).counts,
              ElementsAre(2, 0, 3));
  EXPECT_THAT(RunSprintInChild(re2, {.patterns = {"("}}, pieces, 0.2, 60).error,
              HasSubstr("refused"));
}

TEST(RunSprintInChild, StopsAnEngineThatOutlastsItsLimit) {
  const Sprint sprint =
      RunSprintInChild({kRe2, CompileRe2}, {.patterns = {"a"}}, {"aaaa"}, 1e6, 0.02);
  EXPECT_THAT(sprint.counts, IsEmpty());
  EXPECT_DOUBLE_EQ(sprint.bytes_per_second, 200);
}

TEST(Finding, TakesTheFastestPeerThatFinishedAndIsNotHyperscan) {
  Finding finding;
  finding.sprints[kNerode] = {"", 10, {1}};
  finding.sprints[kRe2] = {"", 20, {1}};
  finding.sprints[kRust] = {"", 40, {1}};
  finding.sprints[kPcre2] = {"gave up", 80, {1}};
  finding.sprints[kHyperscan] = {"", 160, {1}};
  EXPECT_EQ(finding.OverBest(), 0.25);
}

TEST(Finding, ComparesCountsInThePiecesThatBothEnginesReached) {
  Finding finding;
  finding.sprints[kNerode].counts = {1, 2, 3};
  finding.sprints[kRe2].counts = {1, 2};
  EXPECT_EQ(finding.Fault(), "");
  finding.sprints[kRe2].counts = {1, 5};
  EXPECT_EQ(finding.Fault(), "nerode counted 1 2 3 in the pieces, and re2 1 5");
}

}  // namespace
}  // namespace nerode::bench
