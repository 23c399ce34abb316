// Walks depth first. A directory's listing tells the kinds of its entries and whether it has rules
// of its own, so that no file is looked at, nor looked for, before it is wanted.

#include "cli/walk/file_walk.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "cli/file.h"
#include "cli/system_calls.h"
#include "cli/walk/file_choice.h"
#include "cli/walk/ignore_scope.h"

namespace nerode::cli {
namespace {

struct DirectoryCloser {
  void operator()(DIR* directory) const { closedir(directory); }
};

std::unique_ptr<DIR, DirectoryCloser> OpenDirectory(const std::string& path) {
  const int descriptor = OpenPath(path, O_RDONLY | O_DIRECTORY);
  if (descriptor < 0) return nullptr;
  std::unique_ptr<DIR, DirectoryCloser> stream(fdopendir(descriptor));
  if (stream == nullptr) close(descriptor);
  return stream;
}

Target Failure(const std::string& path) {
  absl::Status status = SystemError(path);
  return {.path = path, .status = std::move(status)};
}

}  // namespace

FileWalk::Kind FileWalk::KindOf(mode_t mode) {
  if (S_ISREG(mode)) return Kind::kFile;
  if (S_ISDIR(mode)) return Kind::kDirectory;
  if (S_ISLNK(mode)) return Kind::kLink;
  return mode == 0 ? Kind::kUnknown : Kind::kStream;
}

std::optional<Target> FileWalk::Next() {
  std::optional<Target> target;
  while (!target) {
    if (!errors_.empty()) {
      target = {.status = errors_.front()};
      errors_.erase(errors_.begin());
    } else if (!open_.empty() && open_.back().entries.empty()) {
      open_.pop_back();
    } else if (!open_.empty()) {
      const Entry entry = std::move(open_.back().entries.back());
      open_.back().entries.pop_back();
      target = VisitEntry(open_.back(), entry);
    } else if (next_operand_ < choice_.paths.size()) {
      target = VisitOperand(choice_.paths[next_operand_++]);
    } else if (next_operand_++ == 0) {
      target = choice_.Recurses() ? EnterOperand(".", "")
                                  : VisitOperand(std::string(kStandardInputPath));
    } else {
      break;
    }
  }
  return target;
}

std::optional<Target> FileWalk::VisitOperand(const std::string& path) {
  Target target = {.path = path, .one_of_many = choice_.paths.size() > 1, .is_stream = true};
  if (path == kStandardInputPath) return target;
  const std::optional<struct stat> facts = StatPath(path);
  if (!facts) return Failure(path);
  const Kind kind = KindOf(facts->st_mode);
  target.is_stream = kind == Kind::kStream;
  if (target.is_stream && choice_.devices == Devices::kNone) return std::nullopt;
  if (kind != Kind::kDirectory)
    return choice_.WantsFile(path) ? std::optional(target) : std::nullopt;
  if (choice_.directories == Directories::kSkip || !choice_.WantsDirectory(path))
    return std::nullopt;
  if (!choice_.Recurses()) return target;
  return EnterOperand(path, path.substr(0, path.find_last_not_of('/') + 1) + '/');
}

std::optional<Target> FileWalk::VisitEntry(const Directory& parent, const Entry& entry) {
  std::string path = parent.prefix + entry.name;
  Kind kind = entry.kind;
  std::optional<Target> failure;
  if (kind == Kind::kUnknown || (kind == Kind::kLink && choice_.follows_links)) {
    const std::optional<struct stat> facts =
        StatPath(path, choice_.follows_links ? Links::kFollow : Links::kKeep);
    if (!facts) failure = Failure(path);
    kind = facts ? KindOf(facts->st_mode) : Kind::kFile;
  }
  const bool is_directory = kind == Kind::kDirectory;
  if (kind == Kind::kLink || (kind == Kind::kStream && choice_.devices != Devices::kAll) ||
      !choice_.WantsEntry(path, is_directory) ||
      (choice_.honours_gitignore && !parent.ignores.Admits(entry.name, is_directory, errors_))) {
    return std::nullopt;
  }
  if (failure) return failure;
  if (is_directory) {
    return Enter(path, {path + '/', choice_.honours_gitignore ? parent.ignores.Within(entry.name)
                                                              : IgnoreScope()});
  }
  if (path == kStandardInputPath) path.insert(0, "./");
  return Target{.path = std::move(path), .one_of_many = true, .is_stream = kind == Kind::kStream};
}

std::optional<Target> FileWalk::EnterOperand(const std::string& path, std::string prefix) {
  return Enter(path,
               {std::move(prefix),
                choice_.honours_gitignore ? IgnoreScope::Above(path, errors_) : IgnoreScope()});
}

std::optional<Target> FileWalk::Enter(const std::string& path, Directory directory) {
  const auto stream = OpenDirectory(path);
  struct stat facts = {};
  if (stream == nullptr || fstat(dirfd(stream.get()), &facts) != 0) return Failure(path);
  directory.identity = {facts.st_dev, facts.st_ino};
  if (std::ranges::find(open_, directory.identity, &Directory::identity) != open_.end()) {
    return Target{path, absl::FailedPreconditionError(path + ": recursive directory loop")};
  }
  while (true) {
    errno = 0;
    const dirent* const entry = readdir(stream.get());
    if (entry == nullptr && errno == EINTR) continue;
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    directory.entries.push_back({std::string(name), KindOf(DTTOIF(entry->d_type))});
  }
  if (errno != 0) return Failure(path);
  if (choice_.honours_gitignore) ReadIgnoreRules(directory);
  std::ranges::reverse(directory.entries);
  open_.push_back(std::move(directory));
  return std::nullopt;
}

void FileWalk::ReadIgnoreRules(Directory& directory) {
  const auto has = [&](std::string_view name) {
    return std::ranges::find(directory.entries, name, &Entry::name) != directory.entries.end();
  };
  if (has(".git")) directory.ignores.ReadRepository(directory.prefix, errors_);
  if (has(".gitignore")) directory.ignores.ReadIgnoreFile(directory.prefix, errors_);
}

}  // namespace nerode::cli
