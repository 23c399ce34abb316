// Compares the parser with RE2's: which patterns it accepts, and what they and their classes hold.

#include <re2/re2.h>

#include <array>
#include <random>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "nerode/pattern.h"
#include "syntax/support.h"
#include "unicode/tables.h"
#include "unicode/utf8.h"

namespace nerode::internal {
namespace {

RE2::Options PeerOptions(const Options& options) {
  RE2::Options peer(RE2::Quiet);
  if (options.encoding == Encoding::kLatin1) peer.set_encoding(RE2::Options::EncodingLatin1);
  peer.set_posix_syntax(options.syntax == Syntax::kPosix);
  peer.set_one_line(true);
  return peer;
}

std::string Join(std::span<const char* const> pieces, size_t most, std::mt19937& random) {
  std::string text;
  for (size_t n = random() % (most + 1); n > 0; --n) text += pieces[random() % pieces.size()];
  return text;
}

bool HasPossessiveRepeat(const std::string& pattern, const Options& options) {
  bool found = false;
  ForEachToken(pattern, options, [&](const PatternToken& token) {
    found = found || token.kind == PatternToken::Kind::kPossessiveRepeat;
  });
  return found;
}

// Strings of `tokens` are mostly malformed, and in many ways.
void ExpectSameSyntax(std::span<const char* const> tokens, const Options& options) {
  constexpr std::array kLetters = {"a", "a", "b", "A", "1", "-", "]", "{", "\n", "é"};
  std::mt19937 random(1);
  for (int round = 0; round < 20'000; ++round) {
    const std::string pattern = Join(tokens, 7, random);
    const TestPattern ours(pattern, options);
    const RE2 theirs(pattern, PeerOptions(options));
    if (HasPossessiveRepeat(pattern, options)) {
      ASSERT_FALSE(theirs.ok()) << pattern;  // So the addition changes the meaning of nothing.
      continue;
    }
    ASSERT_EQ(ours.status().ok(), theirs.ok()) << pattern << '\n'
                                               << ours.status() << theirs.error();
    if (!theirs.ok()) continue;
    ASSERT_EQ(ours.parsed().group_count, theirs.NumberOfCapturingGroups() + 1U) << pattern;
    for (int i = 0; i < 10; ++i) {
      const std::string text = Join(kLetters, 3, random);
      ASSERT_EQ(ours.Matches(text), RE2::FullMatch(text, theirs)) << pattern << " on " << text;
    }
  }
}

TEST(LikeRe2, AcceptsTheSameGroupsAndRepeats) {
  ExpectSameSyntax(
      std::array{"a", "b",   "(",   ")",     ")",    "(?:", "(?", "(?i)", "(?P<n>", "i",
                 "s", "-",   ":",   "|",     "*",    "+",   "?",  "{",    "}",      ",",
                 "0", "{2}", "{1}", "{0,2}", "{1,}", "^",   "$",  ".",    "\\Q",    "\\E"},
      {});
}

TEST(LikeRe2, AcceptsTheSameEscapesAndClasses) {
  constexpr std::array kTokens = {
      "[", "[", "]", "]",   "[^",   "-",           "[:",    ":]",        "blank", "\\",
      "a", "b", "d", "z",   "0",    "1",           "8",     "\\x",       "\\x{",  "}",
      "^", "é", "_", "\\W", "\\pN", "\\P{^Greek}", "\\p{}", "[:^digit:]"};
  ExpectSameSyntax(kTokens, {});
  ExpectSameSyntax(kTokens, kLatin1);
}

TEST(LikeRe2, AcceptsTheSamePosixPatterns) {
  ExpectSameSyntax(std::array{"a", "b", "(", ")", "|", "*", "+", "?", "{2}", "{", "^", "$", "[",
                              "]", "-", "[:alpha:]"},
                   kPosix);
}

// Compares a class at the edges of its ranges and on all of Latin-1. RE2 may know an older Unicode,
// so the code points that it has as unassigned are left out.
void ExpectSameClass(const std::string& pattern) {
  static const RE2 kAssigned(R"([\pC\pL\pM\pN\pP\pS\pZ])");
  const RE2 theirs(pattern);
  const TestPattern ours(pattern);
  std::vector<char32_t> probes;
  for (char32_t c = 0; c <= 0xFF; ++c) probes.push_back(c);
  for (const auto [first, last] : ours.Set().ranges()) {
    probes.insert(probes.end(), {first - 1, first, last, last + 1});
  }
  const CharSet all = CharSet::All(Encoding::kUtf8);
  for (const char32_t c : probes) {
    if (!all.Contains(c)) continue;
    std::string text;
    AppendUtf8(c, text);
    if (!RE2::FullMatch(text, kAssigned)) continue;
    ASSERT_EQ(ours.Set().Contains(c), RE2::FullMatch(text, theirs)) << pattern << " on " << text;
  }
}

TEST(LikeRe2, HasTheSameNamedClasses) {
  for (const std::string flags : {"", "(?i)"}) {
    for (const char* name : {"alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower",
                             "print", "punct", "space", "upper", "word", "xdigit"}) {
      ExpectSameClass(flags + "[[:" + name + ":]]");
      ExpectSameClass(flags + "[[:^" + name + ":]]");
    }
    for (const char* name :
         {"Any", "C",      "Cc",     "Cf",       "Co",    "L",   "Ll",        "Lm",    "Lo",
          "Lt",  "Lu",     "M",      "Mc",       "Me",    "Mn",  "N",         "Nd",    "Nl",
          "No",  "P",      "Pd",     "Po",       "S",     "Sc",  "Sk",        "Sm",    "So",
          "Z",   "Arabic", "Common", "Cyrillic", "Greek", "Han", "Inherited", "Latin", "^Lu"}) {
      ExpectSameClass(flags + "\\p{" + name + "}");
    }
  }
}

TEST(LikeRe2, CombinesAndFoldsClassesAlike) {
  constexpr std::array kItems = {"k",   "S",   "a-f", "Z-a", "ſ",   "µ",   "Ā-ň",     "α-ω",
                                 "\\d", "\\D", "\\s", "\\S", "\\w", "\\W", "\\p{Lt}", "\\P{Greek}"};
  constexpr std::array kOpenings = {"[", "[^", "(?i)[", "(?i)[^"};
  std::mt19937 random(2);
  for (int round = 0; round < 200; ++round) {
    ExpectSameClass(kOpenings[round % kOpenings.size()] + Join(kItems, 4, random) + "_]");
  }
}

TEST(LikeRe2, LinksOnlyCaseVariants) {
  for (const auto [from, to] : CaseLinkTable()) {
    std::string pattern = "(?i)";
    std::string text;
    AppendUtf8(from, pattern);
    AppendUtf8(to, text);
    EXPECT_TRUE(RE2::FullMatch(text, pattern)) << pattern << " on " << text;
  }
}

}  // namespace
}  // namespace nerode::internal
