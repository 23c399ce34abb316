// Reads a user's file as UTF-8, however it was saved.
//
//   absl::StatusOr<std::string> text = ReadText(path);

#ifndef NERODE_CLI_TEXT_READER_H_
#define NERODE_CLI_TEXT_READER_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cli/decoder.h"
#include "cli/file.h"

namespace nerode::cli {

// A byte-order mark of UTF-8, UTF-16 or UTF-32 decides the encoding, and is dropped. A file with
// none is in `encoding`, one of iconv's names; if that is empty, its bytes pass unchanged.
// What cannot be decoded becomes U+FFFD. Line ends stay as they are.
class TextReader final : public ByteSource {
 public:
  // `source` must outlive the reader.
  explicit TextReader(ByteSource& source, std::string encoding = "");

  // `buffer` has room for a byte-order mark.
  absl::StatusOr<size_t> Read(absl::Span<char> buffer) override;

 private:
  absl::StatusOr<size_t> ReadFirst(absl::Span<char> buffer);
  absl::StatusOr<size_t> ReadDecoded(Decoder& decoder, absl::Span<char> buffer);

  ByteSource* source_;
  std::string encoding_;
  bool started_ = false;
  bool ended_ = false;
  std::optional<Decoder> decoder_;  // None while bytes pass unchanged.
  std::string decoded_;
  size_t delivered_ = 0;  // Of `decoded_`.
};

// Returns the whole text of `path`, or of standard input for "-", with \n for each \r\n. If it has
// no \n, each \r ends a line.
absl::StatusOr<std::string> ReadText(const std::string& path);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TEXT_READER_H_
