// A child's three streams are files, so that it never waits for the test.

#include "cli/run_program.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ios>
#include <ostream>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "gtest/gtest.h"

namespace nerode::cli {
namespace {

constexpr int kCannotRun = 127;
constexpr int kSignalBase = 128;

bool Redirect(int stream, const std::string& path, int mode) {
  return dup2(open(path.c_str(), mode | O_CLOEXEC), stream) == stream;
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "status " << outcome.status << ", stdout " << testing::PrintToString(outcome.out)
                << ", stderr " << testing::PrintToString(outcome.err);
}

ScratchDirectory::ScratchDirectory() {
  std::string name = std::filesystem::temp_directory_path() / "nerode-test-XXXXXX";
  EXPECT_NE(mkdtemp(name.data()), nullptr);
  path_ = name;
}

ScratchDirectory::~ScratchDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string ScratchDirectory::Write(const std::string& name, std::string_view bytes) const {
  const std::filesystem::path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  EXPECT_TRUE(std::ofstream(file, std::ios::binary) << bytes << std::flush);
  return file;
}

std::string ScratchDirectory::Read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(path_ / name, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

std::string NerodePath() { return NERODE_PROGRAM; }

Outcome RunProgram(std::vector<std::string> command, std::string_view input,
                   const std::filesystem::path& directory) {
  const ScratchDirectory streams;
  const std::string in = streams.Write("in", input);
  const std::string out = streams.Write("out", "");
  const std::string err = streams.Write("err", "");
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  const pid_t child = fork();
  if (child == 0) {
    if (Redirect(STDIN_FILENO, in, O_RDONLY) && Redirect(STDOUT_FILENO, out, O_WRONLY) &&
        Redirect(STDERR_FILENO, err, O_WRONLY) && chdir(directory.c_str()) == 0) {
      execvp(words.front(), words.data());
    }
    _exit(kCannotRun);
  }
  int ending = 0;
  EXPECT_TRUE(child > 0 && waitpid(child, &ending, 0) == child);
  const int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : kSignalBase + WTERMSIG(ending);
  return {status, streams.Read("out"), streams.Read("err")};
}

Outcome RunNerode(std::vector<std::string> arguments, std::string_view input,
                  const std::filesystem::path& directory) {
  arguments.insert(arguments.begin(), NerodePath());
  return RunProgram(std::move(arguments), input, directory);
}

}  // namespace nerode::cli
