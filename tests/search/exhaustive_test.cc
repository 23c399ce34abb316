// Runs every small pattern on every short text, on every engine, against a plain backtracker.

#include <algorithm>
#include <array>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "answers.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nerode/stream.h"
#include "search/hot_paths.h"
#include "small_patterns.h"

namespace nerode::test {
namespace {

// Thresholds under which the DFA gives up at its first new state, and leaves the search to the
// engines that make none. Those may have so little room that they give up in mid-match.
Tuning StatelessTuning(bool goes_direct, bool is_cramped) {
  Tuning tuning;
  tuning.dfa_patience = tuning.repaid_per_byte = 0;
  tuning.direct_matcher = goes_direct;
  if (is_cramped) {
    tuning.direct_terms = tuning.late_direct_terms = {0, 0, 0};
    tuning.direct_frames = tuning.first_bit_tile = 1;
    tuning.bit_tile = 2;
    tuning.log_states_per_step = 20;
  }
  return tuning;
}

void Check(const Node& node, PathCounts& paths, bool longest,
           const std::vector<std::string>& texts) {
  std::vector<Regex> regexes;
  for (const Engine engine :
       {Engine::kAuto, Engine::kNfa, Engine::kLazyDfa, Engine::kMinimizedDfa}) {
    regexes.push_back(*Regex::Compile(
        node.pattern,
        {.match_kind = longest ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst,
         .engine = engine,
         .optimizations = {.deferred_planning = engine == Engine::kLazyDfa}}));
  }
  const std::array tunings = {StatelessTuning(true, false), StatelessTuning(false, false),
                              StatelessTuning(true, true)};
  for (size_t i = 0; i < tunings.size() && !longest && !node.has_empty_loop; ++i) {
    regexes.push_back(*CompileTuned({node.pattern}, {}, tunings[i]));
  }
  const size_t slot_count = !node.has_empty_loop ? 2 * (node.groups + 1) : longest ? 2 : 1;
  for (const std::string& text : texts) {
    Backtracker backtracker(node, text);
    const std::vector<Slots> expected = backtracker.AllMatches(longest);
    const bool is_full_match = backtracker.IsFullMatch();
    for (const Regex& regex : regexes) {
      ASSERT_TRUE(Agrees(regex, text, expected, is_full_match, slot_count))
          << node.pattern << " on \"" << text << "\"\n"
          << regex.Explain();
    }
  }
  for (const Regex& regex : regexes) paths += PathCounts(regex);
}

// Returns the number of patterns.
size_t CheckAll(size_t largest, std::vector<Operator> operators,
                const std::vector<std::string>& texts) {
  operators.insert(operators.end(), {{"", Kind::kConcat}, {"|", Kind::kChoice}});
  size_t count = 0;
  PathCounts paths;
  for (const std::deque<Node>& nodes : AllUpTo(largest, operators)) {
    for (const Node& node : nodes) {
      for (const bool longest : {false, true}) Check(node, paths, longest, texts);
      if (testing::Test::HasFailure()) return count;
      ++count;
    }
  }
  EXPECT_GT(paths.Ran<internal::SpanMatcher>(), count / 2);
  EXPECT_GT(paths.Ran<internal::BitNfa>(), count / 2);
  EXPECT_GT(paths.GaveUp<internal::SpanMatcher>(), 20);
  EXPECT_GT(paths.GaveUp<internal::BitNfa>(), 10);
  return count;
}

// A stream is fed a byte at a time.
std::vector<std::string> StreamedBytes(const Regex& regex, std::string_view text) {
  std::vector<std::string> shown;
  const auto add = [&](const Captures& captures) { shown.push_back(Show(captures)); };
  Stream stream(regex);
  for (size_t at = 0; at < text.size(); ++at)
    stream.FeedCaptures(text.substr(at, 1), add).IgnoreError();
  if (!stream.FinishCaptures(add).ok()) shown.emplace_back("failed");
  return shown;
}

// Tries the direct matcher, the sweeps with tiles of one character, and the one after the other.
void CheckBeyondDfas(const Node& node, const Options& options, PathCounts& paths,
                     const std::vector<std::string>& texts) {
  const bool longest = options.match_kind == MatchKind::kLeftmostLongest;
  std::array tunings = {Tuning(), StatelessTuning(false, false), StatelessTuning(true, true)};
  tunings[1].first_sweep = tunings[1].long_sweep = tunings[1].sweep_tile = 1;
  tunings[2].short_text = 0;
  for (const Tuning& tuning : tunings) {
    const absl::StatusOr<Regex> regex = CompileTuned({node.pattern}, options, tuning);
    ASSERT_TRUE(regex.ok()) << regex.status();
    for (const std::string& text : texts) {
      Backtracker backtracker(node, text, options.syntax);
      const bool is_full_match = backtracker.IsFullMatch();
      ASSERT_TRUE(Agrees(*regex, text, backtracker.AllMatches(longest), is_full_match,
                         2 * (node.groups + 1)))
          << node.pattern << " on \"" << text << "\", tuning " << &tuning - tunings.data()
          << (longest ? ", longest" : "");
      if (&tuning != &tunings[1]) continue;
      ASSERT_EQ(StreamedBytes(*regex, text), ShowEach(regex->CaptureAll(text)))
          << node.pattern << " on \"" << text << '"';
    }
    paths += PathCounts(*regex);
  }
}

// Returns the number of patterns that have one of Perl's operators, or are in a dialect.
size_t CheckAllBeyondDfas(size_t largest, std::vector<Operator> operators, const Options& options,
                          const std::vector<std::string>& texts) {
  operators.insert(operators.end(), {{"", Kind::kConcat}, {"|", Kind::kChoice}});
  size_t count = 0;
  PathCounts paths;
  for (const std::deque<Node>& nodes : AllUpTo(largest, operators)) {
    for (const Node& node : nodes) {
      if (!node.is_perlish && options.syntax == Syntax::kRe2) continue;
      CheckBeyondDfas(node, options, paths, texts);
      if (testing::Test::HasFailure()) return count;
      ++count;
    }
  }
  EXPECT_GT(paths.Ran<internal::SweepMachine>(), count / 2);
  EXPECT_GT(paths.Ran<internal::SpanMatcher>(), count / 2);
  return count;
}

constexpr Operator kAhead = {"?=", Kind::kAhead};
constexpr Operator kNotAhead = {"?!", Kind::kAhead};
constexpr Operator kBehind = {"?<=", Kind::kBehind};
constexpr Operator kNotBehind = {"?<!", Kind::kBehind};
constexpr Operator kAtomic = {"?>", Kind::kAtomic};
constexpr Operator kGroup = {"", Kind::kGroup};
constexpr Operator kStar = {"*", Kind::kRepeat, 0, kNoMax};
constexpr Operator kPlus = {"+", Kind::kRepeat, 1, kNoMax};
constexpr Operator kOption = {"?", Kind::kRepeat, 0, 1};
constexpr Operator kLazyStar = {"*?", Kind::kRepeat, 0, kNoMax, false};

TEST(EverySmallPattern, OfLoopsAndGroups) {
  EXPECT_EQ(CheckAll(5, {{"a"}, {"é"}, {""}, kGroup, kStar, kPlus, kOption, kLazyStar},
                     TextsUpTo(4, {"a", "é"})),
            3 + 15 + 93 + 645 + 4791);
}

TEST(EverySmallPattern, OfAssertions) {
  EXPECT_EQ(CheckAll(5, {{"a"}, {"."}, {"^"}, {"$"}, {"(?m:^)"}, {"\\b"}, kStar},
                     TextsUpTo(3, {"a", "é", "\n"})),
            6 + 6 + 78 + 222 + 2166);
}

TEST(EverySmallPattern, OfCounts) {
  EXPECT_EQ(CheckAll(4,
                     {{"a"},
                      {"."},
                      kGroup,
                      {"{0}", Kind::kRepeat, 0, 0},
                      {"{2}", Kind::kRepeat, 2, 2},
                      {"{0,2}", Kind::kRepeat, 0, 2},
                      {"{1,3}?", Kind::kRepeat, 1, 3, false},
                      {"{2,}", Kind::kRepeat, 2, kNoMax}},
                     TextsUpTo(4, {"a", "é"})),
            2 + 12 + 80 + 576);
}

TEST(EverySmallPattern, OfLookaround) {
  EXPECT_GT(CheckAllBeyondDfas(5, {{"a"}, {"."}, kStar, kAhead, kNotAhead, kBehind, kNotBehind}, {},
                               TextsUpTo(3, {"a", "é"})),
            2000);
}

TEST(EverySmallPattern, OfGroupsInLookaround) {
  EXPECT_GT(CheckAllBeyondDfas(6, {{"."}, kGroup, kStar, kAhead, kBehind}, {}, TextsUpTo(3, {"é"})),
            2000);
}

TEST(EverySmallPattern, OfAtomicGroups) {
  for (const MatchKind kind : {MatchKind::kLeftmostFirst, MatchKind::kLeftmostLongest}) {
    EXPECT_GT(CheckAllBeyondDfas(6, {{"a"}, kPlus, kLazyStar, kAtomic, kBehind},
                                 {.match_kind = kind}, {"", "a", "aa", "aéa", "aaaa"}),
              2000);
  }
}

TEST(EverySmallPattern, OfMarksAndEmptyMatchesInDialects) {
  EXPECT_GT(CheckAllBeyondDfas(5, {{"a"}, {"$"}, {"\\K"}, {"\\G"}, kOption, kLazyStar},
                               {.syntax = Syntax::kPerl}, TextsUpTo(3, {"a", "\n"})),
            1000);
  EXPECT_GT(CheckAllBeyondDfas(5, {{"a"}, {"\\K"}, {"\\G"}, kOption},
                               {.syntax = Syntax::kOniguruma}, TextsUpTo(3, {"a", "é"})),
            300);
}

}  // namespace
}  // namespace nerode::test
