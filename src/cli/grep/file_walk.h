// Lists the files to search, in GNU grep's order.

#ifndef NERODE_CLI_GREP_FILE_WALK_H_
#define NERODE_CLI_GREP_FILE_WALK_H_

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

struct Target {
  std::string path;
  absl::Status status;       // What stopped the walk here, if anything.
  bool one_of_many = false;  // It is one of several operands, or lies in a directory.
  bool is_stream = false;    // Reading it may wait, or take input from another reader.
};

// Directories are read as they are reached.
class FileWalk {
 public:
  explicit FileWalk(const Settings& settings);

  std::optional<Target> Next();

 private:
  enum class Kind : uint8_t { kFile, kDirectory, kLink, kStream, kUnknown };

  struct Entry {
    std::string name;
    Kind kind;
  };

  struct Directory {
    std::string prefix;  // Of the paths in it.
    std::pair<dev_t, ino_t> identity;
    std::vector<Entry> entries;  // Those still to visit, last first.
  };

  static Kind KindOf(mode_t mode);

  std::optional<Target> VisitOperand(const std::string& path);
  std::optional<Target> VisitEntry(std::string path, const Entry& entry);
  // Returns a target only for an error.
  std::optional<Target> Enter(const std::string& path, std::string prefix);

  const Settings& settings_;
  size_t next_operand_ = 0;
  std::vector<Directory> open_;  // Outermost first.
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_FILE_WALK_H_
