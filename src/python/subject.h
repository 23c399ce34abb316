// The text of a search: a str or a buffer, as the bytes that the engine reads.

#ifndef NERODE_PYTHON_SUBJECT_H_
#define NERODE_PYTHON_SUBJECT_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "absl/container/inlined_vector.h"
#include "nerode/match.h"
#include "python/support.h"
#include "python/utf8_copy.h"

namespace nerode::python {

// Where a group begins and ends, in bytes or in indices. Both are -1 if it is unset.
struct GroupSpan {
  bool is_set() const { return begin >= 0; }

  Py_ssize_t begin = -1;
  Py_ssize_t end = -1;
};

// Room for the groups of one match.
using GroupSpans = absl::InlinedVector<GroupSpan, 16>;

// The characters or bytes of a str or a buffer, where they lie. The object outlives it.
class Chars {
 public:
  explicit Chars(PyObject* object) : object_(object) {
    if (PyUnicode_Check(object) && PyUnicode_IS_COMPACT(object)) {
      ViewStr();
    } else {
      ViewOther();
    }
  }
  Chars(const Chars&) = delete;
  Chars& operator=(const Chars&) = delete;
  ~Chars() {
    if (has_buffer_) PyBuffer_Release(&buffer_);
  }

  PyObject* object() const { return object_; }
  const char* data() const { return data_; }
  Py_ssize_t length() const { return length_; }
  size_t width() const { return width_; }  // Of a character, in bytes.
  bool is_str() const { return is_str_; }
  bool is_wide() const { return is_wide_; }  // A str that is not ASCII.
  bool is_writable() const { return has_buffer_ && buffer_.readonly == 0; }
  bool has_buffer() const { return has_buffer_; }

  // A str or a bytes. The bounds are cut to the length, as a buffer may have shrunk.
  py::object Slice(Py_ssize_t begin, Py_ssize_t end) const;

 private:
  void ViewStr() {
    data_ = static_cast<const char*>(PyUnicode_DATA(object_));
    length_ = PyUnicode_GET_LENGTH(object_);
    width_ = PyUnicode_KIND(object_);
    is_str_ = true;
    is_wide_ = !PyUnicode_IS_ASCII(object_);
  }
  void ViewOther();

  PyObject* object_;
  const char* data_ = nullptr;
  Py_ssize_t length_ = 0;
  uint8_t width_ = 1;
  bool is_str_ = false;
  bool is_wide_ = false;
  bool has_buffer_ = false;
  Py_buffer buffer_;
};

class Subject : public Chars {
 public:
  // Raises TypeError unless `object` is of the pattern's kind. The arguments `pos` and `endpos` may
  // be null.
  Subject(PyObject* object, bool wants_str, PyObject* pos = nullptr, PyObject* endpos = nullptr)
      : Chars(object),
        pos_(std::clamp<Py_ssize_t>(IndexOr(pos, 0), 0, length())),
        endpos_(std::clamp<Py_ssize_t>(IndexOr(endpos, length()), 0, length())) {
    if (is_str() != wants_str) RefuseKind();
  }

  Py_ssize_t pos() const { return pos_; }
  Py_ssize_t endpos() const { return endpos_; }

  // Makes characters [first, last) ready to be searched. `last` is not before pos().
  void Cover(size_t first, size_t last);
  // The index up to which they are.
  Py_ssize_t covered_to() const {
    return copy_ ? std::min<Py_ssize_t>(endpos_, copy_->last()) : endpos_;
  }

  // What is covered, from pos() on. Nothing matches in it if that is past endpos().
  Input input() const {
    if (!is_wide()) return Input(std::string_view(data(), endpos_)).Range(pos_, endpos_);
    const size_t end = copy_->OffsetOf(std::max(pos_, covered_to()));
    return Input(copy_->bytes().substr(0, end))
        .Range(pos_ > endpos_ ? end + 1 : copy_->OffsetOf(pos_), end);
  }

  // The offset in input() of an index that is covered.
  size_t OffsetOf(Py_ssize_t index) const { return is_wide() ? copy_->OffsetOf(index) : index; }

  // Turns offsets in input() into indices of the object.
  void ToIndices(std::span<GroupSpan> spans) const {
    if (is_wide()) ConvertSpans(spans);
    if (has_buffer()) BoundSpans(spans);
  }

 private:
  [[noreturn]] void RefuseKind() const;
  void ConvertSpans(std::span<GroupSpan> spans) const;
  void BoundSpans(std::span<GroupSpan> spans) const;

  Py_ssize_t pos_;
  Py_ssize_t endpos_;
  std::shared_ptr<Utf8Copy> copy_;  // If it is wide.
};

inline Match WholeOf(const Match& match) { return match; }
inline Match WholeOf(const Captures& captures) { return *captures[0]; }

inline GroupSpan SpanOf(const Match& match) {
  return {static_cast<Py_ssize_t>(match.begin), static_cast<Py_ssize_t>(match.end)};
}

inline void CopySpans(const Match& match, std::span<GroupSpan> spans) { spans[0] = SpanOf(match); }

inline void CopySpans(const Captures& captures, std::span<GroupSpan> spans) {
  for (size_t i = 0; i < spans.size(); ++i) {
    const std::optional<Match> group = captures[i];
    spans[i] = group ? SpanOf(*group) : GroupSpan();
  }
}

}  // namespace nerode::python

#endif  // NERODE_PYTHON_SUBJECT_H_
