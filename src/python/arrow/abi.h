// The three structs of Arrow's C data and stream interfaces, whose layout is fixed for ever.

#ifndef NERODE_PYTHON_ARROW_ABI_H_
#define NERODE_PYTHON_ARROW_ABI_H_

#include <cstdint>
#include <memory>

namespace nerode::python {

struct ArrowSchema {
  static constexpr const char* kCapsuleName = "arrow_schema";
  static constexpr int64_t kNullable = 2;

  const char* format;
  const char* name;
  const char* metadata;
  int64_t flags;
  int64_t n_children;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* private_data;
};

struct ArrowArray {
  static constexpr const char* kCapsuleName = "arrow_array";

  int64_t length;
  int64_t null_count;
  int64_t offset;
  int64_t n_buffers;
  int64_t n_children;
  const void** buffers;
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* private_data;
};

struct ArrowArrayStream {
  static constexpr const char* kCapsuleName = "arrow_array_stream";

  int (*get_schema)(ArrowArrayStream*, ArrowSchema*);
  int (*get_next)(ArrowArrayStream*, ArrowArray*);
  const char* (*get_last_error)(ArrowArrayStream*);
  void (*release)(ArrowArrayStream*);
  void* private_data;
};

// A struct whose `release` is null holds nothing, or has been moved from.
struct ArrowDeleter {
  template <typename Struct>
  void operator()(Struct* value) const {
    if (value->release != nullptr) value->release(value);
    delete value;
  }
};

template <typename Struct>
using OwnedArrow = std::unique_ptr<Struct, ArrowDeleter>;

template <typename Struct>
OwnedArrow<Struct> NewArrow() {
  return OwnedArrow<Struct>(new Struct());
}

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ARROW_ABI_H_
