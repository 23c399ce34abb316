// What takes the place of a match, and the text that is built of such pieces.

#ifndef NERODE_PYTHON_TEMPLATE_H_
#define NERODE_PYTHON_TEMPLATE_H_

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <span>

#include "python/pattern.h"
#include "python/subject.h"
#include "python/support.h"

namespace nerode::python {

// Builds a str or a bytes. Its characters are as wide as the widest piece's, so nothing is decoded.
class TextBuilder {
 public:
  explicit TextBuilder(bool is_str) : is_str_(is_str) {}
  TextBuilder(const TextBuilder&) = delete;
  TextBuilder& operator=(const TextBuilder&) = delete;
  ~TextBuilder() {
    if (data_ != first_room_.data()) PyMem_Free(data_);
  }

  // Appends characters [begin, end) of `text`. Raises TypeError if that is of the other kind.
  void Append(const Chars& text, Py_ssize_t begin, Py_ssize_t end) {
    end = std::min(end, text.length());
    if (text.is_str() != is_str_) RefuseKind(text);
    if (begin >= end) return;
    const auto count = static_cast<size_t>(end - begin);
    if (text.width() != width_) return AppendConverted(text, begin, count);
    std::memcpy(Extend(count), text.data() + begin * width_, count * width_);
  }

  void Append(PyObject* text) {
    const Chars chars(text);
    Append(chars, 0, chars.length());
  }

  py::object Finish() const;

 private:
  // Returns where `count` more characters go.
  char* Extend(size_t count) {
    const size_t used = length_ * width_;
    length_ += count;
    if (length_ * width_ > capacity_) Grow(used, length_ * width_);
    return data_ + used;
  }

  void Grow(size_t used, size_t needed);
  void AppendConverted(const Chars& text, size_t begin, size_t count);
  [[noreturn]] void RefuseKind(const Chars& text) const;

  const bool is_str_;
  size_t width_ = 1;
  size_t length_ = 0;
  alignas(Py_UCS4) std::array<char, 512> first_room_;
  char* data_ = first_room_.data();
  size_t capacity_ = first_room_.size();
};

// A template of `sub`, as nerode._template has read it.
class Template {
 public:
  Template(PatternObject& pattern, PyObject* text);

  // One more than the highest group that it names, or 1.
  size_t group_count() const;

  // `spans` are indices of `text`.
  void Expand(const Chars& text, std::span<const GroupSpan> spans, TextBuilder& out) const;

  // Each is a text, or a tuple of groups of which the first that took part is meant.
  std::span<PyObject* const> pieces() const {
    if (!PyTuple_CheckExact(pieces_.ptr())) return {&pieces_.ptr(), 1};
    return {&PyTuple_GET_ITEM(pieces_.ptr(), 0),
            static_cast<size_t>(PyTuple_GET_SIZE(pieces_.ptr()))};
  }

 private:
  mutable py::object pieces_;  // A tuple, or the one text.
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_TEMPLATE_H_
