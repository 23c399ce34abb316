// Compares the two builds of client.cc, and tests what Debian's RE2 cannot be asked.

#include "nerode/re2.h"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_split.h"
#include "cli/run_program.h"
#include "gtest/gtest.h"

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

TEST(Re2Header, ANullTextIsEmpty) {
  StringPiece input;
  std::string group = "old";
  EXPECT_TRUE(RE2::Consume(&input, "(a*)", &group));
  EXPECT_EQ(group, "");
}

}  // namespace
}  // namespace nerode
