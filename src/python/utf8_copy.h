// A stretch of a str in UTF-8, with the way between its bytes and the str's indices.

#ifndef NERODE_PYTHON_UTF8_COPY_H_
#define NERODE_PYTHON_UTF8_COPY_H_

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "python/support.h"

namespace nerode::python {

// The number of characters that begin in `bytes`.
size_t CountChars(std::string_view bytes);

bool IsAscii(std::string_view bytes);

// Surrogates take three bytes each. The bytes may be read without the GIL; the rest needs it.
class Utf8Copy {
 public:
  // Copies characters [first, last) of `str`, into the memory that it has if that is enough.
  void Assign(PyObject* str, size_t first, size_t last);

  std::string_view bytes() const { return {bytes_.get(), size_}; }
  size_t first() const { return first_; }
  size_t last() const { return last_; }
  size_t capacity() const { return capacity_; }

  // These take a place within the stretch. They are quickest near the one that was asked for last.
  size_t OffsetOf(size_t index);
  size_t IndexAt(size_t offset);

 private:
  static constexpr size_t kBlock = 64;

  struct Place {
    size_t index;
    size_t offset;
  };

  template <typename Char>
  void Encode(const Char* chars);

  Place PlaceOfBlock(size_t block) const {
    return {first_ + block * kBlock, block_offsets_[block]};
  }

  std::unique_ptr<char[]> bytes_;
  size_t capacity_ = 0;
  size_t size_ = 0;
  size_t first_ = 0;
  size_t last_ = 0;
  std::vector<size_t> block_offsets_;  // Of every kBlock-th character.
  Place recent_ = {};
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_UTF8_COPY_H_
