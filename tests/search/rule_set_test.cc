// RuleSet: its API by example, and its answers against each rule run alone.

#include "nerode/rule_set.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/stream.h"
#include "repeated.h"
#include "search/answers.h"
#include "search/generator.h"
#include "search/rules_trial.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

static_assert(std::input_iterator<RuleRange<Captures>::Iterator>);

// Adds rules that never match, as a small set has no dictionary.
RuleSet Padded(std::vector<std::string> rules, const Options& options = {}) {
  for (const char* const rule : {"qqq1", "qqq2", "qqq3", "qqq4"}) rules.emplace_back(rule);
  return RuleSet::Compile(rules, options).value();
}

TEST(RuleSet, LetsNoRuleHideAnother) {
  const RuleSet rules = Padded({"none", "bcd", R"((?<word>\w+)d)", "abc", "abc"});
  EXPECT_TRUE(rules.IsMatch("abcd"));
  EXPECT_FALSE(rules.IsMatch("ab c"));
  EXPECT_THAT(rules.Matching("abcd"), ElementsAre(1, 2, 3, 4));
  EXPECT_EQ(Show(rules.CaptureFirst("abcd bcd").value()), "#1 1-4");
  EXPECT_THAT(ShowEach(rules.FindAll("abcd")), ElementsAre("#2 0-4", "#3 0-3", "#4 0-3", "#1 1-4"));
  EXPECT_EQ(rules.CaptureFirst("and").value()["word"]->text, "an");
  EXPECT_THAT(rules.GroupNames(2), ElementsAre("", "word"));
  EXPECT_EQ(rules.GroupIndex("word", 2), 1);
  EXPECT_EQ(rules.GroupIndex("word", 1), std::nullopt);
}

TEST(RuleSet, OfNoRulesMatchesNothing) {
  const RuleSet rules = *RuleSet::Compile({});
  EXPECT_FALSE(rules.IsMatch(""));
  EXPECT_THAT(ShowEach(rules.CaptureAll("abc")), IsEmpty());
}

TEST(RuleSet, ReportsEveryBadRuleAtOnce) {
  const std::vector<std::string> rules = {"a(", "b", R"((c)\1)", "d", "(?=(e{100}){100})"};
  const Options options = {.max_nfa_states = 20'000};
  const absl::Status status = RuleSet::Compile(rules, options).status();
  EXPECT_TRUE(absl::IsInvalidArgument(status));
  EXPECT_THAT(std::string(status.message()),
              AllOf(HasSubstr("rule 0: "), Not(HasSubstr("rule 1: ")), HasSubstr("rule 2: "),
                    HasSubstr("rule 4: ")));

  const RuleSet valid = RuleSet::CompileValid(rules, options);
  ASSERT_EQ(valid.Errors().size(), 3);
  EXPECT_EQ(PatternError::From(valid.Errors()[1].status),
            (PatternError{PatternError::Kind::kBackreference, {3, 5}, 2}));
  EXPECT_TRUE(absl::IsResourceExhausted(valid.Errors()[2].status));
  EXPECT_THAT(valid.Matching("a( b cc d"), ElementsAre(1, 3));
  EXPECT_EQ(valid.RuleCount(), 5);
  EXPECT_EQ(valid.GroupCount(2), 0);
}

TEST(RuleSet, NamesTheRulesThatHaveNoString) {
  const RuleSet rules =
      Padded({R"(key=\w+)", R"([0-9a-f]{32})", R"(\w+|word)", "(?:first|second)+", "[^;]+ending"});
  EXPECT_THAT(rules.UnfilteredRules(), ElementsAre(1, 2));
  EXPECT_THAT(rules.UnfilteredRulesOfStreams(), ElementsAre(1, 2, 4));
  EXPECT_THAT(rules.Explain(),
              AllOf(HasSubstr("rule 1: [0-9a-f]{32}\n"), Not(HasSubstr("rule 0: "))));
}

TEST(RuleSet, FindsAMatchWhoseStringComesLateButWhichBeginsFirst) {
  const std::string text = "early " + Repeated("-\n", 100'000) + "late";
  EXPECT_THAT(ShowEach(Padded({"rly", "(?s).*late"}).FindAll(text)),
              ElementsAre("#1 0-200010", "2-5"));
}

TEST(RuleSet, NeedsNoEngineForAStringBetweenBordersOrRuns) {
  const RuleSet rules = Padded({R"((?i)\bkiss\b)", ".*word.*"});
  EXPECT_THAT(ShowEach(rules.FindAll("kisses, KIſS\nsome words\n")),
              ElementsAre("8-13", "#1 14-24"));
  EXPECT_FALSE(HasTaken(rules, RuleEvent::kDirectNear) || HasTaken(rules, RuleEvent::kDfaNear));
}

// Near each hit the rule would read to the end of the text.
TEST(RuleSet, HandsOverARuleThatWouldTakeQuadraticTime) {
  const RuleSet rules = Padded({R"(word.*\d)"});
  EXPECT_THAT(ShowEach(rules.FindAll(Repeated("word", 250'000) + "\nword1")),
              ElementsAre("1000001-1000006"));
  EXPECT_TRUE(HasTaken(rules, RuleEvent::kHandOver));
}

TEST(RuleSet, KeepsAllItsRulesWithinOneBudget) {
  constexpr size_t kBudget = 2 << 20;
  std::vector<std::string> patterns;
  std::string text;
  for (int i = 0; i < 2000; ++i) {
    patterns.push_back(absl::StrCat("key", i, R"(=(\w+))"));
    absl::StrAppend(&text, "key", i, "=value ");
  }
  const RuleSet rules = *RuleSet::Compile(patterns, {.max_cache_bytes = kBudget});
  EXPECT_EQ(rules.Matching(text).size(), patterns.size());
  EXPECT_TRUE(HasTaken(rules, RuleEvent::kEviction));
  EXPECT_LE(rules.Memory().cache + rules.Memory().scratch, kBudget + kBudget / 8);
}

TEST(RuleSet, LeavesItsRangesAndCapturesAlive) {
  std::optional<RuleSet> rules = Padded({"(?<n>a+)b"});
  const RuleRange<Captures> range = rules->CaptureAll("ab aab");
  const Captures first = rules->CaptureFirst("ab").value();
  rules.reset();
  auto it = range.begin();
  EXPECT_EQ(Show(*it++), "0-2,0-1");
  EXPECT_EQ((*it)["n"]->text, "aa");
  EXPECT_EQ(++it, range.end());
  EXPECT_EQ(first["n"]->text, "a");
}

class RuleFeeder {
 public:
  explicit RuleFeeder(const RuleSet& rules) : stream_(rules) {}

  // Returns what came out.
  std::vector<std::string> Feed(std::string_view chunk) {
    std::vector<std::string> shown;
    status_ = stream_.Feed(chunk, [&](const Match& match) { shown.push_back(Show(match)); });
    return shown;
  }
  const absl::Status& status() const { return status_; }
  size_t DecidedBytes() const { return stream_.DecidedBytes(); }
  size_t Memory() const { return stream_.Memory(); }

 private:
  Stream stream_;
  absl::Status status_;
};

TEST(StreamOfRules, HoldsAMatchUntilNoEarlierOneCanCome) {
  RuleFeeder feeder(Padded({"(?s)BEGIN.*?END", "secret"}));
  EXPECT_THAT(feeder.Feed("secret\n"), ElementsAre("#1 0-6"));
  EXPECT_THAT(feeder.Feed("BEGIN secret\n"), IsEmpty());
  EXPECT_EQ(feeder.DecidedBytes(), 7);
  EXPECT_THAT(feeder.Feed("END\n"), ElementsAre("7-23", "#1 13-19"));
}

TEST(StreamOfRules, FailsOnlyIfAMatchIsUndecidedForTooLong) {
  RuleFeeder feeder(Padded({"(?s)BEGIN.*?END", R"(\d[^;]+secret)"}, {.max_stream_bytes = 1000}));
  for (int i = 0; i < 1000; ++i) feeder.Feed("no secret on this line\n");
  EXPECT_TRUE(feeder.status().ok());
  EXPECT_LT(feeder.Memory(), 4000);
  feeder.Feed("BEGIN" + Repeated("\n", 2000));
  EXPECT_TRUE(absl::IsResourceExhausted(feeder.status()));
}

TEST(StreamOfRules, DoesNotFailOnALongLineInWhichNoMatchHasBegun) {
  RuleFeeder feeder(Padded({R"(\d{4}.*password)", "AKIA"}, {.max_stream_bytes = 1000}));
  for (int i = 0; i < 1000; ++i) feeder.Feed("1 hello ");
  EXPECT_THAT(feeder.Feed("2024 AKIA password\n"), ElementsAre("8000-8018", "#1 8005-8009"));
  EXPECT_TRUE(feeder.status().ok());
}

TEST(StreamOfRules, ReportsWhatWasWaitingBeforeItFails) {
  RuleFeeder feeder(Padded({"AKIA", "(?s)BEGIN.*?END"}, {.max_stream_bytes = 1000}));
  EXPECT_THAT(feeder.Feed("BEGIN AKIA" + Repeated("\n", 2000)), ElementsAre("6-10"));
  EXPECT_EQ(PatternError::From(feeder.status()).value().pattern, 1);
}

TEST(RuleSet, EqualsEachRuleAloneOnEveryPath) {
  std::array<int, Index(RuleEvent::kCount)> paths = {};
  int races = 0;
  for (uint32_t seed = FirstSeed(); seed < FirstSeed() + 1500; ++seed) {
    Generator generator(seed);
    const RulesTrial trial =
        CompareTinyRules(generator, SomeRules(generator, 1 + generator.Below(8)));
    ASSERT_EQ(trial.difference, "") << "seed " << seed;
    for (size_t i = 0; i < paths.size(); ++i) paths[i] += trial.paths[i] ? 1 : 0;
    races += trial.has_raced ? 1 : 0;
  }
  for (size_t i = 0; i < paths.size(); ++i) EXPECT_GT(paths[i], 10) << "event " << i;
  EXPECT_GT(races, 50);
}

TEST(RuleSet, EqualsEachRuleAloneWithManyRulesAndLongTexts) {
  for (uint32_t seed = FirstSeed(); seed < FirstSeed() + 12; ++seed) {
    Generator generator(seed);
    Options options = {.syntax = seed % 3 == 0 ? Syntax::kPerl : Syntax::kRe2};
    options.optimizations.max_vector_bits = 64 << seed % 4;
    const bool is_long = seed % 6 < 3;
    const RulesTrial trial =
        CompareRules(generator, SomeRules(generator, is_long ? 8 : 200), options,
                     internal::kDefaultTuning, is_long ? 1 : 3, is_long ? 100'000 : 500);
    ASSERT_EQ(trial.difference, "") << "seed " << seed;
  }
}

}  // namespace
}  // namespace nerode::test
