// Runs the program as a user would.
//
//   const Outcome outcome = RunNerode({"grep", "-c", "b"}, "a\nb\n");
//   EXPECT_EQ(outcome.out, "1\n");

#ifndef NERODE_TESTS_CLI_RUN_PROGRAM_H_
#define NERODE_TESTS_CLI_RUN_PROGRAM_H_

#include <filesystem>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace nerode::cli {

struct Outcome {
  int status = 0;  // As a shell gives it: 127 for a missing program, 128 + N after signal N.
  std::string out;
  std::string err;

  friend bool operator==(const Outcome&, const Outcome&) = default;
  friend std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);
};

// A new directory, which is removed with the object.
class ScratchDirectory {
 public:
  ScratchDirectory();
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  // Writes a file, with the directories above it, and returns its full path.
  std::string Write(const std::string& name, std::string_view bytes) const;
  std::string Read(const std::string& name) const;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// The path of the program under test.
std::string NerodePath();

// Runs `command`, whose first word is looked up in PATH, in `directory` with `input` as stdin.
Outcome RunProgram(std::vector<std::string> command, std::string_view input = "",
                   const std::filesystem::path& directory = ".");

// The same for the program under test.
Outcome RunNerode(std::vector<std::string> arguments, std::string_view input = "",
                  const std::filesystem::path& directory = ".");

}  // namespace nerode::cli

#endif  // NERODE_TESTS_CLI_RUN_PROGRAM_H_
