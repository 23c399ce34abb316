#include "python/arrow/result.h"

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <new>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "python/arrow/abi.h"

namespace nerode::python {
namespace {

// What an exported struct points to. A consumer may move a child out, and release it later than its
// parent, so each has one of its own.
template <typename Struct>
struct Exported {
  static void Release(Struct* value) {
    delete static_cast<Exported*>(value->private_data);
    value->release = nullptr;
  }

  Struct& AddChild() {
    children.push_back(owned_children.emplace_back(NewArrow<Struct>()).get());
    return *children.back();
  }

  std::vector<OwnedArrow<Struct>> owned_children;
  std::vector<Struct*> children;
  // For a schema.
  std::string format;
  std::string name;
  // For an array.
  std::shared_ptr<const BuiltArray> owner;
  std::vector<const void*> buffers;
};

void ExportSchema(const BuiltArray& array, ArrowSchema& out) {
  auto kept = std::make_unique<Exported<ArrowSchema>>();
  kept->format = array.format;
  kept->name = array.name;
  for (const BuiltArray& child : array.children) ExportSchema(child, kept->AddChild());
  out = {.format = kept->format.c_str(),
         .name = kept->name.c_str(),
         .flags = ArrowSchema::kNullable,
         .n_children = std::ssize(kept->children),
         .children = kept->children.data(),
         .release = &Exported<ArrowSchema>::Release};
  out.private_data = kept.release();
}

void ExportArray(const std::shared_ptr<const BuiltArray>& array, ArrowArray& out) {
  auto kept = std::make_unique<Exported<ArrowArray>>();
  kept->owner = array;
  for (const Buffer& buffer : array->buffers) kept->buffers.push_back(buffer.data());
  for (const BuiltArray& child : array->children) ExportArray({array, &child}, kept->AddChild());
  out = {.length = static_cast<int64_t>(array->length),
         .null_count = static_cast<int64_t>(array->null_count),
         .n_buffers = std::ssize(kept->buffers),
         .n_children = std::ssize(kept->children),
         .buffers = kept->buffers.data(),
         .children = kept->children.data(),
         .release = &Exported<ArrowArray>::Release};
  out.private_data = kept.release();
}

struct ExportedStream {
  template <typename Action>
  static int Run(ArrowArrayStream* stream, Action action) {
    try {
      action(*static_cast<ExportedStream*>(stream->private_data));
      return 0;
    } catch (const std::bad_alloc&) {
      return ENOMEM;
    }
  }

  static int GetSchema(ArrowArrayStream* stream, ArrowSchema* out) {
    return Run(stream,
               [&](ExportedStream& self) { ExportSchema(*self.result.chunks.front(), *out); });
  }

  static int GetNext(ArrowArrayStream* stream, ArrowArray* out) {
    return Run(stream, [&](ExportedStream& self) {
      *out = {};
      if (self.next == self.result.chunks.size()) return;
      ExportArray(self.result.chunks[self.next], *out);
      ++self.next;
    });
  }

  static const char* GetLastError(ArrowArrayStream* /*stream*/) { return "out of memory"; }

  static void Release(ArrowArrayStream* stream) {
    delete static_cast<ExportedStream*>(stream->private_data);
    stream->release = nullptr;
  }

  ColumnResult result;
  size_t next = 0;
};

}  // namespace

py::object ColumnResult::Export() const {
  OwnedArrow<ArrowArrayStream> stream = NewArrow<ArrowArrayStream>();
  *stream = {&ExportedStream::GetSchema, &ExportedStream::GetNext, &ExportedStream::GetLastError,
             &ExportedStream::Release, new ExportedStream{*this}};
  py::object capsule =
      Own(PyCapsule_New(stream.get(), ArrowArrayStream::kCapsuleName, [](PyObject* dying) {
        ArrowDeleter()(static_cast<ArrowArrayStream*>(
            PyCapsule_GetPointer(dying, ArrowArrayStream::kCapsuleName)));
      }));
  std::ignore = stream.release();
  return capsule;
}

}  // namespace nerode::python
