// Tests what all commands share: help, the version, and misuse.

#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nerode::cli {
namespace {

using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::MatchesRegex;

TEST(CommandLine, PrintsHelpAndVersion) {
  EXPECT_THAT(RunNerode({"--help"}), FieldsAre(0, HasSubstr("Usage: nerode COMMAND"), ""));
  EXPECT_THAT(RunNerode({"--version"}), FieldsAre(0, MatchesRegex("nerode [0-9.]+\n"), ""));
}

TEST(CommandLine, DescribesACommand) {
  EXPECT_THAT(RunNerode({"equal", "--help"}),
              FieldsAre(0, HasSubstr("Usage: nerode equal [OPTIONS] A B"), ""));
}

TEST(CommandLine, RefusesANumberThatOverflows) {
  EXPECT_THAT(RunNerode({"words", "a", "--limit", "18446744073709551616"}),
              FieldsAre(2, "", HasSubstr("--limit: '18446744073709551616' is too large")));
}

TEST(CommandLine, NeedsAKnownCommand) {
  EXPECT_THAT(RunNerode({}), FieldsAre(2, "", HasSubstr("no command given")));
  EXPECT_THAT(RunNerode({"gerp"}), FieldsAre(2, "", HasSubstr("unknown command 'gerp'")));
}

TEST(CommandLine, ReportsAFullDisk) {
  EXPECT_THAT(RunProgram({"sh", "-c", R"("$0" --help >/dev/full)", NerodePath()}),
              FieldsAre(2, "", "nerode: write error: No space left on device\n"));
}

}  // namespace
}  // namespace nerode::cli
