// Reads a column of texts from any library, through Arrow's C interface, with no copy.

#ifndef NERODE_PYTHON_ARROW_TEXT_COLUMN_H_
#define NERODE_PYTHON_ARROW_TEXT_COLUMN_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "python/arrow/abi.h"
#include "python/support.h"

namespace nerode::python {

// Some rows of one chunk.
struct RowRange {
  size_t chunk;
  size_t begin;
  size_t end;
};

class TextColumn {
 public:
  // `column` has __arrow_c_array__ or __arrow_c_stream__. Raises TypeError unless it holds strings
  // if `wants_str`, or else binary values; they may be in a dictionary, or all be null.
  TextColumn(const py::object& column, bool wants_str);

  // Whether its offsets have 32 bits, as those of a result should then have too.
  bool is_small() const { return layout_ == Layout::kOffsets && index_format_ == 0; }

  // Cuts each chunk so that there are about `count` ranges at least. There is always one.
  std::vector<RowRange> Cut(size_t count) const;

  // Fills `rows` from row `begin` of a chunk on. A null has a null data(). It needs no GIL.
  void Read(size_t chunk, size_t begin, std::span<std::string_view> rows) const;

 private:
  enum class Layout : uint8_t { kNulls, kOffsets, kLargeOffsets, kViews };

  void TakeType(const ArrowSchema& schema, bool wants_str);
  void TakeStream(ArrowArrayStream& stream, bool wants_str);
  void ReadPlain(const ArrowArray& array, size_t begin, std::span<std::string_view> rows) const;

  Layout layout_ = Layout::kNulls;
  char index_format_ = 0;  // If the values are in a dictionary.
  std::vector<OwnedArrow<ArrowArray>> chunks_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_TEXT_COLUMN_H_
