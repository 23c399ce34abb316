#include "python/subject.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>

#include "python/copy_cache.h"

namespace nerode::python {

void Chars::ViewOther() {
  if (PyUnicode_Check(object_)) {
    // This readies a str that was made by the API of before Python 3.3.
    if (PyUnicode_GetLength(object_) < 0) throw py::error_already_set();
    ViewStr();
  } else if (PyBytes_Check(object_)) {
    data_ = PyBytes_AS_STRING(object_);
    length_ = PyBytes_GET_SIZE(object_);
  } else if (PyObject_GetBuffer(object_, &buffer_, PyBUF_SIMPLE) == 0) {
    has_buffer_ = true;
    data_ = static_cast<const char*>(buffer_.buf);
    length_ = buffer_.len;
  } else {
    Raise(PyExc_TypeError, "expected string or bytes-like object, got '%.200s'",
          Py_TYPE(object_)->tp_name);
  }
}

py::object Chars::Slice(Py_ssize_t begin, Py_ssize_t end) const {
  end = std::min(end, length_);
  const Py_ssize_t size = std::max<Py_ssize_t>(end - begin, 0);
  if (!is_str_) {
    if (size == length_ && PyBytes_CheckExact(object_)) return Borrow(object_);
    return Own(PyBytes_FromStringAndSize(size == 0 ? "" : data_ + begin, size));
  }
  if (is_wide_ || size <= 1 || size == length_)
    return Own(PyUnicode_Substring(object_, begin, end));
  py::object slice = Own(PyUnicode_New(size, 0x7F));
  std::memcpy(PyUnicode_DATA(slice.ptr()), data_ + begin, size);
  return slice;
}

void Subject::Cover(size_t first, size_t last) {
  copy_.reset();  // So that its memory can serve again.
  copy_ = CopyOf(object(), first, last);
}

void Subject::RefuseKind() const {
  Raise(PyExc_TypeError, is_str() ? "cannot use a bytes pattern on a string-like object"
                                  : "cannot use a string pattern on a bytes-like object");
}

// The end of the whole match comes last, so that the way through the text is mostly forward.
void Subject::ConvertSpans(std::span<GroupSpan> spans) const {
  const auto convert = [this](Py_ssize_t& place) {
    if (place >= 0) place = static_cast<Py_ssize_t>(copy_->IndexAt(place));
  };
  convert(spans[0].begin);
  for (GroupSpan& span : spans.subspan(1)) {
    convert(span.begin);
    convert(span.end);
  }
  convert(spans[0].end);
}

// If another thread or process has written to the buffer meanwhile, the groups may be anything.
void Subject::BoundSpans(std::span<GroupSpan> spans) const {
  for (GroupSpan& span : spans) {
    if (span.begin < 0 || span.begin > span.end || span.end > length()) span = {};
  }
}

}  // namespace nerode::python
