// Compares every fast path with plain NFA simulation, on patterns made to trigger it.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using internal::BackwardDfa;
using internal::GroupDfa;
using internal::LaneDfa;

class FastPaths : public testing::Test {
 protected:
  void Compare(Shape shape, uint32_t pattern_count, const Options& options = {}) {
    for (uint32_t i = 0; i < pattern_count && !HasFailure(); ++i) {
      const uint32_t this_seed = FirstSeed() + next_seed_++;
      Generator generator(this_seed);
      const Trial trial = CompareWithSimulation(generator, shape, options);
      EXPECT_EQ(trial.difference, "") << "seed " << this_seed << "\n" << trial.plan;
      paths_ += trial.paths;
    }
  }

  const PathCounts& paths() const { return paths_; }

 private:
  uint32_t next_seed_ = 0;
  PathCounts paths_;
};

TEST_F(FastPaths, AnyPattern) {
  Compare(Shape::kAnything, 1200);
  EXPECT_GT(paths().Ran<BackwardDfa>(), 5);
  EXPECT_GT(paths().Saw(Event::kFixedGroups), 50);
}

TEST_F(FastPaths, Literals) {
  Compare(Shape::kLiterals, 600);
  EXPECT_GT(paths().UsedFilterAlone(), 150);
  EXPECT_GT(paths().Used(FilterKind::kFirstHits), 300);
}

TEST_F(FastPaths, ManyWords) {
  Compare(Shape::kManyWords, 150);
  EXPECT_GT(paths().UsedHashedPairs(), 5);
}

TEST_F(FastPaths, InnerFactors) {
  Compare(Shape::kInnerFactor, 500);
  EXPECT_GT(paths().Used(FilterKind::kFactors), 150);
}

TEST_F(FastPaths, ClassRuns) {
  Compare(Shape::kClassRuns, 500, {.optimizations = {.factor_filter = false}});
  EXPECT_GT(paths().Used(FilterKind::kStartMasks), 120);
}

TEST_F(FastPaths, LongLoops) {
  Compare(Shape::kLongLoops, 150);
  EXPECT_GT(paths().Saw(Event::kSkip), 50);
  EXPECT_GT(paths().Ran<GroupDfa>(), 50);
}

TEST_F(FastPaths, MinimizedTables) {
  for (const Shape shape : kShapes) {
    Compare(shape, shape == Shape::kAnything ? 400 : 20,
            {.max_dfa_states = 2000, .engine = Engine::kMinimizedDfa});
  }
  EXPECT_GT(paths().Ran<LaneDfa>(), 300);
}

TEST_F(FastPaths, Lanes) {
  for (const Shape shape : kShapes) {
    Compare(shape, shape == Shape::kAnything ? 300 : 15,
            {.max_dfa_states = 2000,
             .engine = Engine::kMinimizedDfa,
             .optimizations = {.factor_filter = false, .start_filter = false}});
  }
  EXPECT_GT(paths().Saw(Event::kLaneJoin), 100);
}

TEST(Chains, AreCrossedToTheRightState) {
  for (const char* pattern :
       {"^.{40}$", "^.{90,}", "^x[^y]{30,50}y", "(?m)^.{0,60}", "^(?:.{30})+$", "^.{30}(?:.{60})?",
        "x[a-w]{26}", "(?m)^[^y\\n]{28}[a-z]{0,30}?y"}) {
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    const Regex fast =
        *Regex::Compile(pattern, {.max_dfa_states = 3000, .engine = Engine::kMinimizedDfa});
    for (size_t length = 0; length < 130; ++length) {
      for (const char* stop : {"", "y", "é", "\n"}) {
        const std::string half = absl::StrCat("x", std::string(length, 'a'), stop);
        for (const std::string& text : {half, half + std::string(length % 37, 'b').append("y")}) {
          for (const Input& input : {Input(text), Input(text).Range(0, 35)}) {
            ASSERT_EQ(AnswersOf(fast, input), AnswersOf(plain, input)) << pattern << " on " << text;
          }
        }
      }
    }
  }
  const Regex counted = *Regex::Compile("^.{40}$", {.engine = Engine::kMinimizedDfa});
  EXPECT_TRUE(counted.IsMatch(std::string(40, 'a')));
  EXPECT_EQ(PathCounts(counted).Saw(Event::kChain), 1);
}

void CompareOneClass(const std::string& pattern, Encoding encoding, PathCounts& paths) {
  const Regex plain = *Regex::Compile(pattern, {.encoding = encoding, .engine = Engine::kNfa});
  const Regex fast = *Regex::Compile(pattern, {.encoding = encoding});
  std::mt19937 random(FirstSeed());
  const std::array<std::string, 11> pieces = {"a",  "Z", "7",  "_",  " ",   ",",
                                              "\n", "é", "中", "😀", "\xFF"};
  // The texts grow, so the first are searched cold and the last hot.
  for (size_t size = 0; size < 6000; size += 1 + size / 4) {
    const size_t kinds = random() % 2 == 0 ? 7 : pieces.size();
    const size_t longest_run = random() % 3 == 0 ? 150 : 3;
    std::string text;
    while (text.size() < size)
      text += Repeated(pieces[random() % kinds], 1 + random() % longest_run);
    const size_t begin = random() % (text.size() + 1);
    const size_t end = begin + random() % (text.size() - begin + 1);
    for (const Input& input : {Input(text), Input(text).Range(begin, end)})
      ASSERT_EQ(AnswersOf(fast, input), AnswersOf(plain, input)) << pattern << " on " << text;
  }
  paths += PathCounts(fast);
}

TEST(OneClass, IsFoundByItsMask) {
  PathCounts paths;
  for (const char* chars :
       {"\\w", "\\s", "\\S", "[a,]", "[^a]", ".", "[aé]", "(?i:z)", "\\pL", "(?:a|,|\\s)"}) {
    for (const char* shape : {"%s", "%s+", "(%s+)", "\\b%s+\\b", "\\b(%s+)\\b", "%s{3}", "%s{2,5}",
                              "%s{1,2}", "%s{4,}", "%s{32,100}", "\\b%s{3,}\\b"}) {
      for (const Encoding encoding : {Encoding::kUtf8, Encoding::kLatin1})
        CompareOneClass(absl::StrReplaceAll(shape, {{"%s", chars}}), encoding, paths);
    }
  }
  EXPECT_GT(paths.Ran<internal::ClassFinder>(), 30);
  EXPECT_GT(paths.GaveUp<internal::ClassFinder>(), 10);

  const Regex without = *Regex::Compile("\\w+", {.optimizations = {.class_masks = false}});
  EXPECT_EQ(without.Count(Repeated("ab ", 3000)), 3000);
  EXPECT_EQ(PathCounts(without).Ran<internal::ClassFinder>(), 0);
}

// Compares each filter alone with the simulation.
void CompareFilters(const std::string& pattern, const std::string& text) {
  const auto expected = AnswersOf(*Regex::Compile(pattern, {.engine = Engine::kNfa}), text);
  for (const bool factors : {false, true}) {
    const Regex fast = *Regex::Compile(pattern, {.optimizations = {.factor_filter = factors,
                                                                   .start_filter = !factors,
                                                                   .deferred_planning = false}});
    fast.Count(Repeated("The plan is made to suit a bit of prose, in long lines. ", 9) + "\n");
    EXPECT_EQ(FirstDifference(expected, AnswersOf(fast, text)), "") << fast.Explain();
  }
}

// A filter spells out only so many copies.
TEST(Filters, KeepTheMatchesOfEveryCount) {
  for (int count = 1; count < 70; ++count) {
    for (const auto& [item, copy] : {std::pair{"q", "q"},
                                     {"[ -~]", "q"},
                                     {"(?:qj)", "qj"},
                                     {"(?:qj|qz|zq|jz|jq)", "zq"},
                                     {"(?:quizzical)", "quizzical"}}) {
      std::string text(300, '\n');
      for (const int more : {-1, 0, 1}) {
        absl::StrAppend(&text, "<", Repeated(copy, count + more), ">\n");
      }
      CompareFilters(absl::StrCat("<", item, "{", count, "}>"), text);
    }
  }
}

TEST(Filters, TestWholeSetsBesideARareByte) {
  const std::array pieces = {"#[", "#a7", "# ", "#é", "#中", "#😀", "#\xA9", "#Zz;", "\n"};
  Generator generator(FirstSeed());
  std::string text;
  while (text.size() < 50'000)
    absl::StrAppend(&text, Repeated("Some 0f prose. ", generator.Below(20)),
                    pieces[generator.Below(pieces.size())]);
  for (const char* pattern : {"#[0-9A-Za-z]{2}", "#[0-9a-fé中][^#]"}) {
    const Regex fast = *Regex::Compile(pattern, {.optimizations = {.start_filter = false}});
    EXPECT_EQ(AnswersOf(fast, text),
              AnswersOf(*Regex::Compile(pattern, {.engine = Engine::kNfa}), text));
    EXPECT_THAT(fast.Explain(), testing::HasSubstr("fingerprint of the sets"));
  }
}

// It also reads only so deep into a pattern, and so far along it.
TEST(Filters, KeepTheMatchesOfDeepAndLongPatterns) {
  const std::string margin(300, '\n');
  for (int depth = 1; depth < 30; ++depth) {
    CompareFilters(absl::StrCat(Repeated("(a?", depth), "qj", Repeated(")", depth), "zx"),
                   absl::StrCat(margin, "qjzx zx ", Repeated("a", depth), "qjzx"));
  }
  for (int length = 120; length < 135; ++length) {
    const std::string run = Repeated("e", length);
    CompareFilters(absl::StrCat("(", run, "qj)zx"), absl::StrCat(margin, run, "zx", run, "qjzx"));
  }
}

// With the default thresholds, on texts long enough for the DFA to prove too large.
TEST(LargeDfas, LeaveTheSearchToEnginesWithNoStates) {
  Generator coins(1);
  std::string text;
  while (text.size() < 60'000) text += std::array{"a", "b", "a", "b", "é", "c"}[coins.Below(6)];
  PathCounts paths;
  for (const char* pattern : {"a.{30}b", "(a)(.{0,200})(cc)", "(?:[ab]|cé?|é)*a[^x]{20}cc",
                              "(?:a[^x]{12}|b[^x]{9}|c.)+?é{5}",
                              "(?:(?:a|b|ab|ba|é|c)[^x]{0,9}){3}a.{25}c{6}", "[^x]{5000}"}) {
    const Regex regex = *Regex::Compile(pattern);
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    const std::string_view part =
        std::string_view(text).substr(0, pattern[0] == '[' ? 12'000 : text.size());
    const auto expected = ShowEach(plain.CaptureAll(part));
    for (int i = 0; i < 2; ++i)
      EXPECT_EQ(FirstDifference(expected, ShowEach(regex.CaptureAll(part))), "") << pattern;
    paths += PathCounts(regex);
  }
  EXPECT_GT(paths.Saw(Event::kCostlyDfa), 0);
  EXPECT_GT(paths.Ran<internal::DirectMatcher>() + paths.Ran<internal::SpanMatcher>(), 3);
  EXPECT_GT(paths.Ran<internal::BitNfa>(), 0);
}

TEST(Filters, AreChosenAgainWhenTheTextChanges) {
  const Regex regex = *Regex::Compile("Шерлок Холмс");
  EXPECT_EQ(regex.Count(Repeated("A bit of prose, in long lines. ", 3000)), 0);
  EXPECT_EQ(PathCounts(regex).Saw(Event::kRevision), 0);
  EXPECT_EQ(regex.Count(Repeated("Широкая река течёт мимо холмов, сказал Шерлок Холмс. ", 10'000)),
            10'000);
  EXPECT_EQ(PathCounts(regex).Saw(Event::kRevision), 1);
}

TEST(Filters, AreChosenAgainIfTheFirstSampleWasSmall) {
  const Regex regex = *Regex::Compile("[a-z]+ing");
  const std::string text = Repeated("Nothing but a bit of prose. ", 200);
  for (int i = 0; i < 300; ++i) ASSERT_EQ(regex.Count(text), 200);
  EXPECT_EQ(PathCounts(regex).Saw(Event::kRevision), 1);
}

// No hit of `zz` lets the search move on, and every look at the text brings new filters.
TEST(Filters, AreNotRevisedForEverInOnePlace) {
  const Tuning restless = {.short_text = 0,
                           .first_stride = 64,
                           .long_stride = 64,
                           .review_work = 1,
                           .review_plannings = 0,
                           .sample_stretches = 1,
                           .glimpse_stretches = 1,
                           .changed_share = 0,
                           .dfa_cost = 100};
  const Regex regex =
      *CompileTuned({".*zz[a-y]{40}|qq"},
                    {.engine = Engine::kLazyDfa,
                     .optimizations = {.start_filter = false, .deferred_planning = false}},
                    restless);
  // Whichever bytes the filter probes, some of these pass it, and none is the factor.
  std::string text;
  for (size_t spoilt = 2; spoilt < 32; ++spoilt)
    text += std::string(50, ',') + ("zz" + std::string(30, 'a')).replace(spoilt, 1, ",");
  EXPECT_EQ(Show(regex.Find(text + "qq")), absl::StrCat(text.size(), "-", text.size() + 2));
  EXPECT_EQ(PathCounts(regex).Saw(Event::kRevision), 1);
}

TEST(BackwardSearch, CrossesRuns) {
  const std::array<const char*, 8> pieces = {"a", "7", ".", "\n", "é", "中", "😀", "\xA9"};
  std::mt19937 random(FirstSeed());
  for (const char* pattern : {"(.+)\\.(\\w*)$", "[^7]*$", "\\b[aé]+\\.?$", "7[^\n]*7|a+\\."}) {
    const Regex fast = *Regex::Compile(pattern, {.optimizations = {.start_tracking = false}});
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    for (int i = 0; i < 400; ++i) {
      std::string text;
      while (random() % 6 != 0)
        text += Repeated(pieces[random() % pieces.size()], 1 + random() % (i < 200 ? 100 : 12));
      const Input input = Input(text).Range(random() % (text.size() / 2 + 1), text.size());
      ASSERT_EQ(AnswersOf(fast, input), AnswersOf(plain, input)) << pattern << " on " << text;
    }
    EXPECT_EQ(PathCounts(fast).Saw(Event::kBackwardRun), 1) << pattern;
  }
}

TEST(BackwardSearch, SaysWhichPatternEndsTheText) {
  const Regex set = *Regex::CompileMany({R"(a\d+$)", R"(b\d+$)"},
                                        {.optimizations = {.deferred_planning = false}});
  EXPECT_EQ(Show(set.Find(Repeated(".", 500) + "b12")), "#1 500-503");
  EXPECT_THAT(set.Explain(), testing::HasSubstr("backward"));
}

TEST(BackwardSearch, HandsOverWhereItsDfaExplodes) {
  Generator generator(FirstSeed());
  std::string text;
  while (text.size() < 20'000) text += generator.OneIn(2) ? 'a' : 'b';
  const Regex regex = *Regex::Compile("a.{100}b.*$");
  size_t begin = 0;
  while (text[begin] != 'a' || text[begin + 101] != 'b') ++begin;
  EXPECT_EQ(Show(regex.Find(text)), absl::StrCat(begin, "-", text.size()));
  EXPECT_EQ(PathCounts(regex).GaveUp<internal::BackwardDfa>(), 1);
}

TEST_F(FastPaths, CachesThatClearInMidMatch) {
  for (const size_t bytes : {0, 1500, 6000, 30'000}) {
    Compare(Shape::kAnything, 120, {.max_cache_bytes = bytes});
    Compare(Shape::kInnerFactor, 20, {.max_cache_bytes = bytes});
    Compare(Shape::kLongLoops, 10, {.max_cache_bytes = bytes});
  }
  EXPECT_GT(paths().Saw(Event::kCacheClear), 200);
}

TEST_F(FastPaths, EachCanBeSwitchedOff) {
  for (bool Optimizations::* const member : kSwitches) {
    Options options;
    options.optimizations.*member = false;
    for (const Shape shape : kShapes) Compare(shape, shape == Shape::kAnything ? 40 : 4, options);
  }
}

TEST_F(FastPaths, SwitchesTakeEffect) {
  for (const Shape shape : kShapes) {
    Compare(shape, 20,
            {.engine = Engine::kLazyDfa,
             .optimizations = {.factor_filter = false,
                               .start_filter = false,
                               .state_skipping = false,
                               .tagged_dfa = false,
                               .fixed_groups = false,
                               .set_lanes = false}});
  }
  for (size_t kind = 0; kind < internal::kFilterKindCount; ++kind) {
    EXPECT_EQ(paths().Used(static_cast<FilterKind>(kind)), 0) << kind;
  }
  EXPECT_EQ(paths().Ran<LaneDfa>(), 0);
  EXPECT_EQ(paths().Ran<GroupDfa>(), 0);
  for (const Event event :
       {Event::kSkip, Event::kStay, Event::kFixedGroups, Event::kSetLanes, Event::kPromotion}) {
    EXPECT_EQ(paths().Saw(event), 0) << static_cast<int>(event);
  }
}

TEST_F(FastPaths, EveryVectorWidth) {
  for (const int bits : {0, 128, 256, 512}) {
    SCOPED_TRACE(bits);
    for (const Shape shape : kShapes) {
      Compare(shape, shape == Shape::kManyWords ? 5 : 25,
              {.optimizations = {.max_vector_bits = bits}});
    }
  }
}

}  // namespace
}  // namespace nerode::test
