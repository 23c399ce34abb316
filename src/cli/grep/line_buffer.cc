// Reads in pieces that stay in the processor's cache while they are searched.

#include "cli/grep/line_buffer.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"
#include "cli/text_reader.h"

namespace nerode::cli::grep {
namespace {

// GNU grep's size, so that the two notice a file's first NUL at about the same line.
constexpr size_t kReadSize = size_t{96} << 10;

}  // namespace

LineBuffer::LineBuffer(const Settings& settings)
    : line_end_(settings.line_end),
      detects_binary_(line_end_ != '\0' && settings.binary_files != BinaryFiles::kText) {}

absl::StatusOr<size_t> LineBuffer::Refill(TextReader& reader, size_t consumed) {
  Drop(consumed);
  MakeRoom();
  char* const fresh = bytes_.get() + file_.size;
  const absl::StatusOr<size_t> count = reader.Read({fresh, kReadSize});
  if (!count.ok()) return count.status();
  std::string_view added(fresh, *count);
  if (added.empty() && file_.size > file_.lines_size) {
    *fresh = line_end_;
    added = {fresh, 1};
  }
  if (detects_binary_ && added.find('\0') != std::string_view::npos) {
    file_.binary = true;
    // Every byte is stored, unlike in std::replace, so that the loop is vectorized.
    std::ranges::transform(added, fresh, [](char c) { return c == '\0' ? '\n' : c; });
  }
  const size_t whole = Lines{added, line_end_}.BeginOf(added.size());
  if (whole > 0) file_.lines_size = file_.size + whole;
  file_.size += added.size();
  return *count;
}

void LineBuffer::Drop(size_t consumed) {
  if (consumed == 0) return;
  file_.offset += consumed;
  file_.lines_size -= consumed;
  file_.size -= consumed;
  std::memmove(bytes_.get(), bytes_.get() + consumed, file_.size);
}

void LineBuffer::MakeRoom() {
  if (capacity_ - file_.size >= kReadSize) return;
  const size_t capacity = 2 * (file_.size + kReadSize);
  auto larger = std::make_unique_for_overwrite<char[]>(capacity);
  std::copy_n(bytes_.get(), file_.size, larger.get());
  bytes_ = std::move(larger);
  capacity_ = capacity;
}

}  // namespace nerode::cli::grep
