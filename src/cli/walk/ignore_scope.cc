// The nearest file of rules that has a verdict decides, as gitignore(5) says.

#include "cli/walk/ignore_scope.h"

#include <sys/stat.h>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/system_calls.h"
#include "cli/text_reader.h"
#include "cli/walk/git_repository.h"
#include "cli/walk/path_rules.h"

namespace nerode::cli {

IgnoreScope IgnoreScope::Above(const std::string& directory, Errors& errors) {
  std::error_code error;
  const std::string path = std::filesystem::canonical(directory, error).string() + '/';
  IgnoreScope scope;
  size_t end = path.size();  // Of the prefix of `path` that is being looked at.
  while (scope.repository_ == nullptr) {
    if (end == 1) return scope;
    end = path.rfind('/', end - 2) + 1;
    scope.ReadRepository(path.substr(0, end), errors);
  }
  while (end < path.size()) {
    scope.ReadIgnoreFile(path.substr(0, end), errors);
    const size_t next = path.find('/', end) + 1;
    scope.path_ += path.substr(end, next - end);
    end = next;
  }
  return scope;
}

void IgnoreScope::ReadRepository(const std::string& prefix, Errors& errors) {
  std::optional<GitRepository> repository = GitRepository::Open(prefix);
  if (!repository) return;
  *this = {};
  repository_ = std::make_shared<GitRepository>(*std::move(repository));
  for (const std::string& file : repository_->exclude_files()) {
    const std::optional<struct stat> facts = StatPath(file);
    if (facts && S_ISREG(facts->st_mode)) AddLayer(file, errors);
  }
}

void IgnoreScope::ReadIgnoreFile(const std::string& prefix, Errors& errors) {
  const std::string file = prefix + ".gitignore";
  const std::optional<struct stat> facts = StatPath(file, Links::kKeep);
  if (facts && S_ISREG(facts->st_mode)) AddLayer(file, errors);
}

void IgnoreScope::AddLayer(const std::string& file, Errors& errors) {
  const absl::StatusOr<std::string> text = ReadText(file);
  if (!text.ok()) return errors.push_back(text.status());
  PathRules rules = PathRules::FromIgnoreFile(*text);
  if (rules.empty()) return;
  layers_ = std::make_shared<const Layer>(Layer{std::move(rules), path_.size(), layers_});
}

bool IgnoreScope::Ignores(std::string_view path, bool is_directory) const {
  if (ignored_) return true;
  for (const Layer* layer = layers_.get(); layer != nullptr; layer = layer->weaker.get()) {
    const PathRules::Verdict verdict = layer->rules.Judge(path.substr(layer->base), is_directory);
    if (verdict != PathRules::Verdict::kNone) return verdict == PathRules::Verdict::kMatched;
  }
  return false;
}

bool IgnoreScope::Admits(std::string_view name, bool is_directory, Errors& errors) const {
  if (name == ".git") return false;
  if (layers_ == nullptr) return true;
  const std::string path = path_ + std::string(name);
  return !Ignores(path, is_directory) ||
         (repository_ != nullptr && repository_->Tracks(path, errors));
}

IgnoreScope IgnoreScope::Within(std::string_view name) const {
  IgnoreScope inner = *this;
  inner.path_ += name;
  inner.ignored_ = Ignores(inner.path_, /*is_directory=*/true);
  inner.path_ += '/';
  return inner;
}

}  // namespace nerode::cli
