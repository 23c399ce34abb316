#include "python/utf8_copy.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>

#include "nerode/transcode.h"

namespace nerode::python {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr size_t kWord = sizeof(uint64_t);
constexpr uint64_t kLowBits = 0x0101'0101'0101'0101;

uint64_t WordAt(const char* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, kWord);
  return word;
}

// The number of bytes of the form 10xxxxxx.
size_t CountContinuations(uint64_t word) {
  return ((word >> 7 & ~word >> 6) & kLowBits) * kLowBits >> 56;
}

bool IsContinuation(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

size_t CountChars(std::string_view bytes) {
  size_t count = bytes.size();
  for (; bytes.size() >= kWord; bytes.remove_prefix(kWord))
    count -= CountContinuations(WordAt(&bytes[0]));
  return count - std::ranges::count_if(bytes, IsContinuation);
}

bool IsAscii(std::string_view bytes) {
  uint64_t bits = 0;
  if (bytes.size() < kWord) {
    for (const char byte : bytes) bits |= static_cast<uint8_t>(byte);
  } else {
    for (size_t at = 0; at + kWord < bytes.size(); at += kWord) bits |= WordAt(&bytes[at]);
    bits |= WordAt(&bytes[bytes.size() - kWord]);
  }
  return (bits & kLowBits << 7) == 0;
}

void Utf8Copy::Assign(PyObject* str, size_t first, size_t last) {
  const size_t width = PyUnicode_KIND(str);
  static_assert(kEncodingSlack >= kWord, "words are read whole, also at the end");
  const size_t needed = (last - first) * std::min<size_t>(width + 1, 4) + kEncodingSlack;
  if (needed > capacity_) {
    bytes_ = std::make_unique_for_overwrite<char[]>(needed);
    capacity_ = needed;
  }
  block_offsets_.resize((last - first) / kBlock + 1);
  first_ = first;
  last_ = last;
  recent_ = {first, 0};
  if (width == 1) Encode(PyUnicode_1BYTE_DATA(str));
  if (width == 2) Encode(PyUnicode_2BYTE_DATA(str));
  if (width == 4) Encode(PyUnicode_4BYTE_DATA(str));
}

template <typename Char>
void Utf8Copy::Encode(const Char* chars) {
  char* out = bytes_.get();
  size_t at = first_;
  for (size_t& offset : block_offsets_) {
    offset = out - bytes_.get();
    out += EncodeUtf8({chars + at, std::min(kBlock, last_ - at)}, out);
    at += kBlock;
  }
  size_ = out - bytes_.get();
  std::memset(out, 0, kWord);
}

size_t Utf8Copy::OffsetOf(size_t index) {
  if (index == last_) return size_;
  if (index < recent_.index || index - recent_.index > kBlock)
    recent_ = PlaceOfBlock((index - first_) / kBlock);
  size_t left = index - recent_.index;
  size_t offset = recent_.offset;
  for (; left >= kWord; offset += kWord)
    left -= kWord - CountContinuations(WordAt(&bytes_[offset]));
  for (; left > 0 || IsContinuation(bytes_[offset]); ++offset)
    left -= IsContinuation(bytes_[offset]) ? 0 : 1;
  recent_ = {index, offset};
  return offset;
}

size_t Utf8Copy::IndexAt(size_t offset) {
  if (offset == size_) return last_;
  if (offset == recent_.offset) return recent_.index;
  constexpr size_t kNear = 8 * kBlock;
  if (offset + kNear < recent_.offset || offset > recent_.offset + kNear)
    recent_ =
        PlaceOfBlock(std::ranges::upper_bound(block_offsets_, offset) - block_offsets_.begin() - 1);
  size_t at = std::min(offset, recent_.offset);
  const size_t end = std::max(offset, recent_.offset);
  size_t count = end - at;
  for (; end - at >= kWord; at += kWord) count -= CountContinuations(WordAt(&bytes_[at]));
  count -= CountContinuations(WordAt(&bytes_[at]) & ((uint64_t{1} << 8 * (end - at)) - 1));
  recent_ = {offset < recent_.offset ? recent_.index - count : recent_.index + count, offset};
  return recent_.index;
}

}  // namespace nerode::python
