// Follows gitrepository-layout(5), and as much of git-config(1) as it takes to find two settings.

#include "cli/walk/git_repository.h"

#include <sys/stat.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "cli/system_calls.h"
#include "cli/text_reader.h"
#include "cli/walk/git_index.h"

namespace nerode::cli {
namespace {

// Values by `section.name`, in lower case.
using Config = std::map<std::string, std::string>;

std::string Environment(const char* name, const std::string& otherwise = "") {
  const char* const value = std::getenv(name);
  return value == nullptr || *value == '\0' ? otherwise : value;
}

std::string TextOrNothing(const std::string& path) {
  const std::optional<struct stat> facts = StatPath(path);
  return facts && S_ISREG(facts->st_mode) ? ReadText(path).value_or("") : "";
}

// `directory` is empty or ends in `/`.
std::string Resolve(const std::string& directory, absl::string_view path) {
  const std::string name(absl::StripAsciiWhitespace(path));
  if (name.starts_with("~/")) return Environment("HOME") + name.substr(1);
  return name.starts_with('/') ? name : directory + name;
}

std::string Unquoted(absl::string_view text) {
  std::string value;
  bool quoted = false;
  for (size_t at = 0; at < text.size() && (quoted || (text[at] != '#' && text[at] != ';')); ++at) {
    if (text[at] == '"') {
      quoted = !quoted;
    } else {
      value += text[at] == '\\' && at + 1 < text.size() ? text[++at] : text[at];
    }
  }
  return std::string(absl::StripAsciiWhitespace(value));
}

// NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it.
void ReadConfig(const std::string& path, Config& config, int depth = 0) {
  constexpr int kMaxDepth = 3;
  const std::string text = TextOrNothing(path);
  std::string section;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    line = absl::StripAsciiWhitespace(line);
    if (const size_t close = line.find(']'); close != line.npos && line.front() == '[') {
      section = absl::AsciiStrToLower(line.substr(1, close - 1));
      line.remove_prefix(close + 1);
    }
    const size_t equals = line.find('=');
    if (equals == line.npos) continue;
    const std::string key =
        section + '.' + absl::AsciiStrToLower(absl::StripAsciiWhitespace(line.substr(0, equals)));
    const std::string value = config[key] = Unquoted(line.substr(equals + 1));
    if (key == "include.path" && depth < kMaxDepth) {
      ReadConfig(Resolve(path.substr(0, path.rfind('/') + 1), value), config, depth + 1);
    }
  }
}

Config UserConfig() {
  const std::string home = Environment("HOME");
  const std::string folder = Environment("XDG_CONFIG_HOME", home + "/.config") + "/git/";
  Config config = {{"core.excludesfile", folder + "ignore"}};
  ReadConfig(Environment("GIT_CONFIG_SYSTEM", "/etc/gitconfig"), config);
  const std::string global = Environment("GIT_CONFIG_GLOBAL");
  if (global.empty()) ReadConfig(folder + "config", config);
  ReadConfig(global.empty() ? home + "/.gitconfig" : global, config);
  return config;
}

}  // namespace

std::optional<GitRepository> GitRepository::Open(const std::string& root) {
  // In a submodule or a further working tree, `.git` is a file that names the directory.
  const std::string link = TextOrNothing(root + ".git");
  absl::string_view target = link;
  const std::string own =
      Resolve(root, absl::ConsumePrefix(&target, "gitdir:") ? target : ".git") + '/';
  if (!StatPath(own + "HEAD")) return std::nullopt;
  const std::string common = Resolve(own, TextOrNothing(own + "commondir")) + '/';
  Config config = UserConfig();
  ReadConfig(common + "config", config);

  constexpr size_t kSha1Size = 20;
  constexpr size_t kSha256Size = 32;
  GitRepository repository;
  repository.exclude_files_ = {Resolve(root, config["core.excludesfile"]), common + "info/exclude"};
  repository.index_file_ = own + "index";
  repository.hash_size_ = config["extensions.objectformat"] == "sha256" ? kSha256Size : kSha1Size;
  return repository;
}

bool GitRepository::Tracks(const std::string& path, std::vector<absl::Status>& errors) {
  if (!tracked_) {
    absl::StatusOr<std::vector<std::string>> read = std::vector<std::string>();
    if (StatPath(index_file_)) read = ReadGitIndex(index_file_, hash_size_);
    if (!read.ok()) errors.push_back(read.status());
    tracked_ = std::move(read).value_or(std::vector<std::string>());
  }
  if (std::ranges::binary_search(*tracked_, path)) return true;
  const std::string prefix = path + '/';
  const auto inside = std::ranges::lower_bound(*tracked_, prefix);
  return inside != tracked_->end() && inside->starts_with(prefix);
}

}  // namespace nerode::cli
