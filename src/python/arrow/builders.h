// Builds arrays in Arrow's layout, a row at a time. Nothing here needs the GIL.

#ifndef NERODE_PYTHON_ARROW_BUILDERS_H_
#define NERODE_PYTHON_ARROW_BUILDERS_H_

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nerode::python {

// As memcpy, with no call for a few bytes.
[[gnu::always_inline]] inline void CopyBytes(std::string_view bytes, char* out) {
  const char* const in = bytes.data();
  const size_t size = bytes.size();
  const auto copy_both_ends = [&](size_t piece) {
    std::memcpy(out, in, piece);
    std::memcpy(out + size - piece, in + size - piece, piece);
  };
  if (size > 16) {
    std::memcpy(out, in, size);
  } else if (size >= 8) {
    copy_both_ends(8);
  } else if (size >= 4) {
    copy_both_ends(4);
  } else if (size > 0) {
    copy_both_ends(1);
    out[size / 2] = in[size / 2];
  }
}

// Bytes that grow by realloc, which moves a large block without copying it.
class Buffer {
 public:
  Buffer() { Grow(0); }

  const char* data() const { return data_.get(); }
  size_t size() const { return size_; }

  [[gnu::always_inline]] void Append(std::string_view bytes) {
    if (capacity_ - size_ < bytes.size()) Grow(bytes.size());
    CopyBytes(bytes, data_.get() + size_);
    size_ += bytes.size();
  }

  template <typename Number>
  [[gnu::always_inline]] void AppendNumber(Number number) {
    Append({reinterpret_cast<const char*>(&number), sizeof(number)});
  }

 private:
  struct Free {
    void operator()(char* data) const { std::free(data); }
  };

  void Grow(size_t more);

  std::unique_ptr<char, Free> data_;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// An array and its type. The first buffer says which rows are valid.
struct BuiltArray {
  std::string format;
  std::string name;
  size_t length = 0;
  size_t null_count = 0;
  std::vector<Buffer> buffers;
  std::vector<BuiltArray> children;
};

class BitBuilder {
 public:
  [[gnu::always_inline]] void Add(bool bit) {
    word_ |= static_cast<uint64_t>(bit) << (count_ % 64);
    zeros_ += bit ? 0 : 1;
    if (++count_ % 64 == 0) bits_.AppendNumber(std::exchange(word_, 0));
  }

  size_t count() const { return count_; }

  Buffer Finish() && {
    bits_.AppendNumber(word_);
    return std::move(bits_);
  }

  // Returns an array in which these bits are the validity, and `buffers` come after that.
  template <typename... Buffers>
  BuiltArray Validate(std::string format, Buffers... buffers) && {
    BuiltArray array = {.format = std::move(format), .length = count_, .null_count = zeros_};
    array.buffers.push_back(std::move(*this).Finish());
    (array.buffers.push_back(std::move(buffers)), ...);
    return array;
  }

 private:
  Buffer bits_;
  uint64_t word_ = 0;
  size_t count_ = 0;
  size_t zeros_ = 0;
};

// How a result holds its texts.
struct TextType {
  const char* format() const { return is_str ? (is_small ? "u" : "U") : (is_small ? "z" : "Z"); }

  bool is_str;
  bool is_small;  // Its offsets have 32 bits.
};

// The rows of an array of texts or of lists, by where each ends.
class RowEnds {
 public:
  explicit RowEnds(bool is_small) : is_small_(is_small) { AddOffset(0); }

  void Add(size_t end, bool is_valid) {
    AddOffset(end);
    validity_.Add(is_valid);
  }

  size_t count() const { return validity_.count(); }

  template <typename... Buffers>
  BuiltArray Finish(std::string format, Buffers... buffers) && {
    return std::move(validity_).Validate(std::move(format), std::move(offsets_),
                                         std::move(buffers)...);
  }

 private:
  [[noreturn]] static void RefuseOffset();

  [[gnu::always_inline]] void AddOffset(size_t offset) {
    if (!is_small_) return offsets_.AppendNumber(static_cast<int64_t>(offset));
    if (offset > std::numeric_limits<int32_t>::max()) RefuseOffset();
    offsets_.AppendNumber(static_cast<int32_t>(offset));
  }

  bool is_small_;
  BitBuilder validity_;
  Buffer offsets_;
};

class TextArrayBuilder {
 public:
  explicit TextArrayBuilder(TextType type) : type_(type), ends_(type.is_small) {}

  // Adds to the row that EndRow will end.
  void Append(std::string_view bytes) { bytes_.Append(bytes); }
  void EndRow(bool is_valid = true) { ends_.Add(bytes_.size(), is_valid); }

  void AddRow(std::string_view bytes) {
    Append(bytes);
    EndRow();
  }

  size_t count() const { return ends_.count(); }

  BuiltArray Finish() && { return std::move(ends_).Finish(type_.format(), std::move(bytes_)); }

 private:
  TextType type_;
  RowEnds ends_;
  Buffer bytes_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_BUILDERS_H_
