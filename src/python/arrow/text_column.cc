#include "python/arrow/text_column.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace nerode::python {
namespace {

// Moves the struct out of its capsule.
template <typename Struct>
OwnedArrow<Struct> TakeFrom(const py::object& capsule) {
  auto* const given =
      static_cast<Struct*>(PyCapsule_GetPointer(capsule.ptr(), Struct::kCapsuleName));
  if (given == nullptr) throw py::error_already_set();
  if (given->release == nullptr) Raise(PyExc_ValueError, "the column has been consumed already");
  OwnedArrow<Struct> taken = NewArrow<Struct>();
  *taken = *given;
  given->release = nullptr;
  return taken;
}

bool IsValid(const ArrowArray& array, size_t place) {
  const auto* const bits = static_cast<const uint8_t*>(array.buffers[0]);
  return array.null_count == 0 || bits == nullptr || (bits[place / 8] >> (place % 8) & 1) != 0;
}

template <typename Offset>
std::string_view ValueByOffsets(const ArrowArray& array, size_t place) {
  const auto* const offsets = static_cast<const Offset*>(array.buffers[1]);
  const auto size = static_cast<size_t>(offsets[place + 1] - offsets[place]);
  return {size == 0 ? "" : static_cast<const char*>(array.buffers[2]) + offsets[place], size};
}

// A value of up to twelve bytes follows its size. A longer one lies in one of the later buffers.
std::string_view ValueByView(const ArrowArray& array, size_t place) {
  constexpr size_t kMostInline = 12;
  const int32_t* const view = static_cast<const int32_t*>(array.buffers[1]) + 4 * place;
  const auto size = static_cast<size_t>(view[0]);
  if (size <= kMostInline) return {reinterpret_cast<const char*>(view + 1), size};
  return {static_cast<const char*>(array.buffers[2 + view[2]]) + view[3], size};
}

template <auto kValue>
void ReadValues(const ArrowArray& array, size_t begin, std::span<std::string_view> rows) {
  size_t place = array.offset + begin;
  for (std::string_view& row : rows) {
    row = IsValid(array, place) ? kValue(array, place) : std::string_view();
    ++place;
  }
}

// No valid index is negative, so their signs do not matter.
size_t DictionaryIndex(const ArrowArray& array, char format, size_t place) {
  switch (format) {
    case 'c':
    case 'C':
      return static_cast<const uint8_t*>(array.buffers[1])[place];
    case 's':
    case 'S':
      return static_cast<const uint16_t*>(array.buffers[1])[place];
    case 'i':
    case 'I':
      return static_cast<const uint32_t*>(array.buffers[1])[place];
    default:
      return static_cast<const uint64_t*>(array.buffers[1])[place];
  }
}

}  // namespace

TextColumn::TextColumn(const py::object& column, bool wants_str) {
  if (py::hasattr(column, "__arrow_c_array__")) {
    const py::tuple capsules = column.attr("__arrow_c_array__")();
    TakeType(*TakeFrom<ArrowSchema>(capsules[0]), wants_str);
    chunks_.push_back(TakeFrom<ArrowArray>(capsules[1]));
  } else if (py::hasattr(column, "__arrow_c_stream__")) {
    TakeStream(*TakeFrom<ArrowArrayStream>(column.attr("__arrow_c_stream__")()), wants_str);
  } else {
    Raise(PyExc_TypeError,
          "expected a column with Arrow's C interface, such as a pyarrow.array, got '%.200s'",
          Py_TYPE(column.ptr())->tp_name);
  }
}

void TextColumn::TakeType(const ArrowSchema& schema, bool wants_str) {
  if (schema.dictionary != nullptr) index_format_ = schema.format[0];
  const char* const spelling =
      schema.dictionary != nullptr ? schema.dictionary->format : schema.format;
  const std::string_view format = spelling;
  if (format == "n") return;
  if (format == "+s") Raise(PyExc_TypeError, "expected one column, got a table or a struct");
  const bool is_str = format == "u" || format == "U" || format == "vu";
  if (!is_str && format != "z" && format != "Z" && format != "vz")
    Raise(
        PyExc_TypeError,
        "expected a column of strings or binary values; cast this one, whose Arrow format is '%s'",
        spelling);
  if (is_str != wants_str) {
    Raise(PyExc_TypeError, is_str ? "cannot use a bytes pattern on a column of strings"
                                  : "cannot use a string pattern on a binary column");
  }
  layout_ = format.size() == 2               ? Layout::kViews
            : format == "u" || format == "z" ? Layout::kOffsets
                                             : Layout::kLargeOffsets;
}

void TextColumn::TakeStream(ArrowArrayStream& stream, bool wants_str) {
  const auto check = [&](int code) {
    if (code == 0) return;
    const char* const cause = stream.get_last_error(&stream);
    Raise(PyExc_OSError, "the column cannot be read: %s",
          cause != nullptr ? cause : "no cause given");
  };
  const OwnedArrow<ArrowSchema> schema = NewArrow<ArrowSchema>();
  check(stream.get_schema(&stream, schema.get()));
  TakeType(*schema, wants_str);
  for (;;) {
    OwnedArrow<ArrowArray> chunk = NewArrow<ArrowArray>();
    check(stream.get_next(&stream, chunk.get()));
    if (chunk->release == nullptr) return;
    chunks_.push_back(std::move(chunk));
  }
}

std::vector<RowRange> TextColumn::Cut(size_t count) const {
  // Fewer rows do not pay for a thread.
  constexpr size_t kFewestRows = 1024;
  size_t total = 0;
  for (const OwnedArrow<ArrowArray>& chunk : chunks_) total += chunk->length;
  const size_t most = std::max(kFewestRows, (total + count - 1) / count);
  std::vector<RowRange> ranges;
  for (size_t chunk = 0; chunk < chunks_.size(); ++chunk) {
    const auto length = static_cast<size_t>(chunks_[chunk]->length);
    for (size_t at = 0; at < length; at += most)
      ranges.push_back({chunk, at, std::min(at + most, length)});
  }
  if (ranges.empty()) ranges.push_back({0, 0, 0});
  return ranges;
}

void TextColumn::Read(size_t chunk, size_t begin, std::span<std::string_view> rows) const {
  const ArrowArray& array = *chunks_[chunk];
  if (index_format_ == 0) return ReadPlain(array, begin, rows);
  size_t place = array.offset + begin;
  for (std::string_view& row : rows) {
    row = {};
    if (IsValid(array, place))
      ReadPlain(*array.dictionary, DictionaryIndex(array, index_format_, place), {&row, 1});
    ++place;
  }
}

void TextColumn::ReadPlain(const ArrowArray& array, size_t begin,
                           std::span<std::string_view> rows) const {
  switch (layout_) {
    case Layout::kNulls:
      std::ranges::fill(rows, std::string_view());
      return;
    case Layout::kOffsets:
      return ReadValues<ValueByOffsets<int32_t>>(array, begin, rows);
    case Layout::kLargeOffsets:
      return ReadValues<ValueByOffsets<int64_t>>(array, begin, rows);
    case Layout::kViews:
      return ReadValues<ValueByView>(array, begin, rows);
  }
}

}  // namespace nerode::python
