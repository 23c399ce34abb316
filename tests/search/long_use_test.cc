// Uses a Regex as a program would: default options, megabytes of text with characters of every
// width, and many calls of several kinds. RE2 gives the answers.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "re2/re2.h"
#include "search/generator.h"
#include "search/hot_paths.h"
#include "search/trial.h"

namespace nerode::test {
namespace {

// Mostly ASCII, so that lanes pay, but with a wide character about every `spacing` bytes.
std::string Prose(Generator& generator, size_t size, size_t spacing) {
  constexpr std::array kWide = {"é", "я", "语", "😀"};
  constexpr std::string_view kAscii = "aaabbbcckksQZ7=  ";
  std::string text;
  while (text.size() < size) {
    for (size_t left = generator.Below(2 * spacing); left > 0; --left) {
      text += generator.OneIn(150) ? '\n' : kAscii[generator.Below(kAscii.size())];
    }
    text += kWide[generator.Below(kWide.size())];
  }
  return text;
}

std::vector<std::pair<size_t, size_t>> SpansOfRe2(const RE2& re2, std::string_view text) {
  std::vector<std::pair<size_t, size_t>> spans;
  re2::StringPiece match;
  for (size_t at = 0; re2.Match(text, at, text.size(), RE2::UNANCHORED, &match, 1);
       at = spans.back().second) {
    const auto begin = static_cast<size_t>(match.data() - text.data());
    spans.emplace_back(begin, begin + match.size());
  }
  return spans;
}

void CompareOnText(const Regex& regex, const RE2& re2, std::string_view text) {
  const std::vector<std::pair<size_t, size_t>> expected = SpansOfRe2(re2, text);
  ASSERT_EQ(regex.Count(text), expected.size());
  size_t index = 0;
  for (const Match& match : regex.FindAll(text))
    ASSERT_EQ(std::pair(match.begin, match.end), expected.at(index++));
  ASSERT_EQ(index, expected.size());
  // Pieces that end with a line feed or a space, as a program that reads lines would have them.
  std::vector<re2::StringPiece> groups(regex.GroupCount());
  for (size_t at = 0; at < std::min<size_t>(text.size(), 20'000);) {
    const size_t end = std::min(text.find_first_of("\n ", at + at % 400), text.size());
    const std::string_view line = text.substr(at, end - at);
    at = end + 1;
    const bool matches =
        re2.Match(line, 0, line.size(), RE2::UNANCHORED, groups.data(), std::ssize(groups));
    ASSERT_EQ(regex.IsMatch(line), matches) << line;
    const std::optional<Captures> captures = regex.Capture(line);
    ASSERT_EQ(captures.has_value(), matches) << line;
    for (size_t group = 0; matches && group < groups.size(); ++group) {
      const std::string_view found = (*captures)[group].value_or(Match()).text;
      ASSERT_EQ(std::pair(static_cast<const void*>(found.data()), found.size()),
                std::pair(static_cast<const void*>(groups[group].data()), groups[group].size()))
          << line;
    }
  }
}

// A pattern whose matches are not empty, and on whose groups RE2 agrees.
Specimen SomePattern(Generator& generator, uint32_t turn) {
  constexpr std::array kRuns = {".", R"(\S)", "[^=]", R"([^\n7])"};
  if (turn % 4 == 0) {
    const char* const run = kRuns[generator.Below(kRuns.size())];
    return {absl::StrCat(run, "{1,", 20 + generator.Below(100), "}"), {"a", "я", "b", "c"}};
  }
  for (;;) {
    Specimen specimen = generator.Pattern(turn % 4 == 1 ? Shape::kInnerFactor : Shape::kAnything);
    if (!specimen.may_be_empty && specimen.empty_loop_depth == 0) return specimen;
  }
}

TEST(LongUse, AgreesWithRe2OnMegabytesOfMixedText) {
  PathCounts paths;
  for (uint32_t turn = 0; turn < 32 && !HasFailure(); ++turn) {
    Generator generator(FirstSeed() + turn, Dialect::kRe2);
    const Specimen specimen = SomePattern(generator, turn);
    SCOPED_TRACE(specimen.pattern);
    RE2::Options roomy;
    roomy.set_max_mem(1 << 28);
    const RE2 re2(specimen.pattern, roomy);
    const Regex regex = *Regex::Compile(specimen.pattern);
    for (const size_t spacing : {3000, 60, 2}) {
      CompareOnText(regex, re2, Prose(generator, spacing == 60 ? 1'200'000 : 200'000, spacing));
      CompareOnText(regex, re2, generator.Text(specimen, 200'000, 1 + spacing / 10));
    }
    paths += PathCounts(regex);
  }
  for (const Event event :
       {Event::kPromotion, Event::kRevision, Event::kLaneJoin, Event::kSkip, Event::kChain}) {
    EXPECT_GT(paths.Saw(event), 2) << static_cast<int>(event);
  }
}

}  // namespace
}  // namespace nerode::test
