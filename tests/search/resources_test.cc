// What a search allocates, and when that is freed.

#include <cstddef>
#include <latch>
#include <optional>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"
#include "search/answers.h"
#include "search/failing_memory.h"
#include "search/generator.h"

namespace nerode::test {
namespace {

size_t SearchEveryWay(const Regex& regex, const std::string& text) {
  size_t found = regex.Count(text);
  for (const bool yes :
       {regex.IsMatch(text), regex.IsFullMatch(text), regex.Find(text).has_value()}) {
    found += yes ? 1 : 0;
  }
  for (const Match& match : regex.FindAll(text)) found += match.text.size();
  for (const Captures& captures : regex.CaptureAll(text)) found += captures.size();
  return found;
}

std::string RandomAsAndBs(size_t size) {
  std::mt19937 random(1);
  std::string text(size, 'a');
  for (char& c : text) c = random() % 2 == 0 ? 'a' : 'b';
  return text;
}

TEST(Allocation, NoneInAWarmSearch) {
  for (uint32_t seed = 0; seed < 120; ++seed) {
    Generator generator(seed);
    const Specimen specimen = generator.Pattern(static_cast<Shape>(seed % 6));
    const std::string text = generator.Text(specimen, 5000, 30);
    const Regex regex = *Regex::Compile(
        specimen.pattern,
        {.engine = Engine::kLazyDfa, .optimizations = {.deferred_planning = false}});
    const size_t cold = AllocationCount();
    const size_t found = SearchEveryWay(regex, text);
    SearchEveryWay(regex, text);
    const size_t warm = AllocationCount();
    ASSERT_GT(warm, cold);
    ASSERT_EQ(SearchEveryWay(regex, text), found);
    ASSERT_EQ(AllocationCount(), warm) << specimen.pattern;
  }
}

TEST(Allocation, NoneInAWarmSearchOfRules) {
  const RuleSet rules = *RuleSet::Compile(
      {"aaab(a+)b", "bbbbbb", R"((\w)\w{40})", "(b+)aaaaaab"},
      {.engine = Engine::kLazyDfa, .optimizations = {.deferred_planning = false}});
  const std::string text = RandomAsAndBs(100'000);
  Captures first;
  const auto search = [&] {
    size_t found = (rules.IsMatch(text) ? 1 : 0) + (rules.CaptureFirstInto(text, first) ? 1 : 0);
    for (const Match& match : rules.FindAll(text)) found += match.text.size();
    for (const Captures& captures : rules.CaptureAll(text)) found += captures.size();
    return found;
  };
  const size_t found = search();
  search();
  const size_t warm = AllocationCount();
  EXPECT_EQ(search(), found);
  EXPECT_EQ(AllocationCount(), warm);
}

TEST(Allocation, NoneOnceThePatternIsMinimized) {
  const Regex regex = *Regex::Compile("(a+)(b*)");
  const std::string text = RandomAsAndBs(100'000);
  SearchEveryWay(regex, text);
  ASSERT_THAT(regex.Explain(), testing::HasSubstr("minimized DFA"));
  const size_t warm = AllocationCount();
  SearchEveryWay(regex, text);
  EXPECT_EQ(AllocationCount(), warm);
}

TEST(Allocation, NoneInCallsThatReuseTheCallersMemory) {
  const Regex regex = *Regex::Compile(R"((\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w+)=(\w+))",
                                      {.optimizations = {.deferred_planning = false}});
  const Replacement replacement = *regex.ParseReplacement("$9 and a long tail: $8");
  Captures captures;
  std::string out;
  const auto work = [&] {
    return regex.CaptureInto("a_long_key=1", captures) &&
           regex.ReplaceAllInto("a_long_key=1 another_key=2", replacement, out) == 2;
  };
  ASSERT_TRUE(work());
  const size_t warm = AllocationCount();
  const bool worked = work();
  EXPECT_EQ(AllocationCount(), warm);
  EXPECT_TRUE(worked);
}

TEST(Cache, StaysWithinItsLimitOnAHugeDfa) {
  constexpr size_t kLimit = 200'000;
  std::string text = RandomAsAndBs(100'000);
  text[text.size() - 21] = 'a';
  text += 'c';
  const Regex regex =
      *Regex::Compile("([ab]*)a[ab]{20}c", {.max_cache_bytes = kLimit, .engine = Engine::kLazyDfa});
  EXPECT_EQ(Show(*regex.Capture(text)), "0-100001,0-99979");
  EXPECT_TRUE(regex.IsFullMatch(text));
  EXPECT_GT(regex.Memory().cache, kLimit / 2);
  EXPECT_LE(regex.Memory().cache, kLimit);
}

TEST(Cache, GoesWithTheThreadOrTheRegex) {
  const std::string text = "xaby";
  const auto search_in_a_thread = [&](const Regex& regex) {
    std::jthread([&] { EXPECT_GT(SearchEveryWay(regex, text), 0); });
  };
  std::optional<Regex> regex = *Regex::Compile("(a)b");
  search_in_a_thread(*regex);
  const ptrdiff_t before = LiveBlockCount();
  search_in_a_thread(*regex);
  EXPECT_EQ(LiveBlockCount(), before);

  std::latch searched(1);
  std::latch may_end(1);
  const std::jthread thread([&] {
    EXPECT_TRUE(regex->IsMatch(text));
    searched.count_down();
    may_end.wait();
  });
  searched.wait();
  regex.reset();
  const ptrdiff_t without_regex = LiveBlockCount();
  may_end.count_down();
  EXPECT_LT(without_regex, before);
}

}  // namespace
}  // namespace nerode::test
