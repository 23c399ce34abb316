// Reads a file that may be compressed with gzip or zstd.

#ifndef NERODE_CLI_DECOMPRESSOR_H_
#define NERODE_CLI_DECOMPRESSOR_H_

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cli/file.h"

namespace nerode::cli {

// The first bytes decide the format, not the name; any other file passes unchanged. Several
// streams in a row are one text. A damaged or truncated one is an error.
class Decompressor final : public ByteSource {
 public:
  class Codec;

  // `file` must outlive the decompressor.
  explicit Decompressor(File& file);
  ~Decompressor() override;

  absl::StatusOr<size_t> Read(absl::Span<char> buffer) override;

 private:
  absl::Status ReadMore();
  absl::Status ChooseCodec();
  absl::StatusOr<size_t> Expand(absl::Span<char> buffer);

  File* file_;
  bool started_ = false;
  bool ended_ = false;
  std::unique_ptr<Codec> codec_;  // Null while bytes pass unchanged.
  std::string input_;
  std::string_view unread_;  // The end of `input_`.
};

}  // namespace nerode::cli

#endif  // NERODE_CLI_DECOMPRESSOR_H_
