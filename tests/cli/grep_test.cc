// Tests what `nerode grep` does beyond GNU grep, and how it copes with awkward files and pipes.

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <string>
#include <string_view>

#include "cli/run_grep.h"
#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"

namespace nerode::cli {
namespace {

using namespace std::string_view_literals;
using ::testing::_;
using ::testing::AllOf;
using ::testing::FieldsAre;
using ::testing::HasSubstr;

TEST(GrepSyntax, IsRe2ByDefault) {
  EXPECT_EQ(Grep({"-o", R"(a|ab|\d+?)"}, "ab 12\n"), Found("a\n1\n2\n"));
  EXPECT_EQ(Grep({"-o", "-e", "<.*?>", "-e", "z"}, "<a> <b>\n"), Found("<a>\n<b>\n"));
}

TEST(GrepSyntax, HasTheDialects) {
  EXPECT_EQ(Grep({"--syntax", "perl", "-so", R"(=\h*\K\w+)"}, "a= bé\n"), Found("b\n"));
  EXPECT_EQ(Grep({"--syntax", "python", "-o", R"(\w{,2}$)"}, "abé\n"), Found("bé\n"));
  EXPECT_EQ(Grep({"--syntax", "oniguruma", "-o", R"([\w&&\H]+)"}, "axé1\n"), Found("xé\n"));
}

TEST(GrepSyntax, IsPerlUnderPWhereRe2LacksSomething) {
  EXPECT_EQ(Grep({"-Po", "a{,2}"}, "aa{,2}\n"), Found("a{,2}\n"));
  EXPECT_EQ(Grep({"-Po", "(?<=b)a{,2}"}, "baa{,2}\n"), Found("aa\n"));
  EXPECT_EQ(Grep({"-Po", R"(b\Ka{,2})"}, "baa{,2}\n"), Found("aa\n"));
  EXPECT_EQ(Grep({"-Po", R"((?u)(?<=b)\w)"}, "bé\n"), Found("é\n"));
  EXPECT_THAT(Grep({"-P", "<(?:[^<>]++|(?R))*>"}), FieldsAre(2, "", HasSubstr("recursion")));
  EXPECT_THAT(Grep({"-P", R"(\h(a)\1)"}), FieldsAre(2, "", HasSubstr("backreference")));
  EXPECT_THAT(Grep({R"(b\Ka)"}), FieldsAre(2, "", HasSubstr("syntax perl")));
}

TEST(GrepLookaround, SeesNothingBeyondTheLine) {
  EXPECT_EQ(Grep({R"(a(?=\s))"}, "a\nb\n"), NotFound());
  EXPECT_EQ(Grep({R"((?<=a\s)b)"}, "a\nb\n"), NotFound());
  EXPECT_EQ(Grep({R"(a(?!\s))"}, "x\na\r\nb\n"), Found("a\r\n"));
  EXPECT_EQ(Grep({"-c", "a[^x]*+$"}, "y\nab\nx\n"), Found("1\n"));
  EXPECT_EQ(Grep({"-c", "a(?>[^x]*)$"}, "y\nab\nx\n"), Found("1\n"));
  EXPECT_EQ(Grep({"-Pc", R"(\Ga)"}, "x\na\nx\na\n"), Found("2\n"));
  EXPECT_EQ(Grep({"-Pc", R"(a\Z)"}, "x\na\nx\nb\n"), Found("1\n"));
  EXPECT_EQ(Grep({"-P", R"(a\s\Kb)"}, "a\nb\n"), NotFound());
  EXPECT_EQ(Grep({"--syntax", "python", R"(\B)"}, "\n\na\n"), NotFound());
  EXPECT_EQ(Grep({"--syntax", "perl", "-c", "^$"}, "\na\n\n"), Found("2\n"));
}

TEST(GrepLookaround, WorksWithWordsLinesAndReplacing) {
  EXPECT_EQ(Grep({"-ow", R"((?<!-)\w+)"}, "ab -cd e\n"), Found("ab\ne\n"));
  EXPECT_EQ(Grep({"-x", R"((?=.*\d)\w+)"}, "ab\n1\na1 \n"), Found("1\n"));
  EXPECT_EQ(Grep({"-Pxo", R"(a=\K.*)"}, "a=b\n"), Found("b\n"));
  EXPECT_EQ(Grep({"--replace", "$1$2", R"((?<=(\w{6}) )x(?= (\w{6})))"}, "before x after_\n"),
            Found("before beforeafter_ after_\n"));
  EXPECT_EQ(Grep({"-P", "--replace", "[$0]", R"(\G\w\K\w)"}, "abcd ef\n"), Found("a[b]c[d] ef\n"));
}

TEST(GrepSyntax, FollowsTheOption) {
  EXPECT_EQ(Grep({"--syntax", "literal", "a.b"}, "axb\na.b\n"), Found("a.b\n"));
  EXPECT_EQ(Grep({"--syntax", "posix", "-o", "a|ab"}, "ab\n"), Found("ab\n"));
  EXPECT_EQ(Grep({"--syntax", "textbook", "-x", "(a+b)*c"}, "abc\nabcd\n"), Found("abc\n"));
}

TEST(GrepSyntax, TakesNoLiteralTextForAnOperator) {
  // Neither has a lazy repeat, so the longest match of the patterns wins.
  EXPECT_EQ(Grep({"-o", "-e", "a}?", "-e", "ab"}, "ab\n"), Found("ab\n"));
  EXPECT_EQ(Grep({"-o", "-e", R"(a|\Q*?\E)", "-e", "ab"}, "ab\n"), Found("ab\n"));
  // Only the second spells a carriage return, and so sees it.
  EXPECT_EQ(Grep({"-c", R"(\Q\r\E$)"}, "\\r\r\n"), Found("1\n"));
  EXPECT_EQ(Grep({"-c", R"(a\15$)"}, "a\r\n"), Found("1\n"));
  // This matches only ASCII, so it needs no warning of the encoding.
  EXPECT_EQ(Grep({"-c", R"([.]\x{41})"}, "caf\xE9 .A\n"), Found("1\n"));
}

TEST(GrepLines, AMatchNeverSpansLines) {
  for (const char* pattern : {R"(a\sb)", "a[^x]b", "(?s)a.b", R"(a\nb)"}) {
    EXPECT_EQ(Grep({"-s", pattern}, "a\nb\n"), NotFound()) << pattern;
  }
  EXPECT_EQ(Grep({"-no", "a[^x]*b"}, "a\nab\nb a b\n"), Found("2:ab\n3:a b\n"));
  EXPECT_EQ(Grep({"-c", "a[^x]*b"}, Repeated("a\n", 1'000'000) + "ab\n"), Found("1\n"));
}

// To search again after each match that is no whole word would take hours.
TEST(GrepLines, WholeWordsTakeOnePassOverALongLine) {
  const std::string line = Repeated("a bc ", 1'000'000);
  EXPECT_EQ(Grep({"-w", "a.*b"}, line), NotFound());
  EXPECT_EQ(Grep({"-ow", "a.*b|z"}, Repeated("z a bc ", 500'000)), Found(Repeated("z\n", 500'000)));
}

TEST(GrepLines, AWholeWordMayBeTheStartOfALongerMatch) {
  EXPECT_EQ(Grep({"-ow", "[ab-]+"}, "b a-c\n"), Found("b\na\n"));
}

TEST(GrepLines, AnInvalidByteIsNoPartOfAWord) {
  EXPECT_EQ(Grep({"-now", "a"},
                 "\xFF"
                 "a\xE9\néa aé\n"),
            Found("1:a\n"));
}

TEST(GrepLines, EachLineIsAWholeText) {
  for (const char* pattern : {R"(\Ab\z)", "(?-m)^b$", "(?i-m:^b$)"}) {
    EXPECT_EQ(Grep({"-n", pattern}, "a\nb\nbb\nb\n"), Found("2:b\n4:b\n")) << pattern;
  }
}

TEST(GrepLines, CrlfEndsALineAndIsPrintedAsItWas) {
  constexpr std::string_view kText = "one\r\n\r\ntwo one\r\n";
  EXPECT_EQ(Grep({"-n", "one$"}, kText), Found("1:one\r\n3:two one\r\n"));
  EXPECT_EQ(Grep({"-x", "one"}, kText), Found("one\r\n"));
  EXPECT_EQ(Grep({"-c", "^$"}, kText), Found("1\n"));
  EXPECT_EQ(Grep({"-o", "t.*"}, kText), Found("two one\n"));
  EXPECT_EQ(Grep({R"(one\s)"}, kText), NotFound());
  EXPECT_EQ(Grep({"-c", R"(\r$)"}, kText), Found("3\n"));
}

TEST(GrepEncodings, AByteOrderMarkDecides) {
  for (const std::string_view text :
       {"\xEF\xBB\xBF\xC3\xA9\nx"sv, "\xFF\xFE\xE9\0\n\0x\0"sv, "\xFE\xFF\0\xE9\0\n\0x"sv,
        "\xFF\xFE\0\0\xE9\0\0\0\n\0\0\0"sv, "\0\0\xFE\xFF\0\0\0\xE9"sv}) {
    EXPECT_EQ(Grep({"-nx", "é"}, text), Found("1:é\n"));
    EXPECT_EQ(Grep({"-nx", "--encoding=KOI8-R", "é"}, text), Found("1:é\n"));
  }
}

TEST(GrepEncodings, Utf16SurvivesBeingReadInPieces) {
  const std::string text = "\xFF\xFE" + Repeated("\x3D\xD8\x00\xDE\x2D\x4E\x2D\x4E\n\0"sv, 100'000);
  EXPECT_EQ(Grep({"-cx", "😀中中"}, text), Found("100000\n"));
}

TEST(GrepEncodings, BrokenUtf16BecomesReplacementCharacters) {
  EXPECT_EQ(Grep({"x"}, "\xFF\xFE\x00\xD8x\0y"sv), Found("\uFFFDx\uFFFD\n"));
}

TEST(GrepEncodings, ACodePageNeedsNaming) {
  constexpr std::string_view kText = "caf\xE9 \x80\n";
  EXPECT_EQ(Grep({"--encoding", "cp1252", "é"}, kText), Found("café €\n"));
  EXPECT_THAT(Grep({"é"}, kText), FieldsAre(1, "", HasSubstr("--encoding")));
  EXPECT_EQ(Grep({"caf"}, kText), Found(kText));
  EXPECT_THAT(Grep({"--encoding", "klingon", "a"}), FieldsAre(2, "", HasSubstr("'klingon'")));
}

TEST(GrepEncodings, APatternThatCouldMatchBeyondAsciiGetsTheWarning) {
  for (const char* pattern : {"caf.*lait", "caf[^ ] ", R"(caf\pL)", R"(caf\xE9)", R"(caf\S)"}) {
    EXPECT_THAT(Grep({pattern}, "caf\xE9 au lait\n"), FieldsAre(1, "", HasSubstr("--encoding")));
  }
  EXPECT_EQ(Grep({"-o", R"(au\.? lait)"}, "caf\xE9 au lait\n"), Found("au lait\n"));
}

TEST(GrepEncodings, AWideEncodingStaysInStepAfterABadUnit) {
  EXPECT_EQ(Grep({"--encoding=UCS-2LE", "b"}, "a\0\x3D\xD8\n\0b\0\n\0"sv), Found("b\n"));
}

TEST(GrepLines, OnlyASpeltCarriageReturnSeesOne) {
  EXPECT_EQ(Grep({"-Fx", R"(C:\run)"}, "C:\\run\r\n"), Found("C:\\run\r\n"));
  EXPECT_EQ(Grep({R"(\\run$)"}, "C:\\run\r\n"), Found("C:\\run\r\n"));
  for (const char* pattern : {R"(a\r)", R"(a\x0d)", R"(a\x{D})", R"(a\015)", R"(a\u000D)"}) {
    EXPECT_EQ(Grep({"-c", pattern}, "a\r\na\n"), Found("1\n")) << pattern;
  }
}

TEST(GrepSyntax, AnOptionalSignIsNoLazyRepeat) {
  for (const char* pattern : {R"(\+?\d)", R"([*?]?\d)", R"(\p{Lu}?\d)"}) {
    EXPECT_EQ(Grep({"-o", "-e", pattern, "-e", R"(\d{3})"}, "123\n"), Found("123\n")) << pattern;
  }
}

TEST(GrepSyntax, ExtendedPatternsFallBackOnRe2) {
  EXPECT_EQ(Grep({"-oE", R"(\<(?:ab)+\d)"}, "cab1 abab2\n"), Found("abab2\n"));
}

TEST(GrepEncodings, APatternFileIsDecodedToo) {
  const ScratchDirectory files;
  const std::string patterns = files.Write("patterns", "\xFF\xFEx\0\r\0\n\0y\0\r\0\n\0"sv);
  EXPECT_EQ(Grep({"-f", patterns}, "x\ny\nz\n"), Found("x\ny\n"));
}

TEST(GrepReplace, ExpandsGroups) {
  constexpr std::string_view kText = "a=1, b=2\nnone\n";
  EXPECT_EQ(Grep({"--replace", "$2:${k}$$", R"((?<k>\w)=(\d))"}, kText), Found("1:a$, 2:b$\n"));
  EXPECT_EQ(Grep({"-o", "--replace=$1", R"(=(\d))"}, kText), Found("1\n2\n"));
  EXPECT_EQ(Grep({"--replace=", R"(=\d)"}, kText), Found("a, b\n"));
  EXPECT_EQ(Grep({"-m1", "-A1", "--replace=> ", "^"}, kText), Found("> a=1, b=2\nnone\n"));
}

TEST(GrepReplace, SeesTheSameMatchesAsTheSearch) {
  EXPECT_EQ(Grep({"-w", "--replace=<$0>", "a|ab"}, "ab abc a\n"), Found("<ab> abc <a>\n"));
  EXPECT_EQ(Grep({"-x", "--replace=$1", "a|a(b)"}, "ab\r\n"), Found("b\r\n"));
  EXPECT_EQ(Grep({"-s", "--replace=[$1]", R"(\B(a)|a)"}, "a éa ba\n"), Found("[] é[] b[a]\n"));
}

TEST(GrepReplace, RefusesAnUnknownGroup) {
  EXPECT_THAT(Grep({"--replace=${nope}", "a"}, "a\n"), FieldsAre(2, "", HasSubstr("nope")));
}

TEST(GrepJson, PrintsAnObjectForEachLine) {
  EXPECT_EQ(Grep({"--json", "--label=f", "-B1", "--replace=<$0>", "b"}, "\"\xFF\nab\n"),
            Found(R"({"type":"context","path":"f","line":1,"offset":0,"text":"\")"
                  "\uFFFD"
                  R"(","matches":[]})"
                  "\n"
                  R"({"type":"match","path":"f","line":2,"offset":3,"text":"ab","matches":)"
                  R"([{"begin":1,"end":2,"text":"b","replacement":"<b>"}]})"
                  "\n"));
}

TEST(GrepJson, PrintsCountsAndNames) {
  EXPECT_EQ(Grep({"--json", "--label=f", "-c", "a"}, "a\na\n"),
            Found("{\"type\":\"count\",\"path\":\"f\",\"count\":2}\n"));
  EXPECT_EQ(Grep({"--json", "--label=f", "-l", "a"}, "a\n"),
            Found("{\"type\":\"file\",\"path\":\"f\"}\n"));
}

TEST(GrepErrors, MisuseGivesStatus2) {
  EXPECT_THAT(Grep({}), FieldsAre(2, "", HasSubstr("PATTERN is required")));
  EXPECT_THAT(Grep({"-nY", "a"}), FieldsAre(2, "", HasSubstr("unknown option -Y")));
  EXPECT_THAT(Grep({"-A", "-1", "a"}), FieldsAre(2, "", HasSubstr("'-1' is not a whole number")));
  EXPECT_THAT(Grep({"--color=red", "a"}), FieldsAre(2, "", HasSubstr("always, never, auto")));
  EXPECT_THAT(Grep({"-EF", "a"}), FieldsAre(2, "", HasSubstr("only one of")));
  EXPECT_THAT(Grep({"-f", "missing"}), FieldsAre(2, "", HasSubstr("missing: No such file")));
  EXPECT_THAT(Grep({"a(b"}), FieldsAre(2, "", AllOf(HasSubstr("offset 1"), HasSubstr("^"))));
}

TEST(GrepErrors, ALoopOfLinksIsReportedAndPassed) {
  EXPECT_EQ(Script(R"(mkdir d; echo a >d/f; ln -s . d/loop; "$0" grep -R a d)"),
            Outcome({2, "d/f:a\n", "nerode: d/loop: recursive directory loop\n"}));
  EXPECT_EQ(Script(R"(ln -s self self; echo a >f; "$0" grep a self f)"),
            Outcome({2, "f:a\n", "nerode: self: Too many levels of symbolic links\n"}));
}

TEST(GrepErrors, AFileThatShrinksIsReported) {
  const ScratchDirectory files;
  files.Write("f", Repeated("a\n", 2'000'000));
  // The full pipe holds the search back until the file is cut.
  EXPECT_EQ(
      Script(R"({ "$0" grep a f; echo $? >&2; } | { read -r _; : >f; cat >/dev/null; })", files),
      Outcome({0, "", "nerode: f: file shrank while it was read\n2\n"}));
}

TEST(GrepErrors, AFullDiskIsReported) {
  EXPECT_EQ(Script(R"(yes 2>/dev/null | "$0" grep y >/dev/full)"),
            Outcome({2, "", "nerode: write error: No space left on device\n"}));
}

TEST(GrepErrors, ItsOwnOutputIsNotSearched) {
  EXPECT_EQ(Script(R"(echo a >f; "$0" grep a f >>f)"),
            Outcome({2, "", "nerode: f: input file is also the output\n"}));
}

TEST(GrepPipes, AnswersBeforeTheInputEnds) {
  // The writer goes on only once the first line has come back.
  EXPECT_EQ(Script(R"(mkfifo f; { echo a; read -r _ <f; echo aa; } | "$0" grep a |
                      { read -r line; echo "$line"; echo >f; cat; })"),
            Found("a\naa\n"));
}

TEST(GrepPipes, StopsReadingOnceItKnows) {
  EXPECT_EQ(Script(R"(yes 2>/dev/null | "$0" grep -m2 y)"), Found("y\ny\n"));
  EXPECT_EQ(Script(R"(echo a >f; mkfifo never; "$0" grep -q a f never)"), Found(""));
}

TEST(GrepPipes, EndsQuietlyOnAClosedPipe) {
  const std::string pipeline = R"(yes 2>/dev/null | "$0" grep y | head -n 1)";
  EXPECT_EQ(Script(pipeline), Found("y\n"));
  EXPECT_EQ(Script("trap '' PIPE; " + pipeline), Found("y\n"));
}

TEST(GrepPipes, ShowsProgressOnATerminal) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (terminal < 0 || unlockpt(terminal) != 0) GTEST_SKIP() << "no pseudo-terminal";
  const std::string screen = ptsname(terminal);
  // The first line's answer shows that the search has begun, before the pause does.
  EXPECT_EQ(Script(R"(mkfifo f; { echo a; read -r _ <f; sleep 1.1; echo b; } | "$0" grep a 2>)" +
                   screen + " | { head -n 1; echo >f; }"),
            Found("a\n"));
  std::array<char, 256> shown = {};
  EXPECT_GT(read(terminal, shown.data(), shown.size() - 1), 0);
  EXPECT_THAT(shown.data(), HasSubstr("searched 0.0 MB"));
  close(terminal);
}

TEST(Explain, PrintsAPlan) {
  EXPECT_THAT(RunNerode({"explain", "Sherlock"}), FieldsAre(0, HasSubstr("NFA"), ""));
  EXPECT_THAT(RunNerode({"explain", "--syntax=literal", "a("}), FieldsAre(0, _, ""));
}

TEST(Explain, RefusesMisuse) {
  EXPECT_THAT(RunNerode({"explain", "a("}), FieldsAre(2, "", HasSubstr("offset 1")));
  EXPECT_THAT(RunNerode({"explain"}), FieldsAre(2, "", HasSubstr("PATTERN is required")));
  EXPECT_THAT(RunNerode({"explain", "a", "b"}), FieldsAre(2, "", HasSubstr("unexpected argument")));
}

}  // namespace
}  // namespace nerode::cli
