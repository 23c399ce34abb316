// Decides which entries of one directory git would ignore.

#ifndef NERODE_CLI_WALK_IGNORE_SCOPE_H_
#define NERODE_CLI_WALK_IGNORE_SCOPE_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "cli/walk/git_repository.h"
#include "cli/walk/path_rules.h"

namespace nerode::cli {

// Cheap to copy. A method that reads files adds its failures to `errors`, and does without them.
class IgnoreScope {
 public:
  using Errors = std::vector<absl::Status>;

  // The rules that reach `directory` from those above it in its repository, if it is in one.
  static IgnoreScope Above(const std::string& directory, Errors& errors);

  // Each takes in what the scope's directory holds. `prefix` is that of the paths in it.
  void ReadRepository(const std::string& prefix, Errors& errors);
  void ReadIgnoreFile(const std::string& prefix, Errors& errors);

  // Whether an entry is one to search or to enter: the rules do not ignore it, or it is tracked.
  bool Admits(std::string_view name, bool is_directory, Errors& errors) const;

  // The scope that a subdirectory inherits.
  IgnoreScope Within(std::string_view name) const;

 private:
  struct Layer {
    PathRules rules;
    size_t base;  // The length of the `path_` of the directory that the rules are for.
    std::shared_ptr<const Layer> weaker;
  };

  void AddLayer(const std::string& file, Errors& errors);
  bool Ignores(std::string_view path, bool is_directory) const;

  std::shared_ptr<GitRepository> repository_;
  std::shared_ptr<const Layer> layers_;
  std::string path_;      // From the root of the repository or the walk. Empty, or ends in `/`.
  bool ignored_ = false;  // The directory is entered only for what is tracked.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_WALK_IGNORE_SCOPE_H_
