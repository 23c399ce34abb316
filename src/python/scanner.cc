#include "python/scanner.h"

#include <array>
#include <memory>
#include <new>
#include <optional>

#include "python/first_match.h"
#include "python/match.h"
#include "python/match_reader.h"

namespace nerode::python {
namespace {

PyTypeObject* scanner_type = nullptr;

struct Scan {
  Scan(PatternObject& of, PyObject* text, PyObject* pos, PyObject* endpos)
      : string(Borrow(text)),
        subject(text, of->engines.is_str(), pos, endpos),
        reader(of->engines, subject, of->engines.group_count()) {}

  py::object string;
  Subject subject;
  MatchReader reader;
};

struct ScannerObject {
  PyObject base;
  PatternObject* pattern;  // Owned.
  Scan* scan;              // Owned. Null once it has ended, which frees the buffer.
  bool is_busy;
};

// Returns null at the end.
py::object NextMatch(ScannerObject& self, bool is_anchored) {
  std::unique_ptr<Scan> ended;
  const ExclusiveUse use(self.is_busy);
  if (self.scan == nullptr) return {};
  Scan& scan = *self.scan;
  scan.reader.SetAnchored(is_anchored);
  if (scan.subject.is_writable()) scan.reader.Restart();
  if (scan.reader.Next()) return NewMatch(*self.pattern, scan.subject, scan.reader.spans());
  ended.reset(std::exchange(self.scan, nullptr));
  return {};
}

py::object NextOfIterator(ScannerObject& self) { return NextMatch(self, /*is_anchored=*/false); }

template <bool kIsAnchored>
py::object NextOrNone(ScannerObject& self) {
  py::object match = NextMatch(self, kIsAnchored);
  return match ? match : py::none();
}

py::object PatternOfScanner(ScannerObject& self) { return Borrow(self.pattern->object()); }

void DestroyScanner(PyObject* object) {
  const auto& self = *reinterpret_cast<ScannerObject*>(object);
  PyObject_GC_UnTrack(object);
  delete self.scan;
  Py_DECREF(self.pattern->object());
  PyObject_GC_Del(object);
  Py_DECREF(scanner_type);
}

int TraverseScanner(PyObject* object, visitproc visit, void* arg) {
  const auto& self = *reinterpret_cast<ScannerObject*>(object);
  Py_VISIT(scanner_type);
  Py_VISIT(self.pattern->object());
  if (self.scan != nullptr) Py_VISIT(self.scan->string.ptr());
  return 0;
}

}  // namespace

py::object NewScanner(PatternObject& self, CallArguments call) {
  const auto [string, pos, endpos] = call.Named("finditer", kRangeParameters, 1);
  auto scan = std::make_unique<Scan>(self, string, pos, endpos);
  ScannerObject* const scanner = PyObject_GC_New(ScannerObject, scanner_type);
  if (scanner == nullptr) throw py::error_already_set();
  Py_INCREF(self.object());
  scanner->pattern = &self;
  scanner->scan = scan.release();
  scanner->is_busy = false;
  if (PyType_IS_GC(Py_TYPE(string)) || PyType_IS_GC(Py_TYPE(self->pattern.ptr())))
    PyObject_GC_Track(scanner);
  return Own(reinterpret_cast<PyObject*>(scanner));
}

void AddScannerType(py::module_& module) {
  static std::array methods = {
      Method<NextOrNone<true>>(
          "match",
          "match($self, /)\n--\n\nReturn the match that begins where the last one ended, or None."),
      Method<NextOrNone<false>>("search",
                                "search($self, /)\n--\n\nReturn the next match, or None."),
      PyMethodDef{},
  };
  static std::array properties = {
      Property<PatternOfScanner>("pattern", "The Pattern that is sought."),
      PyGetSetDef{},
  };
  std::array slots = {
      Slot(Py_tp_dealloc, &DestroyScanner),
      Slot(Py_tp_traverse, &TraverseScanner),
      Slot(Py_tp_iter, &PyObject_SelfIter),
      Slot(Py_tp_iternext, &Entry<NextOfIterator>::Call),
      Slot(Py_tp_methods, methods.data()),
      Slot(Py_tp_getset, properties.data()),
      PyType_Slot{},
  };
  scanner_type =
      AddType(module, "nerode._core.MatchScanner", sizeof(ScannerObject), 0, slots.data());
}

}  // namespace nerode::python
