// Walks directories depth first, and applies --include, --exclude and --exclude-dir.

#include "cli/grep/file_walk.h"

#include <dirent.h>
#include <fnmatch.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <memory>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "cli/file.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {
namespace {

struct CloseDirectory {
  void operator()(DIR* directory) const { closedir(directory); }
};

std::string WithoutTrailingSlashes(const std::string& path) {
  return path.substr(0, path.find_last_not_of('/') + 1);
}

// Whether `glob` matches `name`, or the part of it after some slash.
bool GlobMatches(const std::string& glob, const std::string& name) {
  for (size_t from = 0; fnmatch(glob.c_str(), name.c_str() + from, 0) != 0; ++from) {
    from = name.find('/', from);
    if (from == std::string::npos) return false;
  }
  return true;
}

// The last rule that matches decides. If none does, a first rule of --include shuts the file out.
bool WantsFile(const Settings& settings, const std::string& name) {
  for (const NameRule& rule : std::views::reverse(settings.name_rules)) {
    if (GlobMatches(rule.glob, name)) return rule.include;
  }
  return settings.name_rules.empty() || !settings.name_rules.front().include;
}

bool WantsDirectory(const Settings& settings, const std::string& name) {
  return std::ranges::none_of(settings.excluded_directories, [&name](const std::string& glob) {
    return GlobMatches(WithoutTrailingSlashes(glob), name);
  });
}

Target Failure(const std::string& path) { return {.path = path, .status = SystemError(path)}; }

}  // namespace

FileWalk::FileWalk(const Settings& settings) : settings_(settings) {}

FileWalk::Kind FileWalk::KindOf(mode_t mode) {
  if (S_ISREG(mode)) return Kind::kFile;
  if (S_ISDIR(mode)) return Kind::kDirectory;
  if (S_ISLNK(mode)) return Kind::kLink;
  return mode == 0 ? Kind::kUnknown : Kind::kStream;
}

std::optional<Target> FileWalk::Next() {
  std::optional<Target> target;
  while (!target) {
    if (!open_.empty() && open_.back().entries.empty()) {
      open_.pop_back();
    } else if (!open_.empty()) {
      const Entry entry = std::move(open_.back().entries.back());
      open_.back().entries.pop_back();
      target = VisitEntry(open_.back().prefix + entry.name, entry);
    } else if (next_operand_ < settings_.paths.size()) {
      target = VisitOperand(settings_.paths[next_operand_++]);
    } else if (next_operand_++ == 0) {
      target = settings_.recursion == Recursion::kNone
                   ? VisitOperand(std::string(kStandardInputPath))
                   : Enter(".", "");
    } else {
      break;
    }
  }
  return target;
}

std::optional<Target> FileWalk::VisitOperand(const std::string& path) {
  Target target = {.path = path, .one_of_many = settings_.paths.size() > 1, .is_stream = true};
  if (path == kStandardInputPath) return target;
  struct stat facts = {};
  if (stat(path.c_str(), &facts) != 0) return Failure(path);
  const Kind kind = KindOf(facts.st_mode);
  if (!(kind == Kind::kDirectory ? WantsDirectory : WantsFile)(settings_, path)) {
    return std::nullopt;
  }
  if (kind == Kind::kDirectory && settings_.recursion != Recursion::kNone) {
    return Enter(path, WithoutTrailingSlashes(path) + '/');
  }
  target.is_stream = kind == Kind::kStream;
  return target;
}

std::optional<Target> FileWalk::VisitEntry(std::string path, const Entry& entry) {
  const bool follows_links = settings_.recursion == Recursion::kFollowLinks;
  Kind kind = entry.kind;
  if (kind == Kind::kUnknown || (kind == Kind::kLink && follows_links)) {
    struct stat facts = {};
    if ((follows_links ? stat : lstat)(path.c_str(), &facts) != 0) {
      const Target failure = Failure(path);
      return WantsFile(settings_, entry.name) ? std::optional(failure) : std::nullopt;
    }
    kind = KindOf(facts.st_mode);
  }
  if (kind == Kind::kDirectory && WantsDirectory(settings_, entry.name)) {
    return Enter(path, path + '/');
  }
  if (kind != Kind::kFile || !WantsFile(settings_, entry.name)) return std::nullopt;
  if (path == kStandardInputPath) path.insert(0, "./");
  return Target{.path = std::move(path), .one_of_many = true};
}

std::optional<Target> FileWalk::Enter(const std::string& path, std::string prefix) {
  const std::unique_ptr<DIR, CloseDirectory> stream(opendir(path.c_str()));
  struct stat facts = {};
  if (stream == nullptr || fstat(dirfd(stream.get()), &facts) != 0) return Failure(path);
  Directory directory = {.prefix = std::move(prefix), .identity = {facts.st_dev, facts.st_ino}};
  if (std::ranges::find(open_, directory.identity, &Directory::identity) != open_.end()) {
    return Target{path, absl::FailedPreconditionError(path + ": recursive directory loop")};
  }
  while (true) {
    errno = 0;
    const dirent* const entry = readdir(stream.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name == "." || name == "..") continue;
    directory.entries.push_back({std::string(name), KindOf(DTTOIF(entry->d_type))});
  }
  if (errno != 0) return Failure(path);
  std::ranges::reverse(directory.entries);
  open_.push_back(std::move(directory));
  return std::nullopt;
}

}  // namespace nerode::cli::grep
