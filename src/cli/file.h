// Reads the bytes of a file or of standard input.

#ifndef NERODE_CLI_FILE_H_
#define NERODE_CLI_FILE_H_

#include <cerrno>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace nerode::cli {

inline constexpr std::string_view kStandardInputPath = "-";

// What messages call the file.
std::string NameOfPath(const std::string& path);

// Returns the error "`subject`: what `error_number` means".
absl::Status SystemError(std::string_view subject, int error_number = errno);

class ByteSource {
 public:
  virtual ~ByteSource() = default;

  // Reads what is there, waiting only while there is nothing. Returns 0 at the end.
  virtual absl::StatusOr<size_t> Read(absl::Span<char> buffer) = 0;
};

// A file open for reading. Its errors begin with its name.
class File final : public ByteSource {
 public:
  // Opens `path`, or standard input for kStandardInputPath.
  static absl::StatusOr<File> Open(const std::string& path);

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File() override;

  // Fails if a regular file has shrunk since it was opened.
  absl::StatusOr<size_t> Read(absl::Span<char> buffer) override;

  const std::string& name() const { return name_; }

  // Whether it is the regular file that standard output goes to.
  bool is_standard_output() const { return is_standard_output_; }

 private:
  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

  int descriptor_;
  std::string name_;
  std::optional<size_t> size_;  // Of a regular file, when it was opened.
  size_t bytes_read_ = 0;
  bool ended_ = false;
  bool is_standard_output_ = false;
};

// Returns all that is left in `source`.
absl::StatusOr<std::string> ReadAll(ByteSource& source);

}  // namespace nerode::cli

#endif  // NERODE_CLI_FILE_H_
