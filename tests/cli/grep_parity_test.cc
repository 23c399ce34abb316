// Compares `nerode grep` with GNU grep: output, messages and exit status.

#include <array>
#include <cstddef>
#include <filesystem>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "cli/run_program.h"
#include "gtest/gtest.h"

namespace nerode::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kProse =
    "foo\nbar foo_bar foobar\n\nFOO, foo; foo\none\ntwo\nthree\nfour\n  foo-bar\na.b axb [a,b]\n"
    "caf\u00E9 \u00E9foo \u201Cfoo\u201D \u00C9T\u00C9\nfive 12 345\nsix\rseven\nbar\nlast foo";

constexpr auto kFlags =
    std::to_array<std::string_view>({"-i", "-v",  "-w",  "-x",  "-c",
                                     "-l", "-L",  "-m0", "-m2", "-o",
                                     "-q", "-s",  "-b",  "-n",  "-H",
                                     "-h", "-A1", "-B2", "-C0", "-C1",
                                     "-a", "-I",  "-z",  "-Z",  "--color=always"});

constexpr auto kPatterns = std::to_array<std::string_view>(
    {"foo", "", "^$", "^foo|bar$", "fo|foo|foob", "o*", "[0-9]+", "\u00E9t\u00E9", "[^o]+", "x.s",
     "foo.*", "[[:space:]]+f", "(t|f)[a-z]{2,3}", "absent"});

std::vector<std::string> SplitWords(std::string_view line) {
  return absl::StrSplit(std::string(line), ' ', absl::SkipEmpty());
}

// Makes patterns in the extended syntax, or the basic one.
class PatternMaker {
 public:
  PatternMaker(std::mt19937& random, bool basic) : random_(random), mark_(basic ? "\\" : "") {}

  // NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it.
  std::string Make(int depth = 2, bool in_group = false) {
    // GNU grep misses matches where a counted group holds an anchor.
    const auto anchors = [&] { return !in_group && random_() % 6 == 0; };
    std::string pattern = anchors() ? "^" : "";
    for (size_t count = 1 + (random_() % 3); count > 0; --count) {
      if (anchors()) pattern += Pick({R"(\<)", R"(\>)", R"(\b)", R"(\B)"});
      pattern += depth > 0 && random_() % 5 == 0 ? mark_ + "(" + Make(depth - 1, true) + mark_ + ")"
                                                 : Atom();
      if (random_() % 3 == 0) pattern += Repeat();
    }
    if (anchors()) pattern += "$";
    return depth > 0 && random_() % 4 == 0 ? pattern + mark_ + "|" + Make(depth - 1, in_group)
                                           : pattern;
  }

 private:
  std::string Pick(const std::vector<std::string>& items) {
    return items[random_() % items.size()];
  }

  std::string Atom() {
    if (random_() % 8 == 0)
      return std::string(mark_.empty() ? "\\" : "") + Pick({"(", ")", "|", "+", "?", "{"});
    return Pick({"a",
                 "a",
                 "b",
                 "é",
                 "Ж",
                 " ",
                 ".",
                 R"(\.)",
                 R"(\*)",
                 "-",
                 "[ab]",
                 "[^a]",
                 "[]a-c]",
                 R"([\.])",
                 R"(\w)",
                 R"(\W)",
                 R"(\s)",
                 R"(\S)",
                 "[[:alpha:]]",
                 "[[:upper:]]",
                 "[^[:lower:]]",
                 "[[:punct:][:digit:]]",
                 "[[:space:]]",
                 "[^[:alnum:]]"});
  }

  std::string Repeat() {
    if (random_() % 3 == 0) return "*";
    if (random_() % 2 == 0) return mark_ + Pick({"+", "?"});
    return mark_ + "{" + Pick({"2", "1,", ",2", "1,2"}) + mark_ + "}";
  }

  std::mt19937& random_;
  std::string mark_;  // What makes an operator of `(` and its like.
};

class GrepParity : public testing::Test {
 protected:
  void SetUp() override {
    if (!RunProgram({"grep", "--version"}).out.starts_with("grep (GNU grep) 3.")) {
      GTEST_SKIP() << "GNU grep 3 is not installed";
    }
    files_.Write("prose", kProse);
    files_.Write("short", "bar\nfoo\n");
    files_.Write("empty", "");
    files_.Write("binary", "foo\0foo\nbar\0\nfoo bar\n"sv);
  }

  void ExpectSame(const std::vector<std::string>& arguments, std::string_view input = "",
                  bool unicode = false) const {
    std::vector<std::string> theirs = {"env", "-u", "GREP_COLORS", "LC_ALL=C.UTF-8", "grep"};
    std::vector<std::string> ours = {"grep"};
    if (unicode) ours.emplace_back("--unicode");
    theirs.insert(theirs.end(), arguments.begin(), arguments.end());
    ours.insert(ours.end(), arguments.begin(), arguments.end());
    Outcome expected = RunProgram(theirs, input, files_.path());
    absl::StrReplaceAll({{"grep: ", "nerode: "}}, &expected.err);
    EXPECT_EQ(RunNerode(ours, input, files_.path()), expected) << testing::PrintToString(arguments);
  }

  void ExpectSameForEach(const std::vector<std::string_view>& lines) const {
    for (const std::string_view line : lines) ExpectSame(SplitWords(line), kProse);
  }

  const ScratchDirectory& files() const { return files_; }

 private:
  ScratchDirectory files_;
};

TEST_F(GrepParity, EachFlagWithEachPattern) {
  for (const std::string_view flag : kFlags) {
    for (const std::string_view pattern : kPatterns) {
      ExpectSame({"-E", std::string(flag), std::string(pattern), "prose"});
    }
  }
}

TEST_F(GrepParity, EachPairOfFlags) {
  for (const std::string_view first : kFlags) {
    for (const std::string_view second : kFlags) {
      ExpectSame({std::string(first), std::string(second), "foo", "prose", "missing", "binary",
                  "empty", "short"});
    }
  }
}

TEST_F(GrepParity, RandomCombinations) {
  std::mt19937 random(1);
  for (int round = 0; round < 400; ++round) {
    std::vector<std::string> arguments = {"-E", "prose", "-", "short"};
    for (int i = 0; i < 5; ++i) arguments.emplace_back(kFlags[random() % kFlags.size()]);
    for (size_t i = random() % 2; i < 2; ++i) {
      arguments.emplace_back("-e");
      arguments.emplace_back(kPatterns[random() % kPatterns.size()]);
    }
    ExpectSame(arguments, "one\nfoo\n");
  }
}

TEST_F(GrepParity, RandomPatterns) {
  const std::vector<std::string> pieces = {
      "a", "a", "b", "A", "é", "É", "ж", "Ж", "中", "1", "٣", "_",  " ",  " ",  "\t", ".",
      "*", "-", "(", ")", "|", "+", "?", "{", "\\", "«", "€", "\n", "\n", "\n", "\n"};
  const std::vector<std::string> flags = {
      "-i", "-v", "-x", "-c", "-o", "-o", "-n", "-b", "-1", "-m3", "--color=always"};
  std::mt19937 random(4);
  for (int round = 0; round < 1000; ++round) {
    const bool basic = round % 2 == 0;
    std::vector<std::string> arguments = {basic ? "-G" : "-sE"};  // -s holds back hints.
    for (size_t i = random() % 4; i > 0; --i) arguments.push_back(flags[random() % flags.size()]);
    for (size_t i = 1 + (random() % 4 / 3); i > 0; --i) {
      arguments.push_back("--regexp=" + PatternMaker(random, basic).Make());
    }
    std::string text;
    for (int i = 0; i < 150; ++i) text += pieces[random() % pieces.size()];
    ExpectSame(arguments, text, /*unicode=*/!basic);
  }
}

TEST_F(GrepParity, WhatIsAnOperatorInBasicSyntaxDependsOnItsPlace) {
  for (const char* pattern :
       {"*a",         "^*a",        R"(\(*a\))", R"(x\|*a)", R"(\+a)",    R"(\{1\}a)", "a^b",
        "a$b",        "^^a",        "b$$",       "a**b",     R"(\(^a\))", R"(\(b$\))", R"(b$\|^a)",
        R"(a\{,\}b)", R"(a\{01\})", R"(\`a)",    R"(b\')",   R"(\(\)a)",  "a{1}",      "(a|b)+"}) {
    ExpectSame({"-Gno", pattern}, "*a\n+a\n{1}a\naab\na^b\na$b\n^a b$\na{1}\n(a|b)+\n");
  }
}

TEST_F(GrepParity, NamedClassesBeyondAscii) {
  std::string text;
  for (const char* character :
       {"a",      "Z",      "7",      "_", "~", " ",      "\t", "\v",     "\x7F", "\u0085",
        "\u00A0", "ª",      "²",      "ß", "É", "×",      "ǅ",  "\u0301", "ж",    "٣",
        "\u2003", "\u200B", "\u2028", "€", "Ⅷ", "\u3000", "中", "\uE000", "😀",   "\u0378"}) {
    absl::StrAppend(&text, character, "\n");
  }
  for (const char* name : {"alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print",
                           "punct", "space", "upper", "xdigit"}) {
    ExpectSame({"-Gan", absl::StrCat("[[:", name, ":]]")}, text);
  }
}

TEST_F(GrepParity, ContextByNumberAndItsSeparators) {
  ExpectSameForEach({"-1 bar", "-n2 two", "-10 -n six", "-1 -2 two", "-1n2 two", "-3 -A1 two",
                     "-0 bar", "-1 --group-separator=:: bar", "-1 --group-separator= bar",
                     "-1 --no-group-separator bar",
                     "-0 --color=always --group-separator=x bar prose short", "--cou --inv bar"});
}

TEST_F(GrepParity, WaysToSpellOptions) {
  ExpectSameForEach({"-inw foo",
                     "-vcm3 foo",
                     "-nA 1 -m 1 foo",
                     "foo prose -n",
                     "-e -bar",
                     "-- -bar",
                     "-nefoo",
                     "--regexp=foo --count",
                     "--regexp= --count",
                     "-A0 -C2 foo",
                     "--max-count 1 --line-number foo",
                     "-i --no-ignore-case FOO",
                     "--color foo",
                     "--colour=never foo",
                     "-H --label=pipe foo",
                     "foo - -",
                     "-F [a,b]",
                     "-F ++",
                     "--binary-files=text foo binary",
                     "--line-buffered foo",
                     "explain"});
}

TEST_F(GrepParity, SeveralPatterns) {
  files().Write("patterns", "foo\nfoobar\na.b\n");
  files().Write("blank", "absent\n\n");
  ExpectSameForEach({"-o -f patterns", "-oF -f patterns", "-owF -f patterns", "-xF -f patterns",
                     "-f patterns -e two", "-sf blank", "-f empty", "-cf empty", "-vf empty",
                     "-Lf empty", "-sf - short", "one\ntwo", "-o -e fo -e foo"});
}

TEST_F(GrepParity, EscapesOfExtendedPatterns) {
  ExpectSameForEach({R"(-oE \w+)", R"(-oE \<foo\>)", R"(-E \bbar\b)", R"(-E \s\S+$)", R"(-E a\.b)",
                     R"(-oE [\.]b)", "-oE o+?"});
  for (const char* pattern : {R"(a+?b\w)", R"([\.]\w)", R"([\]\w)", R"([^\<\>]+)", R"(\<.)",
                              R"(.\>)", "a{,2}b", "a{02}", "ba{,}"}) {
    ExpectSame({"-noE", pattern}, "bc aaab\n\\x .y\n<abc> baa\n\u00E9t\u00E9 a{,2}b\n");
  }
}

TEST_F(GrepParity, TheValueOfAnOptionIsNoOption) {
  for (const char* flag : {"-e", "-ne", "--regexp"}) {
    ExpectSame({flag, "--include="}, "a --include=b\n");
  }
}

TEST_F(GrepParity, AContextLongerThanManyReads) {
  std::string text;
  for (int i = 0; i < 400'000; ++i) absl::StrAppend(&text, i, "\n");
  for (const char* lines : {"-B30000", "-B90000", "-B1000000"}) {
    ExpectSame({"-nE", lines, "^(1|24|35)0001$"}, text);
  }
}

TEST_F(GrepParity, AListBeyondTheDefaultLimits) {
  std::mt19937_64 random(1);
  std::string hashes;
  for (int i = 0; i < 60'000; ++i) {
    absl::StrAppend(&hashes, random(), random(), random(), random(), "\n");
  }
  files().Write("hashes", hashes);
  ExpectSame({"-Ff", "hashes"}, "none\n" + hashes.substr(0, 200));
}

TEST_F(GrepParity, WholeWordsTryShorterAndLaterMatches) {
  for (const char* pattern : {"a-b|a", "a.*b", "-", "b", "a*", "a \u00E9?"}) {
    ExpectSame({"-nbowE", "-e", pattern}, "a-bc\na b a bc\n-- a-\nab bb b\n\na \u00E9\u00E9\n");
  }
}

TEST_F(GrepParity, WholeWordsInRandomLines) {
  constexpr auto kPieces = std::to_array<std::string_view>({"a", "b", "-", " ", "\u00E9", "\n"});
  std::mt19937 random(3);
  std::string text;
  for (int i = 0; i < 2000; ++i) text += kPieces[random() % kPieces.size()];
  for (const char* pattern : {"a", "a\nab\nb-", "a.*b", "^a|b$"}) {
    ExpectSame({"-nbowE", "-e", pattern}, text);
  }
  // With -o, GNU grep misses some of these after the first of a line.
  for (const char* pattern : {"[ab-]+", "(a|b)( a)*", "-+ ?"}) {
    ExpectSame({"-nwE", "-e", pattern}, text);
  }
}

TEST_F(GrepParity, Directories) {
  for (const char* name : {"a.c", "b.h", "sub/c.c", "sub/deep/d.txt", "skip/e.c", ".hidden"}) {
    files().Write(std::string("tree/") + name, "foo\nbar\n");
  }
  std::filesystem::create_symlink("../short", files().path() / "tree/link");
  std::filesystem::create_directory_symlink("sub", files().path() / "tree/folder");
  files().Write("globs", "*.h  \n\n[ac].*\n");
  ExpectSameForEach({"-d skip foo tree short", "-d recurse foo tree", "-r -d read foo tree",
                     "-R -d recurse foo tree", "-D skip -c foo /dev/null short",
                     "-D read -c foo /dev/null", "-D skip foo", "-r --exclude-from=globs foo tree",
                     "-r --include=[!a].[ch] foo", "-r --include=[a foo", "-r --include=\\a.c foo",
                     "--include=t*c foo tree/a.c"});
  ExpectSameForEach({"-r foo",
                     "-r foo .",
                     "-r foo tree",
                     "-r foo tree/",
                     "-R foo tree",
                     "-rh foo tree",
                     "-r foo short",
                     "-r foo tree/folder",
                     "-rc foo tree short",
                     "-rL bar",
                     "-rA1 foo tree",
                     "foo tree short",
                     "-c foo tree",
                     "-s foo tree",
                     "-r --include=*.c foo",
                     "-r --exclude=*.c foo",
                     "-r --include=*.c --exclude=a* foo",
                     "-r --exclude=*.c --include=a* foo",
                     "-r --exclude-dir=s* foo",
                     "-r --exclude-dir=deep/ foo",
                     "-r --exclude-dir=tree foo tree",
                     "--exclude=a.c foo tree/a.c tree/b.h",
                     "--include=*.h foo tree/a.c tree/b.h"});
}

TEST_F(GrepParity, FilesOfManyBlocks) {
  std::mt19937 random(2);
  std::string text;
  for (int line = 0; line < 12'000; ++line) {
    const size_t length = line == 5'000 ? 300'000 : random() % 80;
    absl::StrAppend(&text, std::string(length, 'x'), " ", random() % 1000, "\n");
  }
  files().Write("long", text);
  ExpectSameForEach({"-nb 77 long", "-nC3 77 long", "-nB2000 777 long", "-nA2000 777 long",
                     "-vnC1 [0-8] long", "-cv 7 long", "-m150 -nA2 77 long", "-now 7. long",
                     "-c 7[^y]*8 long", "-nC1 7$ long long long"});
}

TEST_F(GrepParity, ManyFilesKeepTheirOrder) {
  for (int i = 0; i < 300; ++i) {
    files().Write(absl::StrCat("many/", i % 7, "/", i),
                  std::string(i % 50 == 0 ? 500'000 : 0, '\n') + "foo\nbar\n");
  }
  ExpectSameForEach({"-rnC1 foo many", "-rl foo many", "-rq foo many"});
  EXPECT_EQ(RunNerode({"grep", "-rnj8", "^"}, "", files().path()),
            RunNerode({"grep", "-rnj1", "^"}, "", files().path()));
}

}  // namespace
}  // namespace nerode::cli
