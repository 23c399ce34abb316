#include "python/template.h"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <new>
#include <span>

namespace nerode::python {
namespace {

bool HasBackslash(const Chars& text) {
  if (text.width() > 1) return PyUnicode_FindChar(text.object(), '\\', 0, text.length(), 1) >= 0;
  return text.length() > 0 && std::memchr(text.data(), '\\', text.length()) != nullptr;
}

// It goes backward, so `to` may be `from` with wider characters.
void Widen(const char* from, size_t from_width, char* to, size_t to_width, size_t count) {
  while (count-- > 0) {
    Py_UCS4 c = 0;
    std::memcpy(&c, from + count * from_width, from_width == 1 ? 1 : 2);
    to_width == 2 ? std::memcpy(to + 2 * count, &c, 2) : std::memcpy(to + 4 * count, &c, 4);
  }
}

}  // namespace

void TextBuilder::Grow(size_t used, size_t needed) {
  const bool is_first = data_ == first_room_.data();
  const size_t capacity = std::max(needed, 2 * capacity_);
  auto* const data = static_cast<char*>(PyMem_Realloc(is_first ? nullptr : data_, capacity));
  if (data == nullptr) throw std::bad_alloc();
  if (is_first) std::memcpy(data, data_, used);
  data_ = data;
  capacity_ = capacity;
}

void TextBuilder::AppendConverted(const Chars& text, size_t begin, size_t count) {
  const char* const from = text.data() + begin * text.width();
  if (text.width() < width_) return Widen(from, text.width(), Extend(count), width_, count);
  if (length_ * text.width() > capacity_) Grow(length_ * width_, length_ * text.width());
  Widen(data_, width_, data_, text.width(), length_);
  width_ = text.width();
  std::memcpy(Extend(count), from, count * width_);
}

void TextBuilder::RefuseKind(const Chars& text) const {
  Raise(PyExc_TypeError, "expected %s as the replacement, got '%.200s'",
        is_str_ ? "a str" : "a bytes-like object", Py_TYPE(text.object())->tp_name);
}

py::object TextBuilder::Finish() const {
  const auto length = static_cast<Py_ssize_t>(length_);
  return Own(is_str_ ? PyUnicode_FromKindAndData(static_cast<int>(width_), data_, length)
                     : PyBytes_FromStringAndSize(data_, length));
}

Template::Template(PatternObject& pattern, PyObject* text) {
  if (pattern->last_template.ptr() == text) {
    pieces_ = pattern->last_pieces;
    return;
  }
  const Chars chars(text);
  const py::object plain = chars.Slice(0, chars.length());
  if (!HasBackslash(chars)) {
    pieces_ = plain;
    return;
  }
  // Importing may release the GIL, which must not happen under the guard of a static.
  static PyObject* parse = nullptr;
  if (parse == nullptr)
    parse = py::object(py::module_::import("nerode._template").attr("parse")).release().ptr();
  pieces_ = Own(SleepingIfEnded([&] {
    return PyObject_CallFunctionObjArgs(parse, pattern->group_names.ptr(), plain.ptr(), nullptr);
  }));
  pattern->last_template = plain;
  pattern->last_pieces = pieces_;
}

size_t Template::group_count() const {
  size_t highest = 0;
  for (PyObject* const piece : pieces()) {
    if (!PyTuple_CheckExact(piece)) continue;
    highest =
        std::max(highest, PyLong_AsSize_t(PyTuple_GET_ITEM(piece, PyTuple_GET_SIZE(piece) - 1)));
  }
  return highest + 1;
}

void Template::Expand(const Chars& text, std::span<const GroupSpan> spans, TextBuilder& out) const {
  for (PyObject* const piece : pieces()) {
    if (!PyTuple_CheckExact(piece)) {
      out.Append(piece);
      continue;
    }
    GroupSpan span;
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(piece) && !span.is_set(); ++i)
      span = spans[PyLong_AsSize_t(PyTuple_GET_ITEM(piece, i))];
    out.Append(text, span.begin, span.end);
  }
}

}  // namespace nerode::python
