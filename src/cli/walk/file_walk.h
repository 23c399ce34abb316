// Lists the files that a FileChoice asks for, in GNU grep's order.
//
//   FileWalk walk(choice);
//   while (const std::optional<Target> target = walk.Next()) Use(*target);

#ifndef NERODE_CLI_WALK_FILE_WALK_H_
#define NERODE_CLI_WALK_FILE_WALK_H_

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "cli/walk/file_choice.h"
#include "cli/walk/ignore_scope.h"

namespace nerode::cli {

struct Target {
  std::string path;
  absl::Status status;       // What stopped the walk here, if anything.
  bool one_of_many = false;  // It is one of several operands, or lies in a directory.
  bool is_stream = false;    // Reading it may wait, or take input from another reader.
};

// Directories are read as they are reached. `choice` must outlive the walk.
class FileWalk {
 public:
  explicit FileWalk(const FileChoice& choice) : choice_(choice) {}

  std::optional<Target> Next();

 private:
  enum class Kind : uint8_t { kFile, kDirectory, kLink, kStream, kUnknown };

  struct Entry {
    std::string name;
    Kind kind;
  };

  struct Directory {
    std::string prefix;  // Of the paths in it.
    IgnoreScope ignores;
    std::pair<dev_t, ino_t> identity;
    std::vector<Entry> entries;  // Those still to visit, last first.
  };

  static Kind KindOf(mode_t mode);

  std::optional<Target> VisitOperand(const std::string& path);
  std::optional<Target> VisitEntry(const Directory& parent, const Entry& entry);
  // These return a target only for an error.
  std::optional<Target> EnterOperand(const std::string& path, std::string prefix);
  std::optional<Target> Enter(const std::string& path, Directory directory);
  void ReadIgnoreRules(Directory& directory);

  const FileChoice& choice_;
  size_t next_operand_ = 0;
  std::vector<Directory> open_;  // Outermost first.
  IgnoreScope::Errors errors_;   // Those not yet given as targets.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_FILE_WALK_H_
