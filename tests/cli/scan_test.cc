// `nerode scan`, run as a user would.

#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"

namespace nerode::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr char kScanRules[] =
    "# Keys and addresses\n"
    "key: key=(?<value>\\w+)\n"
    "\n"
    "mail = (\\w+)@(\\w+)\n"
    "block\t(?s)BEGIN.*?END\n"
    "  last-word: \\bend$\n";

class Scan : public testing::Test {
 protected:
  Outcome Run(std::string_view rules, std::vector<std::string> arguments, std::string_view input) {
    scratch_.Write("rules", rules);
    arguments.insert(arguments.begin(), {"scan", "rules"});
    return RunNerode(arguments, input, scratch_.path());
  }

  ScratchDirectory scratch_;
};

TEST_F(Scan, PrintsRulePlaceAndGroups) {
  EXPECT_EQ(Run(kScanRules, {}, "é key=a@b\r\nBEGIN\tthe end\r\nEND"),
            (Outcome{0,
                     "1:4:key:key=a\tvalue=a\n"
                     "1:8:mail:a@b\t1=a\t2=b\n"
                     "2:1:block:BEGIN\\tthe end\\r\\nEND\n"
                     "2:11:last-word:end\n",
                     ""}));
  EXPECT_EQ(Run(kScanRules, {}, "nothing"), (Outcome{1, "", ""}));
}

TEST_F(Scan, GivesTheFirstRuleOfEachLineAsJson) {
  EXPECT_EQ(Run(kScanRules, {"--first", "--json"}, "a@b key=1\nnone\nthe end\r\nx@y").out,
            R"j({"path":"(standard input)","rule":"key","line":1,"column":5,"begin":4,"end":9,)j"
            R"j("text":"key=1","groups":{"value":"1"}})j"
            "\n"
            R"j({"path":"(standard input)","rule":"last-word","line":3,"column":5,"begin":19,)j"
            R"j("end":22,"text":"end","groups":{}})j"
            "\n"
            R"j({"path":"(standard input)","rule":"mail","line":4,"column":1,"begin":24,"end":27,)j"
            R"j("text":"x@y","groups":{"1":"x","2":"y"}})j"
            "\n");
}

TEST_F(Scan, CountsLinesAcrossReads) {
  const std::string text = Repeated("a line\n", 30'000) + " key=" + std::string(70'000, 'x');
  for (const std::vector<std::string>& arguments : {std::vector<std::string>(), {"--first"}}) {
    EXPECT_EQ(Run("key: key=x+", arguments, text).out,
              absl::StrCat("30001:2:key:key=", Repeated("x", 70'000), "\n"));
  }
}

TEST_F(Scan, ReadsARuleFileHoweverItWasSaved) {
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string_view(kScanRules)) utf16 += {c, '\0'};
  for (const std::string& rules : {absl::StrReplaceAll(kScanRules, {{"\n", "\r\n"}}),
                                   absl::StrReplaceAll(kScanRules, {{"\n", "\r"}}),
                                   absl::StrCat("\xEF\xBB\xBF", kScanRules, " \n\t# end"), utf16}) {
    EXPECT_EQ(Run(rules, {}, "key=1 end"),
              (Outcome{0, "1:1:key:key=1\tvalue=1\n1:7:last-word:end\n", ""}));
  }
}

TEST_F(Scan, WarnsOfBlanksAtTheEndOfARule) {
  const Outcome outcome = Run("one: a \ntwo: b\\ \n", {}, "ab-b ");
  EXPECT_EQ(outcome.out, "1:1:one:a\n1:4:two:b \n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("rules:1: warning"), Not(HasSubstr("rules:2:"))));
}

TEST_F(Scan, ReportsEveryBadRuleWithItsLine) {
  const char* const rules = "open: a(\ngood: b\nkey=\\w+\n\nempty: \nback: (a)\\1\n";
  const Outcome refused = Run(rules, {}, "b");
  EXPECT_EQ(refused.status, 2);
  EXPECT_EQ(refused.out, "");
  EXPECT_THAT(refused.err,
              AllOf(HasSubstr("rules:1: open: missing `)`"), HasSubstr("rules:3: expected a name"),
                    HasSubstr("rules:5: expected a name"), HasSubstr("rules:6: back: "),
                    HasSubstr("--skip-bad")));
  EXPECT_EQ(Run(rules, {"--skip-bad"}, "b").out, "1:1:good:b\n");
  EXPECT_THAT(Run("# none\n", {}, "b").err, HasSubstr("no rule"));
}

TEST_F(Scan, WalksAndDecodesAsGrepDoes) {
  scratch_.Write("tree/a.txt", std::string_view("\xFF\xFE"
                                                "k\0e\0y\0=\0001\0",
                                                12));
  scratch_.Write("tree/b.log", "key=2");
  const Outcome outcome = Run("key: key=\\d", {"-r", "--include=*.txt", "tree", "missing.txt"}, "");
  EXPECT_EQ(outcome.out, "tree/a.txt:1:1:key:key=1\n");
  EXPECT_THAT(outcome.err, HasSubstr("missing.txt"));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(Run("word: caf\\w", {"--unicode", "--encoding=CP1252"}, "caf\xE9").out,
            "1:1:word:café\n");
}

TEST_F(Scan, SaysSoIfAMatchStaysUndecidedForTooLong) {
  const Outcome outcome = Run(kScanRules, {"--max-stream-bytes=1000"},
                              absl::StrCat("key=1 BEGIN", Repeated(" ", 5000)));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(outcome.out, "1:1:key:key=1\tvalue=1\n");
  EXPECT_THAT(outcome.err, HasSubstr("the rest was not scanned: a match of block"));
}

TEST_F(Scan, KeepsAGroupWhoseNumberIsTheNameOfAnother) {
  EXPECT_EQ(Run("r: (?<2>a)(b)(c)", {}, "abc").out, "1:1:r:abc\t2=a\t#2=b\t3=c\n");
  EXPECT_THAT(Run("r: (a)(?<1>b)", {"--json"}, "ab").out,
              HasSubstr(R"("groups":{"#1":"a","1":"b"})"));
}

TEST_F(Scan, FindsBadUtf8AtTheEdgeOfARead) {
  for (size_t before = 1; before <= 4; ++before) {
    const std::string filler((size_t{64} << 10) - before, ' ');
    scratch_.Write("good", filler + "😀");
    EXPECT_EQ(Run("any: x.", {"good"}, "").err, "") << before;
    for (const char* const bad : {"\xF0\x9F\x98", "\xF0\x9F\x98 ", "😀\x80", " \x80 "}) {
      scratch_.Write("bad", filler + bad);
      EXPECT_THAT(Run("any: x.", {"bad"}, "").err, HasSubstr("not UTF-8")) << before;
    }
  }
}

TEST_F(Scan, WarnsOfATextThatIsNotUtf8) {
  for (const char* const text : {"caf\xE9", "caf\xE9 noir"})
    EXPECT_THAT(Run("any: caf.", {}, text).err, HasSubstr("not UTF-8")) << text;
  EXPECT_EQ(Run("any: caf.", {}, Repeated("é😀语", 30'000)).err, "");
}

}  // namespace
}  // namespace nerode::cli
