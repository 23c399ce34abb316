// Reads and writes UTF-8. A byte that is part of no valid sequence is a unit of its own.

#ifndef NERODE_UNICODE_UTF8_H_
#define NERODE_UNICODE_UTF8_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "nerode/options.h"
#include "unicode/char_set.h"

namespace nerode::internal {

// Two values that no CharSet holds: an invalid byte, and what lies beyond either end of the text.
inline constexpr char32_t kInvalidByte = kMaxChar + 1;
inline constexpr char32_t kTextEdge = kMaxChar + 2;

inline constexpr size_t kLongestChar = 4;  // In bytes.

struct DecodedChar {
  char32_t value;
  uint32_t length;  // In bytes.
};

constexpr bool IsUtf8(Encoding encoding) { return encoding != Encoding::kLatin1; }

constexpr bool IsContinuationByte(uint8_t byte) { return (byte & 0xC0) == 0x80; }

constexpr uint32_t Utf8Length(char32_t c) {
  if (c < 0x800) return c < 0x80 ? 1 : 2;
  return c < 0x10000 ? 3 : 4;
}

// Decodes the unit that starts at `at`, which is before `end`.
inline DecodedChar DecodeUtf8(const uint8_t* at, const uint8_t* end, Encoding encoding) {
  const char32_t lead = at[0];
  if (lead < 0x80) return {lead, 1};
  const auto continues = [&](ptrdiff_t i) { return end - at > i && IsContinuationByte(at[i]); };
  const auto bits = [&](ptrdiff_t i) -> char32_t { return at[i] & 0x3F; };
  if (lead < 0xE0) {
    if (lead >= 0xC2 && continues(1)) return {(lead & 0x1F) << 6 | bits(1), 2};
  } else if (lead < 0xF0) {
    if (continues(1) && continues(2)) {
      const char32_t c = (lead & 0x0F) << 12 | bits(1) << 6 | bits(2);
      const bool is_surrogate = c >= 0xD800 && c <= 0xDFFF;
      if (c >= 0x800 && (!is_surrogate || encoding == Encoding::kUtf8WithSurrogates)) return {c, 3};
    }
  } else if (continues(1) && continues(2) && continues(3)) {
    const char32_t c = (lead & 0x0F) << 18 | bits(1) << 12 | bits(2) << 6 | bits(3);
    if (c >= 0x10000 && c <= kMaxChar) return {c, 4};
  }
  return {kInvalidByte, 1};
}

inline void AppendUtf8(char32_t c, std::string& out) {
  const uint32_t length = Utf8Length(c);
  const char32_t marker = length == 1 ? 0 : 0xFF00 >> length;
  out += static_cast<char>(marker | c >> (6 * (length - 1)));
  for (uint32_t i = length - 1; i-- > 0;) out += static_cast<char>(0x80 | ((c >> (6 * i)) & 0x3F));
}

// Bytes seen as characters of an encoding. Positions are byte offsets.
class Text {
 public:
  Text() = default;
  Text(std::string_view bytes, Encoding encoding)
      : data_(reinterpret_cast<const uint8_t*>(bytes.data())),
        size_(bytes.size()),
        encoding_(encoding) {}

  // Field by field, as a copy in wider pieces would wait for the stores that made `other`.
  // NOLINTBEGIN(modernize-use-equals-default, bugprone-unhandled-self-assignment)
  Text(const Text& other) : data_(other.data_), size_(other.size_), encoding_(other.encoding_) {}
  Text& operator=(const Text& other) {
    data_ = other.data_;
    size_ = other.size_;
    encoding_ = other.encoding_;
    return *this;
  }
  // NOLINTEND(modernize-use-equals-default, bugprone-unhandled-self-assignment)

  const uint8_t* data() const { return data_; }
  size_t size() const { return size_; }
  std::string_view bytes() const { return {reinterpret_cast<const char*>(data_), size_}; }
  bool utf8() const { return IsUtf8(encoding_); }

  // The unit that starts at `at`; kTextEdge, of length 0, at the end.
  DecodedChar After(size_t at) const {
    if (at == size_) return {kTextEdge, 0};
    return utf8() ? DecodeUtf8(data_ + at, data_ + size_, encoding_) : DecodedChar{data_[at], 1};
  }

  // The unit that ends at the boundary `at`; kTextEdge, of length 0, at the beginning.
  DecodedChar Before(size_t at) const {
    if (at == 0) return {kTextEdge, 0};
    return After(RoundDown(at - 1));
  }

  // The nearest boundary between units at or before `at`.
  size_t RoundDown(size_t at) const {
    return MayBeInside(at) ? StartOfUnit(data_, size_, at, encoding_) : at;
  }

  // The nearest boundary between units at or after `at`.
  size_t RoundUp(size_t at) const {
    return MayBeInside(at) ? EndOfUnit(data_, size_, at, encoding_) : at;
  }

  bool IsBoundary(size_t at) const { return at <= size_ && RoundDown(at) == at; }

 private:
  bool MayBeInside(size_t at) const {
    return utf8() && at != size_ && IsContinuationByte(data_[at]);
  }

  // Every split of a text comes down to this. It is rare, and kept out of its callers' way.
  [[gnu::noinline, gnu::pure]] static size_t StartOfUnit(const uint8_t* data, size_t size,
                                                         size_t at, Encoding encoding) {
    for (size_t back = 1; back <= 3 && back <= at; ++back) {
      if (IsContinuationByte(data[at - back])) continue;
      return DecodeUtf8(data + at - back, data + size, encoding).length > back ? at - back : at;
    }
    return at;
  }
  [[gnu::noinline, gnu::pure]] static size_t EndOfUnit(const uint8_t* data, size_t size, size_t at,
                                                       Encoding encoding) {
    const size_t start = StartOfUnit(data, size, at, encoding);
    return start == at ? at : start + DecodeUtf8(data + start, data + size, encoding).length;
  }

  const uint8_t* data_ = nullptr;
  size_t size_ = 0;
  Encoding encoding_ = Encoding::kUtf8;
};

// The offset of the first byte that is part of no character, or npos.
inline size_t FindInvalidByte(std::string_view bytes, Encoding encoding = Encoding::kUtf8) {
  const Text text(bytes, encoding);
  for (size_t at = 0; at < text.size();) {
    const DecodedChar next = text.After(at);
    if (next.value == kInvalidByte) return at;
    at += next.length;
  }
  return std::string_view::npos;
}

}  // namespace nerode::internal

#endif  // NERODE_UNICODE_UTF8_H_
