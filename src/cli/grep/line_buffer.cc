// Reads in pieces that stay in the processor's cache while they are searched.

#include "cli/grep/line_buffer.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/file.h"
#include "cli/grep/lines.h"
#include "cli/grep/settings.h"

namespace nerode::cli::grep {
namespace {

// GNU grep's size, so that the two notice a file's first NUL at about the same line.
constexpr size_t kReadSize = size_t{96} << 10;

}  // namespace

LineBuffer::LineBuffer(const Settings& settings)
    : line_end_(settings.line_end),
      detects_binary_(line_end_ != '\0' && settings.binary_files != BinaryFiles::kText) {}

absl::StatusOr<size_t> LineBuffer::Refill(ByteSource& reader, size_t consumed) {
  MakeRoom(consumed);
  char* const fresh = begin_ + file_.size;
  const absl::StatusOr<size_t> count = reader.Read({fresh, kReadSize});
  if (!count.ok()) return count.status();
  std::string_view added(fresh, *count);
  if (added.empty() && file_.size > file_.lines_size) {
    *fresh = line_end_;
    added = {fresh, 1};
    file_.last_end_is_added = true;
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

// Moves what is kept so that it ends where a cache line does. On some processors the kernel's copy
// is much slower to any other place.
void LineBuffer::MakeRoom(size_t consumed) {
  constexpr size_t kCacheLine = 64;
  file_.offset += consumed;
  file_.lines_size -= consumed;
  file_.size -= consumed;
  std::unique_ptr<char[]> outgrown;
  if (capacity_ < kCacheLine + file_.size + kReadSize) {
    const size_t capacity = 2 * (file_.size + kReadSize);
    outgrown = std::exchange(bytes_, std::make_unique_for_overwrite<char[]>(capacity));
    capacity_ = capacity;
  } else if (consumed == 0 && file_.size > 0) {
    return;
  }
  const uintptr_t end = reinterpret_cast<uintptr_t>(bytes_.get()) + file_.size;
  char* const begin = bytes_.get() + ((kCacheLine - end % kCacheLine) % kCacheLine);
  if (file_.size > 0) std::memmove(begin, begin_ + consumed, file_.size);
  begin_ = begin;
}

}  // namespace nerode::cli::grep
