// Files are read, never mapped, so that one that shrinks gives an error instead of a signal.

#include "cli/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cli/system_calls.h"

namespace nerode::cli {
namespace {

bool IsStandardOutput(const struct stat& file) {
  static const struct stat kOutput = [] {
    struct stat facts = {};
    fstat(STDOUT_FILENO, &facts);
    return facts;
  }();
  return file.st_dev == kOutput.st_dev && file.st_ino == kOutput.st_ino;
}

}  // namespace

absl::Status SystemError(std::string_view subject, int error_number) {
  return absl::UnavailableError(std::string(subject) + ": " +
                                std::generic_category().message(error_number));
}

std::string NameOfPath(const std::string& path) {
  return path == kStandardInputPath ? "(standard input)" : path;
}

absl::StatusOr<File> File::Open(const std::string& path) {
  const bool standard = path == kStandardInputPath;
  std::string name = NameOfPath(path);
  const int descriptor = standard ? dup(STDIN_FILENO) : OpenPath(path, O_RDONLY | O_NOCTTY);
  if (descriptor < 0) return SystemError(name);
  File file(descriptor, std::move(name));
  struct stat facts = {};
  if (fstat(descriptor, &facts) != 0) return SystemError(file.name_);
  if (S_ISREG(facts.st_mode)) {
    file.size_ = static_cast<size_t>(facts.st_size);
    file.is_standard_output_ = IsStandardOutput(facts);
  }
  return file;
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)),
      name_(std::move(other.name_)),
      size_(other.size_),
      bytes_read_(other.bytes_read_),
      ended_(other.ended_),
      is_standard_output_(other.is_standard_output_) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::StatusOr<size_t> File::Read(absl::Span<char> buffer) {
  if (ended_) return 0;
  const ssize_t count = ReadSome(descriptor_, buffer);
  if (count < 0) return SystemError(name_);
  bytes_read_ += static_cast<size_t>(count);
  // This spares the system call that would find nothing more.
  ended_ = bytes_read_ == size_ && static_cast<size_t>(count) < buffer.size();
  // An early end proves nothing alone: the files of /sys overstate their size.
  struct stat now = {};
  if (count == 0 && bytes_read_ < size_ && fstat(descriptor_, &now) == 0 &&
      static_cast<size_t>(now.st_size) < size_) {
    return absl::DataLossError(name_ + ": file shrank while it was read");
  }
  return static_cast<size_t>(count);
}

absl::StatusOr<std::string> ReadAll(ByteSource& source) {
  constexpr size_t kReadSize = size_t{32} << 10;
  std::array<char, kReadSize> buffer;
  std::string bytes;
  while (true) {
    const absl::StatusOr<size_t> count = source.Read(absl::MakeSpan(buffer));
    if (!count.ok()) return count.status();
    if (*count == 0) return bytes;
    bytes.append(buffer.data(), *count);
  }
}

}  // namespace nerode::cli
