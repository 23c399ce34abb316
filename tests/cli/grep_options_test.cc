// Tests the options that GNU grep lacks, but for those that choose files.

#include <string>
#include <string_view>

#include "cli/run_grep.h"
#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"

namespace nerode::cli {
namespace {

using ::testing::_;
using ::testing::FieldsAre;
using ::testing::HasSubstr;

TEST(GrepVersion, IsThatOfTheProgram) { EXPECT_EQ(Grep({"--version"}), RunNerode({"--version"})); }

TEST(GrepSmartCase, IgnoresCaseUnlessALetterIsCapital) {
  constexpr std::string_view kText = "été\nÉté\n";
  EXPECT_EQ(Grep({"-S", "été"}, kText), Found(kText));
  EXPECT_EQ(Grep({"-S", "Été"}, kText), Found("Été\n"));
  EXPECT_EQ(Grep({"-S", "-e", "été", "-e", "X"}, kText), Found("été\n"));
  EXPECT_EQ(Grep({"-S", R"(é\S\pL)"}, kText), Found(kText));
  EXPECT_EQ(Grep({"-S", R"(\p{Lu})"}, kText), Found("Été\n"));
  EXPECT_EQ(Grep({"-Si", "Été"}, kText), Found(kText));
  EXPECT_EQ(Grep({"-iS", "Été"}, kText), Found("Été\n"));
}

TEST(GrepColumns, CountBytesFromOne) {
  constexpr std::string_view kText = "x\né a a\n";
  EXPECT_EQ(Grep({"--column", "-B1", "a"}, kText), Found("1-x\n2:4:é a a\n"));
  EXPECT_EQ(Grep({"--column", "-ob", "a"}, kText), Found("2:4:5:a\n2:6:7:a\n"));
  EXPECT_EQ(Grep({"--column", "-v", "a"}, kText), Found("1:x\n"));
}

TEST(GrepColumns, VimgrepPrintsALineForEachMatch) {
  EXPECT_EQ(Grep({"--vimgrep", "--label=f", "a"}, "x\nab a\n"), Found("f:2:1:ab a\nf:2:4:ab a\n"));
  EXPECT_EQ(Grep({"--vimgrep", "-h", "--replace=_", "a"}, "ab a\n"), Found("1:1:_b a\n1:4:ab _\n"));
  EXPECT_EQ(Grep({"--vimgrep", "-h", "^$"}, "x\n\n"), Found("2:1:\n"));
}

constexpr std::string_view kCalls = "x\nf(a,\n  b) g(c,\n  d)\ny\nh(e)\n";

TEST(GrepAcrossLines, SelectsEveryLineThatAMatchTouches) {
  EXPECT_EQ(Grep({"-Un", R"(\w\([^)]*\))"}, kCalls),
            Found("2:f(a,\n3:  b) g(c,\n4:  d)\n6:h(e)\n"));
  EXPECT_EQ(Grep({"-Uc", R"(\w\([^)]*\))"}, kCalls), Found("4\n"));
  EXPECT_EQ(Grep({"-Uvn", R"(\w\([^)]*\))"}, kCalls), Found("1:x\n5:y\n"));
  EXPECT_EQ(Grep({"-Unb1", R"(d\)\ny\n)"}, kCalls),
            Found("3-7-  b) g(c,\n4:17:  d)\n5:22:y\n6-24-h(e)\n"));
  EXPECT_EQ(Grep({"-Um1", R"(x\nf|e)"}, kCalls), Found("x\nf(a,\n"));
}

TEST(GrepAcrossLines, ShowsTheMatches) {
  EXPECT_EQ(Grep({"-Uo", "--column", R"(\w\([^)]*\))"}, kCalls),
            Found("2:1:f(a,\n3:1:  b)\n3:6:g(c,\n4:1:  d)\n6:1:h(e)\n"));
  EXPECT_EQ(Grep({"-Uh", "--vimgrep", R"(\w,\n)"}, kCalls), Found("2:3:f(a,\n3:8:  b) g(c,\n"));
  EXPECT_EQ(Grep({"-Un", "--replace= ", R"(\n +)"}, kCalls), Found("2:f(a, b) g(c, d)\n"));
  EXPECT_EQ(Grep({"-U", "--color=always", R"(b\nc)"}, "ab\ncd\n"),
            Found("a\33[01;31m\33[Kb\33[m\33[K\n\33[01;31m\33[Kc\33[m\33[Kd\n"));
  EXPECT_EQ(Grep({"-U", "--json", "--label=f", R"(b\nc)"}, "x\nab\ncd\n"),
            Found(R"({"type":"match","path":"f","line":2,"offset":2,"text":"ab\ncd",)"
                  R"("matches":[{"begin":1,"end":4,"text":"b\nc"}]})"
                  "\n"));
}

TEST(GrepAcrossLines, SeesTheFileAsItIs) {
  EXPECT_EQ(Grep({"-U", R"(a\n)"}, "a"), NotFound());
  EXPECT_EQ(Grep({"-Un", R"(a\z)"}, "a\na"), Found("2:a\n"));
  EXPECT_EQ(Grep({"-Uc", "^"}, "a\n\n"), Found("2\n"));
  EXPECT_EQ(Grep({"-U", "^"}, ""), NotFound());
  EXPECT_EQ(Grep({"-U", R"(a$\s+b$)"}, "a\r\nb\r\n"), Found("a\r\nb\r\n"));
  EXPECT_EQ(Grep({"-Uc", "(?s)a.*b"}, "a\n" + Repeated("x\n", 300'000) + "b\nc\n"),
            Found("300002\n"));
}

TEST(GrepAcrossLines, RefusesWhatHasNoMeaningThere) {
  EXPECT_THAT(Grep({"-Ux", "a"}), FieldsAre(2, "", HasSubstr("use ^ and $")));
  EXPECT_THAT(Grep({"-Uz", "a"}), FieldsAre(2, "", HasSubstr("-z")));
  EXPECT_THAT(Grep({"-UP", R"(a\n\Kb)"}), FieldsAre(2, "", HasSubstr("lookbehind")));
}

class GrepCompressed : public testing::TestWithParam<const char*> {
 protected:
  // Runs `script` with the compressor as `pack`.
  static Outcome Packing(const std::string& script) {
    return Script("pack() { " + std::string(GetParam()) + " -c; }; " + script);
  }

  void SetUp() override {
    if (Packing("pack").status != 0) GTEST_SKIP() << GetParam() << " is not installed";
  }
};

TEST_P(GrepCompressed, IsSearchedLikeItsText) {
  EXPECT_EQ(Packing(R"(seq 300000 | pack >f; echo 299999 >g; : | pack >h; : >i
                       "$0" grep --search-zip -n 299999 f g h i)"),
            Found("f:299999:299999\ng:1:299999\n"));
  EXPECT_EQ(Packing(R"({ printf a | pack; echo b | pack; } | "$0" grep --search-zip ab)"),
            Found("ab\n"));
  EXPECT_EQ(Packing(R"(printf '\377\376a\0' | pack | "$0" grep --search-zip -x a)"), Found("a\n"));
  EXPECT_EQ(Packing(R"(yes | head -n 5000000 | pack | "$0" grep --search-zip -c y)"),
            Found("5000000\n"));
}

TEST_P(GrepCompressed, IsAnErrorIfDamaged) {
  EXPECT_THAT(Packing(R"(seq 99999 | pack >f; head -c -3 f >g; "$0" grep --search-zip x g)"),
              FieldsAre(2, "", "nerode: g: the compressed data is cut short\n"));
  EXPECT_THAT(Packing(R"({ echo a | pack; echo rubbish; } >f; "$0" grep --search-zip a f)"),
              FieldsAre(2, "a\n", HasSubstr("f: cannot decompress")));
  EXPECT_THAT(Packing(R"(seq 99999 | pack >f; { head -c 999 f; tail -c +1100 f; echo 0; } >g
                         "$0" grep --search-zip -c x g)"),
              FieldsAre(2, _, HasSubstr("nerode: g: ")));
}

INSTANTIATE_TEST_SUITE_P(Formats, GrepCompressed, testing::Values("gzip", "zstd"));

}  // namespace
}  // namespace nerode::cli
