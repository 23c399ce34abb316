// Gives RE2 and its stand-in the same generated patterns, well formed and not, under many options.

#include <algorithm>
#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "nerode/re2.h"
#include "re2/re2.h"
#include "search/trial.h"

namespace nerode {
namespace {

class Re2PatternSource {
 public:
  // Its patterns are well formed, but for up to `most_stacked` repeats in a row.
  explicit Re2PatternSource(int most_stacked) : most_stacked_(most_stacked) {}

  std::string Pattern(int depth = 2) {
    constexpr auto kAtoms =
        std::to_array<std::string_view>({"a", "b", "é", ".", "[ab]", "[](*]", "[^a]", "[[:alpha:]]",
                                         R"(\()", R"(\*)", R"(\x61)", R"(\x{62})", R"(\141)", "{"});
    constexpr auto kRepeats = std::to_array<std::string_view>({"*", "+", "?", "{2}", "{1,2}"});
    std::string pattern;
    for (size_t n = 1 + Below(3); n > 0; --n) {
      if (depth > 0 && Below(3) == 0) {
        pattern += '(' + Pattern(depth - 1) + (Below(2) == 0 ? '|' + Pattern(depth - 1) : "") + ')';
      } else {
        pattern += kAtoms[Below(kAtoms.size())];
      }
      for (int stacked = 0; stacked < most_stacked_ && Below(4) == 0; ++stacked)
        pattern += kRepeats[Below(kRepeats.size())];
    }
    return pattern;
  }

  size_t Below(size_t limit) { return random_() % limit; }

 private:
  int most_stacked_;
  std::mt19937 random_{test::FirstSeed()};
};

template <typename Re>
typename Re::Options OptionsFromBits(size_t bits) {
  typename Re::Options options;
  options.set_log_errors(false);
  options.set_posix_syntax((bits & 1) != 0);
  options.set_never_capture((bits & 2) != 0);
  options.set_perl_classes((bits & 4) != 0);
  options.set_word_boundary((bits & 8) != 0);
  options.set_one_line((bits & 16) != 0);
  if ((bits & 32) != 0) options.set_encoding(Re::Options::EncodingLatin1);
  return options;
}

void ExpectSameAsRe2(const std::string& pattern, size_t bits) {
  SCOPED_TRACE(pattern + " with options " + std::to_string(bits));
  const re2::RE2 theirs(pattern, OptionsFromBits<re2::RE2>(bits));
  const RE2 ours(pattern, OptionsFromBits<RE2>(bits));
  ASSERT_EQ(int{ours.error_code()}, int{theirs.error_code()});
  ASSERT_EQ(ours.error_arg(), theirs.error_arg());
  ASSERT_EQ(ours.error(), theirs.error());
  ASSERT_EQ(ours.NumberOfCapturingGroups(), theirs.NumberOfCapturingGroups());
  if (!ours.ok()) return;
  for (const char* text : {"", "a", "ab", "aab", "ééb", "(*", "abab", "b\na"}) {
    ASSERT_EQ(RE2::FullMatch(text, ours), re2::RE2::FullMatch(text, theirs)) << text;
    ASSERT_EQ(RE2::PartialMatch(text, ours), re2::RE2::PartialMatch(text, theirs)) << text;
  }
}

TEST(Re2Generated, OptionsChangeAPatternAsInRe2) {
  Re2PatternSource source(/*most_stacked=*/3);
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const std::string pattern = source.Pattern();
    ExpectSameAsRe2(pattern, source.Below(64));
  }
}

TEST(Re2Generated, AFaultHasRe2sCodeAndFragment) {
  // Some are faults only under posix_syntax.
  constexpr auto kFaults = std::to_array<std::string_view>(
      {R"(\q)",      R"(\8)",      R"(\xZé)", R"(\x{1Z})", R"([a-\d])",  "[z-a]", "[\x7F-\x01]",
       "[[:foo:]]",  R"(\p{Foo})", "(*)",     "a{2,1}",    "a{1001}",    "(?=a)", "(?>a)",
       "(?#a)",      "(?z)",       "(?i-)",   "(?P<>a)",   "(?P<a-b>a)", "(?:a)", "(?i)",
       "(?P<n>a)",   R"(\d)",      R"([\W])", R"(\pL)",    R"(\b)",      R"(\A)", R"(\z)",
       R"(\Q(**\E)", "^",          "$"});
  Re2PatternSource source(/*most_stacked=*/1);
  for (int round = 0; round < 6000 && !HasFailure(); ++round) {
    std::string pattern = source.Pattern();
    pattern += kFaults[source.Below(kFaults.size())];
    pattern += source.Pattern();
    ExpectSameAsRe2(pattern, source.Below(64));
  }
}

TEST(Re2Generated, AnErrorCutsNoCharacter) {
  constexpr auto kPieces = std::to_array<std::string_view>(
      {"(?", "(?P", "(?<", "(", ")", "\\", "\\x", "\\p", "\\Q", "\\u", "[", "[:", "]", "{", "}",
       "-",  "<",   ">",   "=", "#", "&",  "*",   "+",   "1",   "i",   "é", "é",  "€", "😀"});
  const re2::RE2 whole_characters("(?s).*");
  Re2PatternSource source(/*most_stacked=*/0);
  int beyond_ascii = 0;
  for (int round = 0; round < 40'000 && !HasFailure(); ++round) {
    std::string pattern;
    for (size_t n = 2 + source.Below(4); n > 0; --n)
      pattern += kPieces[source.Below(kPieces.size())];
    const RE2 re(pattern, OptionsFromBits<RE2>(source.Below(32)));
    EXPECT_TRUE(re2::RE2::FullMatch(re.error_arg(), whole_characters)) << pattern;
    EXPECT_TRUE(re2::RE2::FullMatch(re.error(), whole_characters)) << pattern;
    beyond_ascii += std::ranges::any_of(re.error_arg(), [](unsigned char c) { return c >= 0x80; });
  }
  EXPECT_GT(beyond_ascii, 1000);
}

}  // namespace
}  // namespace nerode
