// Hands built arrays to any library, through Arrow's C interface, with no copy.

#ifndef NERODE_PYTHON_ARROW_RESULT_H_
#define NERODE_PYTHON_ARROW_RESULT_H_

#include <memory>
#include <vector>

#include "python/arrow/builders.h"
#include "python/support.h"

namespace nerode::python {

// The chunks of a column, of which there is at least one. It may be exported many times.
struct ColumnResult {
  // Returns what __arrow_c_stream__ does.
  py::object Export() const;

  std::vector<std::shared_ptr<const BuiltArray>> chunks;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_RESULT_H_
