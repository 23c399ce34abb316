// Slides a match across every place in a vector, across the seams between tiles, and up against
// both ends of the text, for each kind of filter and each width of vector. The texts touch
// unreadable memory.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "guarded_page.h"
#include "nerode/regex.h"
#include "search/answers.h"

namespace nerode::test {
namespace {

std::vector<size_t> Offsets() {
  std::vector<size_t> offsets;
  for (const size_t seam : {64, 256, 512, 1024, 4096}) {
    for (size_t offset = seam - (seam == 64 ? 64 : 20); offset < seam + 3; ++offset) {
      offsets.push_back(offset);
    }
  }
  return offsets;
}

// `word` matches, and `plan` is what Explain says of the mechanism that the pattern is for.
void Slide(const std::string& pattern, std::string_view word, const char* plan) {
  const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
  std::vector<Regex> fast;
  for (const int bits : {0, 128, 256, 512}) {
    fast.push_back(*Regex::Compile(
        pattern, {.optimizations = {.deferred_planning = false, .max_vector_bits = bits}}));
    EXPECT_FALSE(fast.back().IsMatch("the plan is made to suit a bit of prose"));
    EXPECT_THAT(fast.back().Explain(), testing::HasSubstr(plan));
  }
  GuardedPage page;
  for (const size_t offset : Offsets()) {
    for (const size_t after : {0, 1, 300}) {
      const std::string_view text =
          page.Place(std::string(offset, ',').append(word).append(after, ','),
                     offset % 2 == 0 ? Side::kBack : Side::kFront);
      const std::vector<std::string> expected = ShowEach(plain.CaptureAll(text));
      ASSERT_EQ(expected.size(), 1);
      for (const Regex& regex : fast) {
        ASSERT_EQ(ShowEach(regex.CaptureAll(text)), expected) << offset << " + " << after;
        ASSERT_TRUE(regex.IsMatch(text)) << offset << " + " << after;
      }
    }
  }

  // The word is cut off at every place, by either end of the text.
  std::string words;
  while (words.size() < 330) words.append(word).append(", ");
  for (size_t cut = 0; cut < 2 * words.size(); ++cut) {
    const std::string_view text = cut % 2 == 0 ? page.Place(words.substr(cut / 2), Side::kFront)
                                               : page.Place(words.substr(0, cut / 2), Side::kBack);
    const std::vector<std::string> expected = AnswersOf(plain, text);
    for (const Regex& regex : fast) ASSERT_EQ(AnswersOf(regex, text), expected) << text;
  }
}

TEST(Placement, OneLiteral) { Slide("(?i)Schrödinger", "SCHRÖDINGER", "fingerprint"); }

TEST(Placement, SeveralLiterals) {
  Slide("Noether|Gauss|Ramanujan|Euler", "Ramanujan", "whole matches");
}

TEST(Placement, ManyLiterals) {
  std::string pattern = "kite";
  for (unsigned seed = 1; pattern.size() < 3000;
       pattern += static_cast<char>('a' + (seed >> 16) % 26)) {
    seed = seed * 1103515245 + 12345;
    if (pattern.size() % 6 == 4) pattern += '|';
  }
  Slide(pattern + "zzzz", "kite", "hashed pairs");
}

TEST(Placement, InnerFactor) { Slide(R"((\w+)@(\w+))", "somebody@example", "required factor"); }

TEST(Placement, ClassRun) { Slide(R"((?u)\b\pL{9,}\b)", "переводчикabc", "bit masks"); }

TEST(Placement, LongLoop) {
  Slide(R"(<([^>]*)>(x*))", absl::StrCat("<", std::string(150, 'x'), ">x"), "tagged DFA");
}

TEST(Placement, Lanes) {
  const Options in_lanes = {
      .engine = Engine::kMinimizedDfa,
      .optimizations = {.factor_filter = false, .start_filter = false, .state_skipping = false}};
  // The last two are read past their ends, and in part a character at a time.
  for (const char* word : {"somebody@example", "a@b.", "déjà@vu.x"}) {
    const std::string pattern = R"(\b[\wà-ÿ]+@\w+(?:\.\w\w)?)";
    const Regex regex = *Regex::Compile(pattern, in_lanes);
    const Match alone = *Regex::Compile(pattern, {.engine = Engine::kNfa})->Find(word);
    for (size_t offset = 0; offset < 8500; ++offset) {
      const std::string text = absl::StrCat(std::string(offset, ','), word, std::string(4200, ','));
      const Match expected = {offset + alone.begin, offset + alone.end, 0, alone.text};
      ASSERT_EQ(regex.Find(text), expected);
      ASSERT_EQ(regex.Count(text), 1) << offset;
      ASSERT_TRUE(regex.IsMatch(text)) << offset;
    }
  }
}

TEST(Placement, FixedGroups) { Slide(R"((\d\d):(\w+)(é))", "12:abcé", "fixed distances"); }

}  // namespace
}  // namespace nerode::test
