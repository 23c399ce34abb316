// Tests which files `nerode grep` reads. Ignore rules are compared with git's.

#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "cli/run_grep.h"
#include "cli/run_program.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace nerode::cli {
namespace {

using ::testing::FieldsAre;
using ::testing::HasSubstr;

class GrepWalk : public testing::Test {
 protected:
  void SetUp() override {
    for (const char* name :
         {"a.c", "b.py", ".env", "Makefile", "src/c.c", "src/d.h", "src/x/e.c", ".dot/f.c"}) {
      files_.Write(name, "text\n");
    }
  }

  // The output of `nerode grep ARGUMENTS`, sorted and on one line.
  std::string List(const std::string& arguments) const {
    const Outcome outcome =
        Script(R"("$0" grep )" + arguments + " | LC_ALL=C sort | xargs", files_);
    return outcome.err + outcome.out.substr(0, outcome.out.size() - 1);
  }

  const ScratchDirectory& files() const { return files_; }

 private:
  ScratchDirectory files_;
};

TEST_F(GrepWalk, FilesListsWhatWouldBeSearched) {
  EXPECT_EQ(List("--files"), ".dot/f.c .env Makefile a.c b.py src/c.c src/d.h src/x/e.c");
  EXPECT_EQ(List("src/x a.c --files"), "a.c src/x/e.c");
  EXPECT_EQ(Script(R"("$0" grep --files -Z a.c)", files()), Found(std::string_view("a.c\0", 4)));
  EXPECT_EQ(Script(R"("$0" grep --files -t rust)", files()), NotFound());
  EXPECT_THAT(Script(R"("$0" grep --files a.c missing)", files()),
              FieldsAre(2, "a.c\n", HasSubstr("missing: No such")));
  EXPECT_THAT(Grep({"--files", "-e", "a"}), FieldsAre(2, "", HasSubstr("takes no pattern")));
}

TEST_F(GrepWalk, HiddenFilesAreSkippedUnlessNamed) {
  EXPECT_EQ(List("-l --no-hidden text"), "Makefile a.c b.py src/c.c src/d.h src/x/e.c");
  EXPECT_EQ(List("-l --no-hidden text .env .dot"), ".dot/f.c .env");
  EXPECT_EQ(List("--files --no-hidden --hidden"), List("--files"));
}

TEST_F(GrepWalk, GlobsSeeThePath) {
  EXPECT_EQ(List("-l -g '*.c' text"), ".dot/f.c a.c src/c.c src/x/e.c");
  EXPECT_EQ(List("--files -g 'src/*.c'"), "src/c.c");
  EXPECT_EQ(List("--files -g './src/**/*.c' ."), "./src/c.c ./src/x/e.c");
  EXPECT_EQ(List("--files -g '/*.{c,py}'"), "a.c b.py");
  EXPECT_EQ(List("--files -g '{a.c,**/x/**}'"), "a.c src/x/e.c");
  EXPECT_EQ(List("--files -g '!src/' -g '!.*'"), "Makefile a.c b.py");
  EXPECT_EQ(List("--files -g 'src/**' -g '!*.c' -g e.c"), "src/d.h src/x/e.c");
  EXPECT_THAT(Grep({"-g", "*.{c", "a"}), FieldsAre(2, "", HasSubstr("`{` is not closed")));
  EXPECT_THAT(Grep({"-g", "[z-a]", "a"}), FieldsAre(2, "", HasSubstr("reversed range")));
}

TEST_F(GrepWalk, TypesChooseByName) {
  EXPECT_EQ(List("-l -t py -t make text"), "Makefile b.py");
  EXPECT_EQ(List("--files --type-not c"), ".env Makefile b.py");
  EXPECT_EQ(List("--files -tc --type-not cpp src"), "src/c.c src/x/e.c");
  EXPECT_THAT(Grep({"-t", "cobol", "a"}), FieldsAre(2, "", HasSubstr("--type-list")));
  EXPECT_THAT(Grep({"--type-list"}), FieldsAre(0, HasSubstr("\nrust: *.rs\n"), ""));
}

TEST_F(GrepWalk, IgnoreFilesCountOnlyWhenAskedFor) {
  files().Write(".gitignore", "src\n.*\n");
  EXPECT_EQ(List("-l --gitignore text"), "Makefile a.c b.py");
  EXPECT_EQ(List("-l --gitignore text src/x"), "src/x/e.c");
  EXPECT_EQ(List("-rl text"), ".dot/f.c .env Makefile a.c b.py src/c.c src/d.h src/x/e.c");
}

TEST_F(GrepWalk, DevicesInDirectoriesAreReadIfAskedFor) {
  EXPECT_EQ(Script(R"(mkfifo p; echo piped >p & "$0" grep -rD read piped)", files()),
            Found("p:piped\n"));
}

class GitParity : public testing::Test {
 protected:
  void SetUp() override {
    if (RunProgram({"git", "--version"}).status != 0) GTEST_SKIP() << "git is not installed";
  }

  // Runs `script` in the folder `tree`, apart from any repository and settings of the user's.
  static Outcome InTree(const ScratchDirectory& files, const std::string& script) {
    return Script(R"(unset XDG_CONFIG_HOME $(env | grep -o '^GIT_[A-Z_]*'); mkdir -p tree
                     export HOME=$PWD GIT_CONFIG_SYSTEM=/dev/null LC_ALL=C; cd tree; )" +
                      script,
                  files);
  }

  // `prepare` makes the repository, and may change to a folder in it.
  static void ExpectSame(const ScratchDirectory& files, const std::string& prepare) {
    const Outcome outcome = InTree(files, "{ " + prepare + R"(; } >/dev/null || exit
        git ls-files -coz --exclude-standard | sort -z >~/theirs
        "$0" grep --files --gitignore -Z | sort -z >~/ours)");
    EXPECT_EQ(outcome, Found("")) << prepare;
    EXPECT_NE(files.Read("theirs"), "") << prepare;
    EXPECT_EQ(files.Read("ours"), files.Read("theirs"))
        << prepare << "\n"
        << InTree(files, "grep -r '' --include=.gitignore").out;
  }
};

TEST_F(GitParity, RandomRulesOnRandomTrees) {
  constexpr auto kFolders = std::to_array<std::string_view>({"", "", "a/", "b/", "ab/", "é/"});
  constexpr auto kNames = std::to_array<std::string_view>(
      {"c", "a.c", "b.o", ".a", "é.c", "#c", "!c", "c ", "[c", "*", "A.C"});
  constexpr auto kPieces = std::to_array<std::string_view>(
      {"a",   "b",   "c",     "ab",           "*",  "*",   "**",    "*.c", "*.[co]", "?",
       "??",  "?.c", "[!a]*", "[a-b]",        "é",  "a*",  "\\#c",  "#c",  "\\!c",   "c\\ ",
       "c  ", "[c",  "\\*",   "[[:upper:]]*", ".*", "***", "{a,b}", "*b*", "[]a]",   "c\\"});
  std::mt19937 random(1);
  const auto pick = [&](const auto& items) { return std::string(items[random() % items.size()]); };
  const auto sometimes = [&](size_t odds, const std::string& text) {
    return random() % odds == 0 ? text : "";
  };
  for (int round = 0; round < 150; ++round) {
    const ScratchDirectory files;
    for (int i = 0; i < 40; ++i) {
      std::string path = "tree/";
      for (int depth = 0; depth < 3; ++depth) path += pick(kFolders);
      files.Write(path + pick(kNames), "");
    }
    for (const std::string folder : {"", "a/", "a/b/", "é/"}) {
      std::string rules;
      for (size_t count = random() % 6; count > 0; --count) {
        rules += sometimes(3, "!");
        rules += sometimes(4, "/");
        for (size_t depth = random() % 5 / 2; depth > 0; --depth) rules += pick(kPieces) + "/";
        rules += pick(kPieces);
        rules += sometimes(4, "/");
        rules += sometimes(9, "\r") + "\n";
      }
      files.Write("tree/" + folder + ".gitignore", rules);
    }
    ExpectSame(files, "git init -q; git add -f .gitignore");
  }
}

TEST_F(GitParity, EverySourceOfRules) {
  const std::string start = "git init -q; mkdir -p d/e; touch k x y d/k d/x d/y d/e/x; ";
  for (const char* rest : {
           "echo x >.git/info/exclude; echo '!x' >d/.gitignore",
           "mkdir -p ~/.config/git; printf 'x\\ny' >~/.config/git/ignore; echo '!y' "
           ">.git/info/exclude",
           "echo x >~/'my #1'; git config --global core.excludesFile '~/my #1'",
           "echo x >~/i; git config -f ~/more core.excludesFile ~/i; git config --global "
           "include.path more",
           "echo x >~/i; echo y >j; git config --global core.excludesFile ~/i; git config "
           "core.excludesFile j",
           R"(printf '\357\273\277x\r\ny' >.gitignore)",
           "printf 'd/x\\n/y\\ne/' >.gitignore; cd d",
           R"(echo x >.git/info/exclude; git add k; git -c user.name=a -c user.email=a commit -qm a
              git worktree add -q ../other; cd ../other; touch x y)",
       }) {
    ExpectSame(ScratchDirectory(), start + rest);
  }
}

TEST_F(GitParity, ATrackedFileIsNeverIgnored) {
  for (const char* hash : {"sha1", "sha256"}) {
    for (const char* index : {"true", "git add -fN d/y", "git update-index --index-version 4"}) {
      ExpectSame(ScratchDirectory(), absl::StrCat("git init -q --object-format=", hash, R"sh(
          long=d/$(printf %0200d 0); mkdir -p d/e $long; touch a.o b.o d.o d/x d/y d/e/x d/e/y $long/z
          printf '*.o\nd\n' >.gitignore; echo '!y' >d/e/.gitignore; git add -f a.o d/x d/e/x $long/z
          )sh",
                                                  index));
    }
  }
}

TEST_F(GitParity, AnInnerRepositoryHasItsOwnRules) {
  EXPECT_EQ(InTree({}, R"(git init -q; git init -q inner; echo x >.git/info/exclude; touch x inner/x
                          "$0" grep --files --gitignore)"),
            Found("inner/x\n"));
}

TEST_F(GitParity, ADamagedIndexIsReported) {
  EXPECT_THAT(InTree({}, R"(git init -q; echo x >.git/info/exclude; touch x y; git add y
                            truncate -s 40 .git/index; "$0" grep --files --gitignore)"),
              FieldsAre(2, "y\n", HasSubstr(".git/index: damaged")));
}

}  // namespace
}  // namespace nerode::cli
