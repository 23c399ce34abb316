// Cuts a file into blocks of whole lines.

#ifndef NERODE_CLI_GREP_LINE_BUFFER_H_
#define NERODE_CLI_GREP_LINE_BUFFER_H_

#include <cstddef>
#include <memory>

#include "absl/status/statusor.h"
#include "cli/file.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {

// Its memory follows the longest line, not the file. One buffer serves many files in turn.
class LineBuffer {
 public:
  explicit LineBuffer(const Settings& settings);

  // Forgets the file that it was reading.
  void Reset() { file_ = {}; }

  // Drops the first `consumed` bytes of lines(), and reads once, which may or may not complete
  // more lines. Returns the number of bytes read. A last line that is not ended gets its end.
  absl::StatusOr<size_t> Refill(ByteSource& reader, size_t consumed);

  Lines lines() const { return {{begin_, file_.lines_size}, line_end_, file_.last_end_is_added}; }

  // Where lines() begin in the file's text.
  size_t offset() const { return file_.offset; }

  // Whether a NUL has been read. As in GNU grep, each NUL of a binary file ends a line.
  bool binary() const { return file_.binary; }

 private:
  struct FileState {
    size_t offset = 0;
    size_t lines_size = 0;
    size_t size = 0;  // With the unfinished line that follows.
    bool binary = false;
    bool last_end_is_added = false;
  };

  void MakeRoom(size_t consumed);

  char line_end_;
  bool detects_binary_;
  size_t capacity_ = 0;
  std::unique_ptr<char[]> bytes_;
  char* begin_ = nullptr;  // Of the lines, less than a cache line into `bytes_`.
  FileState file_;
};

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_LINE_BUFFER_H_
