// Slides a match across every place in a vector, across the seams between tiles, and up against
// both ends of the text, for each kind of filter and each width of vector.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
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
  for (const size_t offset : Offsets()) {
    for (const size_t after : {0, 1, 300}) {
      // Exactly its size, so that sanitizers notice a read past the end.
      std::vector<char> bytes(offset + word.size() + after, ',');
      word.copy(&bytes[offset], word.size());
      const std::string_view text(bytes.data(), bytes.size());
      const std::vector<std::string> expected = ShowEach(plain.CaptureAll(text));
      ASSERT_EQ(expected.size(), 1);
      for (const Regex& regex : fast) {
        ASSERT_EQ(ShowEach(regex.CaptureAll(text)), expected) << offset << " + " << after;
        ASSERT_TRUE(regex.IsMatch(text)) << offset << " + " << after;
      }
    }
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

TEST(Placement, FixedGroups) { Slide(R"((\d\d):(\w+)(é))", "12:abcé", "fixed distances"); }

}  // namespace
}  // namespace nerode::test
