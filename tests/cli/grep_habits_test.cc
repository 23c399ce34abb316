// Tests that what people type out of habit is either understood or answered with the way out.

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "cli/run_grep.h"
#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "repeated.h"

namespace nerode::cli {
namespace {

using namespace std::string_view_literals;
using ::testing::AllOf;
using ::testing::FieldsAre;
using ::testing::HasSubstr;

TEST(GrepHabits, BasicSyntaxIsReadUnderGAndHintedAtWithout) {
  constexpr std::string_view kText = "cat aa ababc\n";
  for (const char* pattern : {R"(cat\|dog)", R"(a\{2\})", R"(\(ab\)*c)", R"(\<cat\>)", R"(a\+)"}) {
    EXPECT_EQ(Grep({"-G", pattern}, kText), Found(kText)) << pattern;
    EXPECT_THAT(Grep({pattern}, kText), FieldsAre(1, "", HasSubstr("-G reads it"))) << pattern;
    EXPECT_THAT(Grep({"-v", pattern}, kText), FieldsAre(0, kText, HasSubstr("-G"))) << pattern;
    EXPECT_EQ(Grep({"-s", pattern}, kText), NotFound()) << pattern;
  }
}

TEST(GrepHabits, AnEscapeThatIsMeantAsTextGetsNoHint) {
  EXPECT_EQ(Grep({R"(a\|b)"}, "a|b\n"), Found("a|b\n"));
  for (const char* pattern : {R"(f\()", R"([\|])", R"(\\|y)", R"(\Q\|\E)", R"(\w\.)"}) {
    EXPECT_EQ(Grep({pattern}, "x\n"), NotFound()) << pattern;
  }
}

TEST(GrepHabits, BasicSyntaxRefusesWhatItCannotMean) {
  EXPECT_THAT(Grep({"-G", R"(\d)"}), FieldsAre(2, "", HasSubstr(R"(basic syntax has no `\d`)")));
  EXPECT_THAT(Grep({"-G", R"(\(a\)\1)"}), FieldsAre(2, "", HasSubstr("backreferences")));
  EXPECT_THAT(Grep({"-G", R"(a\{1)"}), FieldsAre(2, "", HasSubstr("expected a count")));
  EXPECT_THAT(Grep({"-G", R"(a\{2,1\})"}), FieldsAre(2, "", HasSubstr("reversed count")));
  EXPECT_THAT(Grep({"-G", R"(a\{99999999999\})"}), FieldsAre(2, "", HasSubstr("max_nfa_states")));
  EXPECT_THAT(Grep({"-G", "a\\"}), FieldsAre(2, "", HasSubstr("trailing backslash")));
}

TEST(GrepHabits, UnicodeWidensClassesInEverySyntax) {
  for (const char* syntax :
       {"--syntax=re2", "--syntax=extended", "--syntax=perl", "-P", "-E", "-G"}) {
    EXPECT_EQ(Grep({syntax, "--unicode", R"(\bcafé\b)"}, "café\n"), Found("café\n")) << syntax;
    EXPECT_EQ(Grep({syntax, "--unicode", "-o", "[[:alpha:]]*"}, "café\n"), Found("café\n"))
        << syntax;
  }
  EXPECT_EQ(Grep({"-Go", "[[:alpha:]]*"}, "café\n"), Found("café\n"));
}

TEST(GrepHabits, AsciiClassesGetAHintOnlyWhereItMatters) {
  const auto hint = HasSubstr("--unicode");
  EXPECT_THAT(Grep({R"(\bcafé\b)"}, "café\n"), FieldsAre(1, "", hint));
  EXPECT_THAT(Grep({"-oE", "[[:alpha:]]+"}, "café\n"), FieldsAre(0, "caf\n", hint));
  EXPECT_THAT(Grep({R"(\bcafé\b)"}, Repeated("é\n", 100'000) + "café\n"), FieldsAre(1, "", hint));
  EXPECT_EQ(Grep({"-E", "[[:alpha:]]+"}, "café\n"), Found("café\n"));
  EXPECT_EQ(Grep({"-o", R"(\d+)"}, "café 12\n"), Found("12\n"));
  EXPECT_EQ(Grep({R"(\bcafé\b)"}, "thé\n"), NotFound());
}

TEST(GrepHabits, EachExtendedPatternIsReadByItself) {
  EXPECT_EQ(Grep({"-E", "-e", R"([\d])", "-e", "(?:x)"}, "d\n1\nx\n\\\n"), Found("d\nx\n\\\n"));
  // The same costly class is POSIX's in the first and the last pattern, and RE2's between them.
  EXPECT_EQ(Grep({"-Exi", "-e", R"([\pL-ж]1)", "-e", R"((?:[\pL-ж])2)", "-e", R"([\pL-ж]3)"},
                 "中1\n中2\n中3\n"),
            Found("中2\n"));
}

TEST(GrepHabits, APatternThatPerlsSyntaxChangesGetsAWarning) {
  EXPECT_THAT(Grep({"-Po", "-e", "a{,2}b", "-e", R"(x\Ky)"}, "ab\n"),
              FieldsAre(0, "ab\n", HasSubstr("`a{,2}b` is read in Perl's syntax")));
  EXPECT_EQ(Grep({"-Po", "-e", "a+b$", "-e", R"(x\Ky)"}, "ab\n"), Found("ab\n"));
  EXPECT_THAT(Grep({"-P", "-e", R"(\p{Greek})", "-e", R"(x\Ky)"}, "α\n"),
              FieldsAre(0, "α\n", HasSubstr("is read in Perl's syntax")));
  EXPECT_EQ(Grep({"-P", "-e", R"(\p{Ll})", "-e", R"(x\Ky)"}, "α\n"), Found("α\n"));
}

TEST(GrepHabits, RipgrepsWaysGetAHintAtTheOption) {
  EXPECT_THAT(Grep({R"(a\nb)"}, "a\nb\n"), FieldsAre(1, "", HasSubstr("-U lets")));
  EXPECT_EQ(Grep({R"(a[^\n]b)"}, "a\nb\n"), NotFound());
  EXPECT_EQ(Grep({"-U", R"(a\nc)"}, "a\nb\n"), NotFound());
  const ScratchDirectory files;
  const std::string packed = files.Write("log.gz", "b\n");
  EXPECT_THAT(Grep({"-z", "a", packed}), FieldsAre(1, "", HasSubstr("--search-zip")));
  EXPECT_EQ(Grep({"--search-zip", "a", packed}), NotFound());
  EXPECT_EQ(Grep({"--vimgrep", "--no-heading", "--label=f", "b"}, "ab\n"), Found("f:1:2:ab\n"));
}

TEST(GrepHabits, AnEmptyLineInAListKeepsItsMeaningWithAWarning) {
  const ScratchDirectory files;
  const std::string list = files.Write("list", "a\n\n");
  EXPECT_THAT(Grep({"-f", list}, "a\nb\n"), FieldsAre(0, "a\nb\n", HasSubstr("list:2 is empty")));
  EXPECT_EQ(Grep({"-xf", list}, "a\nb\n\n"), Found("a\n\n"));
}

TEST(GrepHabits, AParenthesisThatClosesNothingIsTextUnderE) {
  EXPECT_EQ(Grep({"-oE", "a)"}, "(a)\na\n"), Found("a)\n"));
  EXPECT_EQ(Grep({"-oE", "(a))+"}, "a))\n"), Found("a))\n"));
}

TEST(GrepHabits, AMisspeltClassKeepsItsMeaningWithAWarning) {
  const auto warning = AllOf(HasSubstr("warning"), HasSubstr("[[:space:]]"));
  EXPECT_THAT(Grep({"[:space:]"}, "s\n \n"), FieldsAre(0, "s\n", warning));
  EXPECT_THAT(Grep({"-E", "x[^:digit:]"}, "x1\n"), FieldsAre(0, "x1\n", warning));
  EXPECT_THAT(Grep({"-E", "[[:foo]"}, "f\n"), FieldsAre(0, "f\n", warning));
  EXPECT_THAT(Grep({"-G", "[:space:]"}, "s\n"), FieldsAre(2, "", HasSubstr("[[:space:]]")));
  for (const char* pattern : {"[:]", "[::]", "[:a-z:]", "[:a]", R"([\:a:])", "[:[:alpha:]:]"}) {
    EXPECT_EQ(Grep({pattern}, ":\n"), Found(":\n")) << pattern;
  }
}

TEST(GrepHabits, RawBytesHaveAnOptionAndAHint) {
  EXPECT_EQ(Grep({"--bytes", "-obaP", R"(\xca\xfe)"}, "abc\xCA\xFE"), Found("3:\xCA\xFE\n"));
  EXPECT_THAT(Grep({"-obaP", R"(\xca\xfe)"}, "abc\xCA\xFE"),
              FieldsAre(1, "", HasSubstr("--bytes")));
  EXPECT_THAT(Grep({"\xCA\xFE"}), FieldsAre(2, "", HasSubstr("--bytes")));
  EXPECT_EQ(Grep({"--bytes", "-ob", R"(\xFE\x00.)"}, "\xFF\xFE\0\r\n"sv), Found("1:\xFE\0\r\n"sv));
  EXPECT_THAT(Grep({"--bytes", "--encoding=CP1252", "a"}),
              FieldsAre(2, "", HasSubstr("--encoding")));
}

TEST(GrepHabits, AFixedStringThatIsNotUtf8MatchesItsBytes) {
  const ScratchDirectory files;
  const std::string list = files.Write("list", "th\xE9\nжук\nth\n");
  EXPECT_EQ(Grep({"-sFxf", list}, "th\xE9\nthé\nжук\nx\n").out, "th\xE9\nжук\n");
  EXPECT_EQ(Grep({"-Fiobf", list}, "x\nЖУК th\xE9 th ЖУК\n").out,
            "2:ЖУК\n9:th\xE9\n13:th\n16:ЖУК\n");
  EXPECT_EQ(Grep({"-Fc", "\xE9"}, "a\n\xE9\né\n"), Found("1\n"));
}

TEST(GrepHabits, APatternFileMayEndItsLinesWithCr) {
  const ScratchDirectory files;
  EXPECT_EQ(Grep({"-f", files.Write("list", "a\rb\r")}, "a\nb\nc\n"), Found("a\nb\n"));
  EXPECT_EQ(Grep({"-f", files.Write("list", "a\rb\n")}, "a\na\rb\n"), Found("a\rb\n"));
}

TEST(GrepHabits, ABackslashGroupInAReplacementGetsAWarning) {
  EXPECT_THAT(Grep({"--replace", R"(\1)", "(a)"}, "a\n"), FieldsAre(0, "\\1\n", HasSubstr("`$1`")));
}

TEST(GrepHabits, AFlagCannotBeSwitchedOffByAValue) {
  for (const char* flag : {"--count=false", "--count=0", "--invert-match=no"}) {
    EXPECT_THAT(Grep({flag, "a"}, "a\n"), FieldsAre(2, "", HasSubstr("takes no value"))) << flag;
  }
  EXPECT_EQ(Grep({"--count=true", "a"}, "a\n"), Found("1\n"));
  EXPECT_THAT(Grep({"--co", "a"}), FieldsAre(2, "", HasSubstr("--co could be --count or")));
  EXPECT_THAT(Grep({"a", "-m"}), FieldsAre(2, "", HasSubstr("-m: N is required")));
}

TEST(GrepHabits, ArgumentsArriveUntouched) {
  for (const std::string word :
       {"[[aa]]", "[a,b]", "{}", "%%", "\"a\"", "'a'", " a ", "a=b", "++"}) {
    const std::string line = word + "\n";
    EXPECT_EQ(Grep({"-Fx", word}, line), Found(line));
    EXPECT_EQ(Grep({"-Fx", "-e", word}, line), Found(line));
    EXPECT_EQ(Grep({"-Fx", "--regexp=" + word}, line), Found(line));
  }
}

TEST(GrepHabits, AGlobCountsCharacters) {
  const ScratchDirectory files;
  for (const char* name : {"é.txt", "\xE9.log", "ab.txt"}) files.Write(name, "a\n");
  EXPECT_EQ(Script(R"("$0" grep -rl --include='?.txt' a)", files), Found("é.txt\n"));
  EXPECT_EQ(Script(R"("$0" grep -rl --include='[à-ü].*t' a)", files), Found("é.txt\n"));
  EXPECT_EQ(Script(R"("$0" grep -rl --include='??.txt' a)", files), Found("ab.txt\n"));
  EXPECT_EQ(Script(R"("$0" grep -rl --include='?.l*g' a)", files), Found("\xE9.log\n"));
}

TEST(GrepIconv, TwoCharactersFromOneSurviveEveryBufferEdge) {
  for (const std::string shift : {"", "a", "aa", "aaa"}) {
    const ScratchDirectory files;
    files.Write("f", shift + Repeated("\x82\xF5", 100'000) + "\n");
    EXPECT_TRUE(Script(R"("$0" grep --encoding SHIFT_JISX0213 '' f | head -c 1000000)", files) ==
                Found(shift + Repeated("\u304B\u309A", 100'000) + "\n"));
  }
}

TEST(GrepIconv, ABadSequenceCostsNoGoodByte) {
  EXPECT_EQ(Grep({"--encoding=CP949", ""}, "a\xA2\xE8xy\n"), Found("a\uFFFDxy\n"));
  EXPECT_EQ(Grep({"--encoding=CP949", ""}, "a\xA2\xE8"), Found("a\uFFFD\n"));
  EXPECT_EQ(Grep({"--encoding=CP949", ""}, "\xFFx\xFF\xFFy\xB0"),
            Found("\uFFFDx\uFFFD\uFFFDy\uFFFD\n"));
  // This converter keeps a letter until it knows that no accent follows.
  EXPECT_EQ(Grep({"--encoding=CP1258", ""}, "a\x81o"), Found("a\uFFFDo\n"));
  // And this one must stay shifted.
  EXPECT_EQ(Grep({"--encoding=ISO-2022-JP", ""}, "\33$B$\"\xFF$\"\33(B\n"), Found("あ\uFFFDあ\n"));
}

TEST(GrepSystem, APathMayBeLongerThanOneCallTakes) {
  const std::string name(200, 'd');
  const std::string path = Repeated(name + "/", 50) + "f";
  const ScratchDirectory files;
  // The tree is built from the inside out, so that no step needs a long path.
  ASSERT_EQ(Script("n=" + name + R"(; mkdir $n; echo a >$n/f; echo g >$n/.gitignore; echo a >$n/g
                   for i in $(seq 49); do mkdir t; mv $n t; mv t $n; done)",
                   files),
            Found(""));
  EXPECT_EQ(Script(R"("$0" grep --gitignore a)", files), Found(path + ":a\n"));
  EXPECT_EQ(Script(R"("$0" grep a )" + path, files), Found("a\n"));
  EXPECT_EQ(Script("rm -r " + name, files), Found(""));
}

// Runs `script` with a socket as descriptor 8, and its other end as 9.
Outcome ScriptOnSocket(int flags, const std::string& script) {
  std::array<int, 2> ends = {};
  EXPECT_EQ(socketpair(AF_UNIX, SOCK_STREAM | flags, 0, ends.data()), 0);
  const timeval patience = {.tv_sec = 100};
  setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
  const ScratchDirectory files;
  Outcome outcome =
      RunProgram({"bash", "-c", absl::StrCat("exec 8<&", ends[0], " 9>&", ends[1], "; ", script),
                  NerodePath()},
                 "", files.path());
  for (const int end : ends) close(end);
  return outcome;
}

// On a socket with a time limit, stopping and continuing makes read() fail with EINTR. On one that
// is non-blocking, it fails with EAGAIN.
TEST(GrepSystem, AnInterruptedReadIsTriedAgain) {
  for (const int flags : {0, static_cast<int>(SOCK_NONBLOCK)}) {
    EXPECT_EQ(ScriptOnSocket(flags, R"(
        "$0" grep -m1 a <&8 & pid=$!
        await() { while grep -qs "^State:.[^$1Z]" /proc/$pid/status; do sleep 0.01; done; }
        await S; kill -STOP $pid; await T; kill -CONT $pid; await S
        echo a >&9; wait $pid)"),
              Found("a\n"));
  }
}

TEST(GrepSystem, OutputForOneLineIsNotHeldWhole) {
  if (Script(R"(ulimit -v 150000; "$0" --version)").status != 0) {
    GTEST_SKIP() << "a sanitizer needs more address space";
  }
  const ScratchDirectory files;
  files.Write("f", Repeated("a", 5'000'000) + '\n');
  const std::string last = R"({"begin":4999999,"end":5000000,"text":"a"}]})"
                           "\n";
  EXPECT_EQ(
      Script(absl::StrCat(R"(ulimit -v 150000; "$0" grep --json a f | tail -c )", last.size()),
             files),
      Found(last));
  EXPECT_EQ(Script(R"(ulimit -v 150000; "$0" grep -oHb --color=always a f | wc -l)", files),
            Found("5000000\n"));
}

}  // namespace
}  // namespace nerode::cli
