// What a git repository says of the files in its working tree, apart from .gitignore.

#ifndef NERODE_CLI_WALK_GIT_REPOSITORY_H_
#define NERODE_CLI_WALK_GIT_REPOSITORY_H_

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"

namespace nerode::cli {

class GitRepository {
 public:
  // Returns the repository whose `.git` is in the directory `root`, which is empty or ends in `/`.
  static std::optional<GitRepository> Open(const std::string& root);

  // The paths of core.excludesFile and info/exclude, the weaker first. They need not exist.
  const std::vector<std::string>& exclude_files() const { return exclude_files_; }

  // Whether `path`, from the root, is tracked or holds something that is. The index is read on the
  // first call; if that fails, `errors` gets the cause.
  bool Tracks(const std::string& path, std::vector<absl::Status>& errors);

 private:
  GitRepository() = default;

  std::vector<std::string> exclude_files_;
  std::string index_file_;
  size_t hash_size_ = 0;
  std::optional<std::vector<std::string>> tracked_;
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_GIT_REPOSITORY_H_
