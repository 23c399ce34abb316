// Compares matches and groups with RE2's, on seeded random patterns.

#include <cstdint>
#include <string>
#include <vector>

#include "absl/strings/escaping.h"
#include "gtest/gtest.h"
#include "nerode/regex.h"
#include "re2/re2.h"
#include "search/answers.h"
#include "search/generator.h"
#include "unicode/utf8.h"

namespace nerode::test {
namespace {

std::string ShowGroups(const std::vector<re2::StringPiece>& groups, const std::string& text) {
  std::string shown;
  for (const re2::StringPiece group : groups) {
    std::optional<Match> match;
    if (group.data() != nullptr) {
      const auto begin = static_cast<size_t>(group.data() - text.data());
      match = Match{begin, begin + group.size()};
    }
    shown.append(shown.empty() ? "" : ",").append(Show(match));
  }
  return shown;
}

// Iterates as Nerode does: past an empty match where the last one ended, by a whole character.
std::vector<std::string> MatchesOfRe2(const RE2& re2, const std::string& text, bool with_groups) {
  std::vector<re2::StringPiece> groups(with_groups ? 1 + re2.NumberOfCapturingGroups() : 1);
  std::vector<std::string> shown;
  size_t last_end = std::string::npos;
  for (size_t at = 0; re2.Match(text, at, text.size(), RE2::UNANCHORED, groups.data(),
                                static_cast<int>(groups.size()));) {
    at = static_cast<size_t>(groups[0].end() - text.data());
    if (at != last_end) {
      shown.push_back(ShowGroups(groups, text));
      last_end = at;
    } else if (at == text.size()) {
      break;
    } else {
      at = internal::Text(text, Encoding::kUtf8).RoundUp(at + 1);
    }
  }
  return shown;
}

// Returns the plan at the end.
std::string CompareWithRe2(Shape shape, uint32_t seed, size_t longest_text) {
  Generator generator(seed, /*only_re2=*/true);
  const Specimen specimen = generator.Pattern(shape);
  const bool longest = generator.OneIn(5);
  RE2::Options re2_options;
  re2_options.set_longest_match(longest);
  re2_options.set_max_mem(1 << 28);
  const RE2 re2(specimen.pattern, re2_options);
  const auto regex = Regex::Compile(
      specimen.pattern,
      {.match_kind = longest ? MatchKind::kLeftmostLongest : MatchKind::kLeftmostFirst});
  EXPECT_TRUE(re2.ok() && regex.ok()) << specimen.pattern;
  if (!re2.ok() || !regex.ok()) return "";
  for (const size_t size : {size_t{0}, size_t{5}, size_t{40}, longest_text, size_t{300}}) {
    const std::string text = generator.Text(specimen, size, size < 1000 ? 3 : generator.Below(200));
    // RE2 does not say which groups a longest match has.
    const std::vector<std::string> actual =
        longest ? ShowEach(regex->FindAll(text)) : ShowEach(regex->CaptureAll(text));
    const std::string difference = FirstDifference(MatchesOfRe2(re2, text, !longest), actual);
    EXPECT_EQ(difference, "") << "seed " << seed << ": " << specimen.pattern << " on "
                              << absl::CEscape(text.substr(0, 200));
    EXPECT_EQ(regex->IsFullMatch(text), RE2::FullMatch(text, re2)) << specimen.pattern;
    if (!difference.empty()) break;
  }
  return regex->Explain();
}

TEST(AgreementWithRe2, OnShortTexts) {
  for (uint32_t seed = 0; seed < 6000 && !HasFailure(); ++seed) {
    CompareWithRe2(Shape::kAnything, seed, 100);
  }
}

TEST(AgreementWithRe2, OnTextsLongEnoughForFilters) {
  for (uint32_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    for (const Shape shape : {Shape::kAnything, Shape::kLiterals, Shape::kInnerFactor}) {
      CompareWithRe2(shape, seed, 20'000);
    }
    if (seed % 8 != 0) continue;
    for (const Shape shape : {Shape::kManyWords, Shape::kClassRuns, Shape::kLongLoops}) {
      CompareWithRe2(shape, seed, 40'000);
    }
  }
}

TEST(AgreementWithRe2, OnTextsLongEnoughForPromotion) {
  int promoted = 0;
  for (uint32_t seed = 10'000; seed < 10'150 && !HasFailure(); ++seed) {
    const std::string plan = CompareWithRe2(Shape::kAnything, seed, 150'000);
    if (plan.find("minimized DFA") != std::string::npos) ++promoted;
  }
  EXPECT_GT(promoted, 30);
}

}  // namespace
}  // namespace nerode::test
