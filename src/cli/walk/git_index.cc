// Follows gitformat-index(5), versions 2 to 4, as far as the entries go.

#include "cli/walk/git_index.h"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "cli/file.h"

namespace nerode::cli {
namespace {

class IndexParser {
 public:
  IndexParser(std::string_view bytes, size_t hash_size) : rest_(bytes), hash_size_(hash_size) {}

  std::optional<std::vector<std::string>> Run() {
    if (Take(4) != "DIRC") return std::nullopt;
    version_ = TakeNumber(4);
    if (version_ < 2 || version_ > 4) return std::nullopt;
    std::vector<std::string> paths;
    for (size_t count = TakeNumber(4); count > 0 && ok_; --count) {
      TakeEntry();
      paths.push_back(path_);
    }
    if (!ok_) return std::nullopt;
    if (!std::ranges::is_sorted(paths)) std::ranges::sort(paths);
    return paths;
  }

 private:
  std::string_view Take(size_t size) {
    ok_ &= size <= rest_.size();
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  size_t TakeNumber(size_t size) {
    size_t number = 0;
    for (const char byte : Take(size)) number = (number << CHAR_BIT) | static_cast<uint8_t>(byte);
    return number;
  }

  // Seven bits a byte, the highest first; each further byte adds one to those before it.
  size_t TakeVariableNumber() {
    constexpr size_t kMore = 0x80;
    size_t number = 0;
    while (true) {
      const size_t byte = TakeNumber(1);
      number = (number * kMore) + (byte % kMore);
      if (byte < kMore) return number;
      ++number;
    }
  }

  void TakeEntry() {
    constexpr size_t kStatSize = 40;
    constexpr size_t kHasMoreFlags = 0x4000;
    constexpr size_t kAlignment = 8;
    const size_t before = rest_.size();
    Take(kStatSize + hash_size_);
    if ((TakeNumber(2) & kHasMoreFlags) != 0) Take(2);
    const size_t dropped = version_ == 4 ? TakeVariableNumber() : path_.size();
    ok_ &= dropped <= path_.size();
    if (!ok_) return;
    path_.resize(path_.size() - dropped);
    path_ += Take(rest_.find('\0'));
    Take(version_ == 4 ? 1 : kAlignment - ((before - rest_.size()) % kAlignment));
  }

  std::string_view rest_;
  size_t hash_size_;
  size_t version_ = 0;
  std::string path_;  // Of the last entry.
  bool ok_ = true;
};

}  // namespace

absl::StatusOr<std::vector<std::string>> ReadGitIndex(const std::string& path, size_t hash_size) {
  absl::StatusOr<File> file = File::Open(path);
  if (!file.ok()) return file.status();
  const absl::StatusOr<std::string> bytes = ReadAll(*file);
  if (!bytes.ok()) return bytes.status();
  std::optional<std::vector<std::string>> paths = IndexParser(*bytes, hash_size).Run();
  if (!paths) return absl::DataLossError(path + ": damaged, or not a git index of version 2 to 4");
  return *std::move(paths);
}

}  // namespace nerode::cli
