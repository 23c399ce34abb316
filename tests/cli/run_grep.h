// Shorthand for the tests of `nerode grep`.

#ifndef NERODE_TESTS_CLI_RUN_GREP_H_
#define NERODE_TESTS_CLI_RUN_GREP_H_

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/run_program.h"

namespace nerode::cli {

inline Outcome Grep(std::vector<std::string> arguments, std::string_view input = "") {
  arguments.insert(arguments.begin(), "grep");
  return RunNerode(std::move(arguments), input);
}

// Runs a shell script in `directory`, with the program's path as $0.
inline Outcome Script(const std::string& script, const ScratchDirectory& directory = {}) {
  return RunProgram({"timeout", "120", "sh", "-c", script, NerodePath()}, "", directory.path());
}

inline Outcome Found(std::string_view out) { return {0, std::string(out), ""}; }
inline Outcome NotFound() { return {1, "", ""}; }

}  // namespace nerode::cli

#endif  // NERODE_TESTS_CLI_RUN_GREP_H_
