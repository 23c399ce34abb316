// Compares the two builds of Debian's client, and tests what Debian's RE2 cannot be asked.

#include "nerode/re2.h"

#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_split.h"
#include "cli/run_program.h"
#include "gtest/gtest.h"
#include "re2/re2.h"

// The two builds of one_side.cc.
std::string GroupByRe2(const char* pattern, const char* text);
std::string GroupByNerode(const char* pattern, const char* text);

namespace nerode {
namespace {

std::vector<std::string> LinesPrintedBy(const std::string& program) {
  const cli::Outcome outcome = cli::RunProgram({program});
  EXPECT_EQ(outcome.status, 0) << program;
  return absl::StrSplit(outcome.out, '\n');
}

TEST(Re2Header, AClientPrintsTheSameAsWithRe2) {
  const std::vector<std::string> expected = LinesPrintedBy(CLIENT_ON_RE2);
  const std::vector<std::string> actual = LinesPrintedBy(CLIENT_ON_NERODE);
  ASSERT_GT(expected.size(), 1000);
  for (size_t i = 0; i < expected.size() && i < actual.size(); ++i) {
    ASSERT_EQ(actual[i], expected[i]) << "in line " << i + 1;
  }
  EXPECT_EQ(actual.size(), expected.size());
}

TEST(Re2Header, SharesAProcessWithTheRealRe2) {
  EXPECT_EQ(GroupByRe2("(b+)", "abbc"), "bb");
  EXPECT_EQ(GroupByNerode("(b+)", "abbc"), "bb");
  // Only Nerode has this escape, so each side is seen to run its own engine.
  EXPECT_EQ(GroupByRe2(R"((\u0062))", "abbc"), R"(invalid escape sequence: \u)");
  EXPECT_EQ(GroupByNerode(R"((\u0062))", "abbc"), "b");
}

// Returns RE2's code for `pattern`, having checked that Nerode gives the same.
int ExpectSameCode(const std::string& pattern, RE2::CannedOptions canned) {
  re2::RE2::Options options(static_cast<re2::RE2::CannedOptions>(canned));
  options.set_log_errors(false);
  const re2::RE2 theirs(pattern, options);
  const RE2 ours(pattern, canned);
  EXPECT_EQ(int{ours.error_code()}, int{theirs.error_code()})
      << pattern << " with options " << canned << ": " << ours.error() << " | " << theirs.error();
  return theirs.error_code();
}

TEST(Re2Header, GivesEveryErrorCodeWhereRe2Does) {
  constexpr auto kFaults = std::to_array<std::string_view>({"\\q",       "\\1",
                                                            "\\8",       "\\xZ",
                                                            "\\x{100}",  "\\x{110000}",
                                                            "[a-\\d]",   "[z-a]",
                                                            "\\p{L",     "[a",
                                                            "[[:foo:]]", "\\p{Foo}",
                                                            "(",         ")",
                                                            "\\",        "(*)",
                                                            "a**",       "a*+",
                                                            "a*+?",      "a{2}+b",
                                                            "a?++",      "(?!a",
                                                            "(b(?=a))",  ")(?=a)",
                                                            "*(?>a)",    R"(\p{Foo}(?!a))",
                                                            "(?>a)[",    "a{2,1}",
                                                            "a{1001}",   "(?=a)",
                                                            "(?<!a)",    "(?>a)",
                                                            "(?P=n)",    "(?z)",
                                                            "(?i-)",     "(?i",
                                                            "(?#a)",     "(?P<>a)",
                                                            "(?P<a",     "(?1)",
                                                            "\xFF"});
  std::set<int> seen = {ExpectSameCode(std::string(1'000'000, 'a'), RE2::DefaultOptions)};
  for (const RE2::CannedOptions canned : {RE2::DefaultOptions, RE2::Latin1, RE2::POSIX}) {
    for (const char* before : {"", "a|", "(é+)[)]"}) {
      for (const std::string_view fault : kFaults) {
        seen.insert(ExpectSameCode(std::string(before).append(fault), canned));
      }
    }
  }
  for (int code = RE2::ErrorBadEscape; code <= RE2::ErrorPatternTooLarge; ++code) {
    // RE2 reports a bad class as a bad range.
    EXPECT_EQ(seen.contains(code), code != RE2::ErrorBadCharClass) << code;
  }
}

TEST(Re2Header, AnOptionalIsEmptyOnlyForAnUnsetGroup) {
  std::optional<int> number = 1;
  std::optional<std::string> word;
  EXPECT_TRUE(RE2::FullMatch("", R"((\d)?(x*))", &number, &word));
  EXPECT_EQ(number, std::nullopt);
  EXPECT_EQ(word, "");
  EXPECT_TRUE(RE2::FullMatch("ff", "(.+)", RE2::Hex(&number)));
  EXPECT_EQ(number, 255);
  EXPECT_FALSE(RE2::FullMatch("ff", "(.+)", &number));
}

TEST(Re2Header, ASetIsCompiledOnceAndBeforeUse) {
  RE2::Set set(RE2::DefaultOptions, RE2::UNANCHORED);
  RE2::Set::ErrorInfo error = {};
  EXPECT_FALSE(set.Match("a", nullptr, &error));
  EXPECT_EQ(error.kind, RE2::Set::kNotCompiled);
  EXPECT_TRUE(set.Compile());
  EXPECT_FALSE(set.Compile());
  EXPECT_EQ(set.Add("a", nullptr), -1);
  EXPECT_FALSE(set.Match("a", nullptr));
}

// NOLINTBEGIN(bugprone-use-after-move): that is what these test.
// `set` was made to ignore case and to match in full.
void ExpectEmptyAndUsable(RE2::Set& set) {
  RE2::Set::ErrorInfo error = {};
  std::vector<int> indices = {7};
  EXPECT_FALSE(set.Match("a", &indices, &error));
  EXPECT_EQ(error.kind, RE2::Set::kNotCompiled);
  EXPECT_TRUE(indices.empty());
  EXPECT_EQ(set.Add("b", nullptr), 0);
  EXPECT_TRUE(set.Compile());
  EXPECT_TRUE(set.Match("B", nullptr));
  EXPECT_FALSE(set.Match("bb", nullptr));
  EXPECT_FALSE(set.Match("a", nullptr));
}

TEST(Re2Header, AMovedFromSetIsEmptyAndUsable) {
  RE2::Options options;
  options.set_case_sensitive(false);
  RE2::Set source(options, RE2::ANCHOR_BOTH);
  ASSERT_EQ(source.Add("a", nullptr), 0);
  ASSERT_TRUE(source.Compile());
  RE2::Set constructed = std::move(source);
  EXPECT_TRUE(constructed.Match("A", nullptr));
  ExpectEmptyAndUsable(source);

  RE2::Set assigned(RE2::DefaultOptions, RE2::UNANCHORED);
  ASSERT_EQ(assigned.Add("c", nullptr), 0);
  assigned = std::move(constructed);
  EXPECT_TRUE(assigned.Match("A", nullptr));
  EXPECT_FALSE(assigned.Match("ac", nullptr));
  ExpectEmptyAndUsable(constructed);

  RE2::Set& same = assigned;
  assigned = std::move(same);
  EXPECT_TRUE(assigned.Match("A", nullptr));

  const RE2::Set last = std::move(assigned);
  EXPECT_TRUE(assigned.Compile());
  EXPECT_FALSE(assigned.Match("a", nullptr));
}
// NOLINTEND(bugprone-use-after-move)

TEST(Re2Header, ANullTextIsEmpty) {
  StringPiece input;
  std::string group = "old";
  EXPECT_TRUE(RE2::Consume(&input, "(a*)", &group));
  EXPECT_EQ(group, "");
}

// To wrap the operand anew for each star would take hours.
TEST(Re2Header, AMillionStackedRepeatsAreRefused) {
  EXPECT_FALSE(RE2("a" + std::string(1'000'000, '*'), RE2::POSIX).ok());
}

}  // namespace
}  // namespace nerode
