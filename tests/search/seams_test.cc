// Characters of several bytes that lie across the places where a hot pattern splits its text.

#include <cstddef>
#include <fstream>
#include <iterator>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "gtest/gtest.h"
#include "guarded_page.h"
#include "nerode/regex.h"
#include "re2/re2.h"
#include "search/answers.h"

namespace nerode::test {
namespace {

Regex Warmed(const char* pattern) {
  Regex regex = *Regex::Compile(pattern);
  for (int i = 0; i < 3; ++i) regex.Count(std::string(100'000, 'a'));
  return regex;
}

TEST(Seams, ACountedRunKeepsItsCount) {
  // That is 5,048 characters: 63 times 80, and 8 more.
  const std::string text = absl::StrCat(std::string(2047, 'a'), "é", std::string(3000, 'a'));
  EXPECT_EQ(Warmed(".{1,80}").Count(text), 64);
}

TEST(Seams, NoRunIsReadPastTheText) {
  GuardedPage page;
  for (const char* pattern : {R"(\S+)", ".+", ".{1,80}"}) {
    const Regex hot = Warmed(pattern);
    const Regex plain = *Regex::Compile(pattern, {.engine = Engine::kNfa});
    for (const char* wide : {"é", "语", "😀"}) {
      for (const size_t seam : {256, 2048, 4096}) {
        for (size_t before = seam - 4; before <= seam; ++before) {
          const std::string_view text = page.Place(
              absl::StrCat(std::string(before, 'a'), wide, std::string(3000, 'a')), Side::kBack);
          ASSERT_EQ(hot.Count(text), plain.Count(text)) << pattern << " " << before;
          ASSERT_EQ(ShowEach(hot.FindAll(text)), ShowEach(plain.FindAll(text)));
        }
      }
    }
  }
}

TEST(Seams, RealTextIsCountedAsRe2CountsIt) {
  std::ifstream file(NERODE_SHARED_DIR "/rebar/haystacks/opensubtitles/en-sampled.txt");
  if (!file) GTEST_SKIP() << "the shared haystacks are missing";
  const std::string text(std::istreambuf_iterator<char>(file), {});
  const RE2 re2(".{1,40}");
  size_t expected = 0;
  for (re2::StringPiece rest = text; RE2::FindAndConsume(&rest, re2);) ++expected;
  const Regex regex = *Regex::Compile(".{1,40}");
  for (int i = 0; i < 4; ++i) EXPECT_EQ(std::ranges::distance(regex.FindAll(text)), expected) << i;
  EXPECT_EQ(regex.Count(text), expected);
}

}  // namespace
}  // namespace nerode::test
