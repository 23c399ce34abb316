#include "python/support.h"

#include <algorithm>
#include <cstddef>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "nerode/pattern.h"

namespace nerode::python {
namespace {

const char* NameOf(PatternError::Kind kind) {
  switch (kind) {
    using enum PatternError::Kind;
    case kTooLarge:
      return "too large";
    case kBackreference:
    case kRecursion:
    case kConditional:
    case kUnsupportedGroup:
    case kVerb:
    case kUnsupportedEscape:
      return "unsupported";
    default:
      return "malformed";
  }
}

}  // namespace

void RaisePatternError(const absl::Status& status) {
  const PatternError error = PatternError::From(status).value_or(PatternError());
  const py::object made =
      py::module_::import("nerode._errors")
          .attr("engine_error")(StrOfMessage(std::string(status.message())), NameOf(error.kind),
                                error.span.begin, error.span.end);
  PyErr_SetObject(py::type::handle_of(made).ptr(), made.ptr());
  throw py::error_already_set();
}

void RaiseStatus(const absl::Status& status) {
  const py::object type = absl::IsResourceExhausted(status)
                              ? py::module_::import("nerode._errors").attr("LimitError")
                              : Borrow(PyExc_ValueError);
  PyErr_SetObject(type.ptr(), StrOfMessage(std::string(status.message())).ptr());
  throw py::error_already_set();
}

void SetErrorFromException() {
  try {
    throw;
  } catch (py::error_already_set& error) {
    error.restore();
  } catch (const py::builtin_exception& error) {
    error.set_error();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  }
}

void CallArguments::Sort(const char* function, std::span<const char* const> names,
                         Py_ssize_t required, std::span<PyObject*> sorted) const {
  if (positional > std::ssize(names)) {
    Raise(PyExc_TypeError, "%s() takes at most %zu arguments (%zd given)", function, names.size(),
          positional);
  }
  std::copy_n(values, positional, sorted.begin());
  for (Py_ssize_t i = 0; keywords != nullptr && i < PyTuple_GET_SIZE(keywords); ++i) {
    PyObject* const keyword = PyTuple_GET_ITEM(keywords, i);
    const auto name = std::ranges::find_if(names, [&](const char* known) {
      return PyUnicode_CompareWithASCIIString(keyword, known) == 0;
    });
    if (name == names.end())
      Raise(PyExc_TypeError, "%s() got an unexpected keyword argument %R", function, keyword);
    PyObject*& place = sorted[name - names.begin()];
    if (place != nullptr)
      Raise(PyExc_TypeError, "%s() got multiple values for argument %R", function, keyword);
    place = values[positional + i];
  }
  for (Py_ssize_t i = 0; i < required; ++i) {
    if (sorted[i] == nullptr)
      Raise(PyExc_TypeError, "%s() missing required argument '%s'", function, names[i]);
  }
}

PyObject* Itself(PyObject* self, PyObject* /*ignored*/) { return Py_NewRef(self); }

PyTypeObject* AddType(py::module_& module, const char* name, size_t size, size_t item_size,
                      PyType_Slot* slots) {
  PyType_Spec spec = {name, static_cast<int>(size), static_cast<int>(item_size),
                      Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_IMMUTABLETYPE |
                          Py_TPFLAGS_DISALLOW_INSTANTIATION,
                      slots};
  py::object type = Own(PyType_FromSpec(&spec));
  module.attr(type.attr("__name__")) = type;
  return reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

py::object StrOfUtf8(std::string_view bytes) {
  return Own(
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "surrogatepass"));
}

py::object StrOfMessage(std::string_view bytes) {
  return Own(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()),
                                  "backslashreplace"));
}

}  // namespace nerode::python
