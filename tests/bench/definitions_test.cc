// Tests the reading of rebar's definitions, and the texts that they name.

#include "definitions.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "grammar.h"
#include "text.h"

namespace nerode::bench {
namespace {

namespace fs = std::filesystem;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Pair;

class Definitions : public testing::Test {
 protected:
  ~Definitions() override { fs::remove_all(folder_); }

  void Write(const std::string& path, const std::string& contents) {
    fs::create_directories((folder_ / path).parent_path());
    std::ofstream(folder_ / path) << contents;
  }

  // Loads a folder with one row, which has these values.
  absl::StatusOr<std::vector<Workload>> Load(const std::string& regex, const std::string& haystack,
                                             const std::string& count = "1",
                                             const std::string& engines = "['rust/regex']") {
    Write("definitions/suite/group.toml",
          "[[bench]]\nname = 'row'\nmodel = 'grep'\nregex = " + regex + "\nhaystack = " + haystack +
              "\ncount = " + count + "\nengines = " + engines);
    return LoadRebarFolder(folder_, [](const std::string&) { return true; });
  }

  std::string ErrorOf(const std::string& regex, const std::string& haystack) {
    return std::string(Load(regex, haystack).status().message());
  }

 private:
  fs::path folder_ = fs::path(testing::TempDir()) / ("nerode-" + std::to_string(getpid()));
};

TEST_F(Definitions, NameARowByItsPath) {
  EXPECT_EQ(Load("'a'", "'b'").value().at(0).name, "suite/group/row");
}

TEST_F(Definitions, MakePatternsOfAFilesLines) {
  Write("regexes/words", "a.b\r\nc\n");
  EXPECT_THAT(Load("{ path = 'words', per-line = 'pattern', literal = true, append = '!' }", "''")
                  .value()
                  .at(0)
                  .patterns,
              ElementsAre(R"(a\.b!)", "c!"));
  EXPECT_THAT(Load("{ path = 'words', per-line = 'alternate' }", "''").value().at(0).patterns,
              ElementsAre("(?:a.b)|(?:c)"));
}

TEST_F(Definitions, TrimThenSliceThenRepeatThenSurroundAHaystack) {
  Write("haystacks/lines", "\n0\n1\n2\n3\n");
  const std::string haystack =
      "{ path = 'lines', trim = true, line-start = 1, line-end = 3, repeat = 2, prepend = '<' }";
  EXPECT_EQ(*Load("'a'", haystack).value().at(0).text, "<1\n2\n1\n2\n");
}

TEST_F(Definitions, GiveEachEngineTheFirstCountThatFitsItsName) {
  const std::string counts = "[{ engine = 'hyper.*', count = 7 }, { engine = '.*', count = 2 }]";
  EXPECT_THAT(Load("'a'", "''", counts, "['hyperscan', 'rust/regex', 'go']").value().at(0).counts,
              ElementsAre(Pair(kBaseline, 2), Pair(kHyperscan, 7), Pair(kNerode, 2),
                          Pair(kNerodeAvx2, 2), Pair(kRust, 2)));
}

TEST_F(Definitions, ReadTheSyntax) {
  EXPECT_FALSE(Load("'a'", "''").value().at(0).perl);
  EXPECT_TRUE(Load("'a'\nsyntax = 'perl'", "''").value().at(0).perl);
  EXPECT_THAT(ErrorOf("'a'\nsyntax = 'awk'", "''"), HasSubstr("'syntax' must be"));
}

TEST_F(Definitions, LeaveOutARowThatNerodeDoesNotEnter) {
  EXPECT_THAT(Load("'a'", "''", "1", "['pcre2/jit']").value(), IsEmpty());
}

TEST_F(Definitions, NameThePlaceAndTheCauseOfAnError) {
  EXPECT_THAT(ErrorOf("'a", "''"), HasSubstr("group.toml:4: "));
  EXPECT_THAT(ErrorOf("3", "''"), HasSubstr("group.toml:1: 'regex' must be a string"));
  EXPECT_THAT(ErrorOf("'a'", "{ path = 'absent' }"), HasSubstr("cannot read"));
  EXPECT_THAT(ErrorOf("'a'", "{ contents = '', repeat = -1 }"), HasSubstr("'repeat'"));
  EXPECT_THAT(ErrorOf("'a'", "{ generate = 'absent' }"), HasSubstr("no rule is called 'absent'"));
}

// The example of table 3-8 in the Unicode standard.
TEST(RepairUtf8, ReplacesEachMaximalIllFormedPiece) {
  EXPECT_EQ(RepairUtf8("\x61\xF1\x80\x80\xE1\x80\xC2\x62\x80\x63\x80\xBF\x64"),
            "a\uFFFD\uFFFD\uFFFDb\uFFFDc\uFFFD\uFFFDd");
}

TEST(Grammar, ExpandsRulesRepeatsAndPaddedNumbers) {
  Grammar grammar;
  grammar.AddWords("letter", "a b");
  grammar.AddChoices("line", {"$(letter*2-3)=$(00-12);"});
  EXPECT_THAT(grammar.Generate("line", 100),
              testing::MatchesRegex("([ab]{2,3}=(0[0-9]|1[0-2]);){15,17}"));
}

}  // namespace
}  // namespace nerode::bench
