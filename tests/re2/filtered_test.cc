// Tests FilteredRE2 and PossibleMatchRange, with the real RE2 as the judge of what matches.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "nerode/re2.h"
#include "nerode/re2_filtered.h"
#include "re2/filtered_re2.h"
#include "re2/re2.h"
#include "search/generator.h"
#include "search/trial.h"

namespace nerode {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

// Generated patterns in a FilteredRE2, and each by itself in the real RE2.
class FilterTrial {
 public:
  FilterTrial(test::Generator& generator, int min_atom_len) : filter_(min_atom_len) {
    for (int i = 0; i < 12; ++i) {
      test::Specimen specimen = generator.Pattern(generator.SomeShape());
      if (generator.OneIn(4)) specimen.pattern.insert(0, "(?i)");
      int id = -1;
      EXPECT_EQ(filter_.Add(specimen.pattern, RE2::Quiet, &id), RE2::NoError) << specimen.pattern;
      judges_.push_back(std::make_unique<re2::RE2>(specimen.pattern, re2::RE2::Quiet));
      for (const std::string& word : specimen.words) texts_.push_back(word);
      texts_.push_back(generator.Text(specimen, 40, 10));
    }
    std::vector<std::string> atoms;
    filter_.Compile(&atoms);
    EXPECT_EQ(std::set(atoms.begin(), atoms.end()).size(), atoms.size());
    for (const std::string& atom : atoms) {
      EXPECT_GE(atom.size(), std::max(min_atom_len, 1));
      atoms_.push_back(std::make_unique<re2::RE2>("(?i)" + re2::RE2::QuoteMeta(atom)));
    }
  }

  // Adds to the counts of pairs of pattern and text that match, and that the filter rules out.
  void Run(size_t& matched, size_t& ruled_out) const {
    for (const std::string& text : texts_) {
      const std::vector<int> found = Matching(atoms_, text);
      std::vector<int> potentials;
      filter_.AllPotentials(found, &potentials);
      const std::vector<int> expected = Matching(judges_, text);
      for (const int id : expected) {
        EXPECT_THAT(potentials, ::testing::Contains(id))
            << judges_[id]->pattern() << " in " << text;
      }
      std::vector<int> actual;
      filter_.AllMatches(text, found, &actual);
      EXPECT_EQ(filter_.FirstMatch(text, found), filter_.SlowFirstMatch(text)) << text;
      EXPECT_EQ(actual, expected) << text;
      matched += expected.size();
      ruled_out += judges_.size() - potentials.size();
    }
  }

 private:
  using Patterns = std::vector<std::unique_ptr<re2::RE2>>;

  static std::vector<int> Matching(const Patterns& patterns, const std::string& text) {
    std::vector<int> ids;
    for (size_t i = 0; i < patterns.size(); ++i) {
      if (re2::RE2::PartialMatch(text, *patterns[i])) ids.push_back(static_cast<int>(i));
    }
    return ids;
  }

  FilteredRE2 filter_;
  Patterns judges_;
  Patterns atoms_;
  std::vector<std::string> texts_;
};

TEST(FilteredRe2, NeverDropsAPatternThatMatches) {
  test::Generator generator(test::FirstSeed(), test::Dialect::kRe2);
  size_t matched = 0;
  size_t ruled_out = 0;
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    FilterTrial(generator, round % 4).Run(matched, ruled_out);
  }
  // Of 72,000 pairs.
  EXPECT_GT(matched, 5000);
  EXPECT_GT(ruled_out, 5000);
}

template <typename Filter, typename Re>
std::vector<std::string> AtomsOf(const std::string& pattern) {
  Filter filter(/*min_atom_len=*/1);
  int id = -1;
  filter.Add(pattern, typename Re::Options(), &id);
  std::vector<std::string> atoms;
  filter.Compile(&atoms);
  return atoms;
}

TEST(FilteredRe2, FoldsEachLetterAsRe2Does) {
  // RE2 folds Cherokee to capitals, and knows no letter that is newer than it.
  const re2::RE2 known(R"([^\PL\p{Cherokee}]|\p{Nl}|[\x{345}\x{24B6}-\x{24E9}])");
  int letters = 0;
  for (int c = 0; c < 0x1F000; ++c) {
    if (c == 0x3000) c = 0xA640;  // No script between has case.
    if (c == 0xAC00) c = 0xF900;
    const std::string pattern = absl::StrFormat(R"(\x{%X})", c);
    std::string letter;
    std::string same;
    ASSERT_TRUE(re2::RE2(pattern).PossibleMatchRange(&letter, &same, 4));
    if (!re2::RE2::FullMatch(letter, known)) continue;
    ++letters;
    ASSERT_EQ((AtomsOf<FilteredRE2, RE2>(pattern)), (AtomsOf<re2::FilteredRE2, re2::RE2>(pattern)))
        << pattern;
  }
  EXPECT_GT(letters, 2800);
}

TEST(FilteredRe2, PassesAPatternThatCompileHasNotSeen) {
  FilteredRE2 filter;
  std::vector<std::string> atoms = {"old"};
  filter.Compile(&atoms);
  EXPECT_THAT(atoms, ElementsAre("old"));
  int id = -1;
  filter.Add("one", RE2::DefaultOptions, &id);
  EXPECT_EQ(filter.FirstMatch("one", {}), 0);
  filter.Compile(&atoms);
  filter.Add("two", RE2::DefaultOptions, &id);
  filter.Compile(&atoms);
  EXPECT_THAT(atoms, ElementsAre("one"));
  std::vector<int> ids;
  filter.AllPotentials({}, &ids);
  EXPECT_THAT(ids, ElementsAre(1));
}

TEST(FilteredRe2, IgnoresAnAtomThatIsRepeatedOrUnknown) {
  FilteredRE2 filter;
  int id = -1;
  filter.Add("one.*two", RE2::DefaultOptions, &id);
  std::vector<std::string> atoms;
  filter.Compile(&atoms);
  std::vector<int> ids;
  filter.AllPotentials({0, 0, -1, 2}, &ids);
  EXPECT_THAT(ids, IsEmpty());
  filter.AllPotentials({1, 0, 1, 0}, &ids);
  EXPECT_THAT(ids, ElementsAre(0));
}

// NOLINTBEGIN(bugprone-use-after-move): that is what this tests.
TEST(FilteredRe2, IsEmptyAndUsableAfterAMove) {
  FilteredRE2 source;
  int id = -1;
  std::vector<std::string> atoms;
  for (const char* word : {"one", "two", "three"}) {
    source.Add(word, RE2::DefaultOptions, &id);
    source.Compile(&atoms);
    EXPECT_THAT(atoms, ElementsAre(word));
    FilteredRE2 constructed = std::move(source);
    FilteredRE2 assigned;
    assigned = std::move(constructed);
    EXPECT_EQ(source.NumRegexps() + constructed.NumRegexps(), 0);
    EXPECT_EQ(assigned.FirstMatch(word, {0}), 0);
    EXPECT_EQ(assigned.FirstMatch(word, {}), -1);
  }
}
// NOLINTEND(bugprone-use-after-move)

TEST(Re2PossibleMatchRange, BoundsEveryFullMatch) {
  test::Generator generator(test::FirstSeed(), test::Dialect::kRe2);
  int bounded = 0;
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const test::Specimen specimen = generator.Pattern(generator.SomeShape());
    const std::string pattern = (generator.OneIn(4) ? "(?i)" : "") + specimen.pattern;
    const int most = 1 + static_cast<int>(generator.Below(16));
    std::string min;
    std::string max;
    // No byte of UTF-8 is FF, so there is always a bound.
    ASSERT_TRUE(RE2(pattern).PossibleMatchRange(&min, &max, most)) << pattern;
    EXPECT_LE(std::max(min.size(), max.size()), most);
    const re2::RE2 judge(pattern, re2::RE2::Quiet);
    for (const std::string& word : specimen.words) {
      if (!re2::RE2::FullMatch(word, judge)) continue;
      ++bounded;
      EXPECT_TRUE(min <= word && word <= max) << pattern << " on " << word;
    }
  }
  EXPECT_GT(bounded, 5000);
}

}  // namespace
}  // namespace nerode
