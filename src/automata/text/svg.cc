// Renders state diagrams by running Graphviz.

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

#include "nerode/automata_text.h"

extern char** environ;

namespace nerode {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
// Files, unlike pipes, need no care about who waits for whom.
using TemporaryFile = std::unique_ptr<std::FILE, CloseFile>;

std::string Contents(std::FILE* file) {
  std::string text;
  if (std::fseek(file, 0, SEEK_SET) != 0) return text;
  std::array<char, 4096> buffer = {};
  while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    text.append(buffer.data(), count);
  }
  return text;
}

// Runs `dot -Tsvg` with the three files as its standard streams.
absl::Status RunDot(std::FILE* in, std::FILE* out, std::FILE* errors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors), STDERR_FILENO);
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> arguments = {program.data(), format.data(), nullptr};
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  while (error == 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  // POSIX lets the failure show only in the child's exit status, as it does under QEMU.
  constexpr int kCouldNotStart = 127;
  if (error != 0 ||
      (WIFEXITED(status) && WEXITSTATUS(status) == kCouldNotStart && Contents(errors).empty())) {
    return absl::FailedPreconditionError("SVG needs Graphviz's `dot`, which could not be started");
  }
  // A program that ignores SIGCHLD gets no status, so the picture must be there too.
  if (WIFEXITED(status) && WEXITSTATUS(status) == 0 && !Contents(out).empty())
    return absl::OkStatus();
  return absl::InternalError("Graphviz's `dot` failed: " + Contents(errors));
}

}  // namespace

absl::StatusOr<std::string> ToSvg(const Nfa& nfa) {
  // Beyond this, the layout can take minutes.
  constexpr size_t kMostParts = 400;
  size_t parts = nfa.StateCount();
  for (uint32_t state = 0; state < nfa.StateCount() && parts <= kMostParts; ++state) {
    parts += nfa.TransitionsFrom(State{state}).size();
  }
  if (parts > kMostParts) {
    return absl::ResourceExhaustedError(
        "more than " + std::to_string(kMostParts) +
        " states and arrows are too many to draw; write DOT instead");
  }
  const TemporaryFile in(std::tmpfile());
  const TemporaryFile out(std::tmpfile());
  const TemporaryFile errors(std::tmpfile());
  const std::string dot = ToDot(nfa);
  if (!in || !out || !errors || std::fwrite(dot.data(), 1, dot.size(), in.get()) < dot.size() ||
      std::fseek(in.get(), 0, SEEK_SET) != 0) {
    return absl::UnavailableError("cannot write a temporary file for Graphviz");
  }
  if (absl::Status status = RunDot(in.get(), out.get(), errors.get()); !status.ok()) return status;
  return Contents(out.get());
}

}  // namespace nerode
