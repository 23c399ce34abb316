// Reads a user's file as UTF-8, however it was saved.
//
//   absl::StatusOr<std::string> text = ReadText(path);

#ifndef NERODE_CLI_TEXT_READER_H_
#define NERODE_CLI_TEXT_READER_H_

#include <cstddef>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cli/file.h"

namespace nerode::cli {

// A byte-order mark of UTF-8, UTF-16 or UTF-32 decides the encoding, and is dropped. A file with
// none is in `encoding`, one of iconv's names; if that is empty, its bytes pass unchanged.
// What cannot be decoded becomes U+FFFD. Line ends stay as they are.
class TextReader {
 public:
  // Fails if iconv does not know `encoding`.
  static absl::Status CheckEncoding(const std::string& encoding);

  // `file` must outlive the reader.
  explicit TextReader(File& file, std::string encoding = "");

  // Reads what is there, waiting only while there is nothing. Returns 0 at the end. `buffer` has
  // room for several characters.
  absl::StatusOr<size_t> Read(absl::Span<char> buffer);

 private:
  struct CloseConverter {
    void operator()(void* converter) const;
  };
  using Converter = std::unique_ptr<void, CloseConverter>;

  static absl::StatusOr<Converter> OpenConverter(const std::string& encoding);

  absl::StatusOr<size_t> ReadFirst(absl::Span<char> buffer);
  absl::StatusOr<size_t> ReadConverted(absl::Span<char> buffer);
  size_t Convert(absl::Span<char> buffer);

  File* file_;
  std::string encoding_;
  bool started_ = false;
  bool ended_ = false;
  Converter converter_;    // Null while bytes pass unchanged.
  size_t unit_size_ = 1;   // The bytes to skip at an error.
  std::string undecoded_;  // Read, but not yet converted.
};

// Returns the whole text of `path`, or of standard input for "-", with \n for each \r\n.
absl::StatusOr<std::string> ReadText(const std::string& path);

}  // namespace nerode::cli

#endif  // NERODE_CLI_TEXT_READER_H_
