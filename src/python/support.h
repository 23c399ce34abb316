// What the types that are written against CPython's own API share. Pattern, Match and their
// iterator are such, as a call through pybind11 takes longer than a short search.

#ifndef NERODE_PYTHON_SUPPORT_H_
#define NERODE_PYTHON_SUPPORT_H_

#include <array>
#include <chrono>
#include <cstddef>
#include <span>
#include <string_view>
#include <thread>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "pybind11/pybind11.h"

namespace nerode::python {

namespace py = pybind11;

// Takes a new reference, or throws the error that a null one stands for.
inline py::object Own(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(object);
}

inline py::object Borrow(PyObject* object) { return py::reinterpret_borrow<py::object>(object); }

// `format` is that of PyErr_Format.
template <typename... Values>
[[noreturn]] void Raise(PyObject* type, const char* format, Values... values) {
  PyErr_Format(type, format, values...);
  throw py::error_already_set();
}

// Raises nerode.error, with the message and what the status says of a pattern.
[[noreturn]] void RaisePatternError(const absl::Status& status);

// Raises nerode.LimitError for a limit that was passed, and otherwise ValueError.
[[noreturn]] void RaiseStatus(const absl::Status& status);

template <typename T>
T ValueOf(absl::StatusOr<T> result, void (*raise)(const absl::Status&) = &RaiseStatus) {
  if (!result.ok()) raise(result.status());
  return *std::move(result);
}

// Sets Python's error from the exception that is being handled.
void SetErrorFromException();

// Makes a C function of one that takes a `Self&` first, returns an object, and may throw.
template <auto kFunction>
struct Entry;

template <typename Self, typename... Args, py::object (*kFunction)(Self&, Args...)>
struct Entry<kFunction> {
  static PyObject* Call(PyObject* self, Args... args) {
    try {
      return kFunction(*reinterpret_cast<Self*>(self), args...).release().ptr();
    } catch (...) {
      SetErrorFromException();
      return nullptr;
    }
  }
};

// The arguments of a call by METH_FASTCALL | METH_KEYWORDS.
struct CallArguments {
  PyObject* const* values;
  Py_ssize_t positional;
  PyObject* keywords;

  // Returns them in the order of `names`, with null for those after the `required` ones that were
  // left out.
  template <size_t kCount>
  std::array<PyObject*, kCount> Named(const char* function,
                                      const std::array<const char*, kCount>& names,
                                      Py_ssize_t required) const {
    std::array<PyObject*, kCount> sorted = {};
    if (keywords != nullptr || positional < required || positional > std::ssize(names)) {
      Sort(function, names, required, sorted);
    } else {
      for (Py_ssize_t i = 0; i < std::ssize(names); ++i) {
        if (i < positional) sorted[i] = values[i];
      }
    }
    return sorted;
  }

  void Sort(const char* function, std::span<const char* const> names, Py_ssize_t required,
            std::span<PyObject*> sorted) const;
};

// A method that takes CallArguments, or nothing.
template <auto kFunction>
struct MethodEntry;

template <typename Self, py::object (*kFunction)(Self&, CallArguments)>
struct MethodEntry<kFunction> {
  static constexpr int kFlags = METH_FASTCALL | METH_KEYWORDS;
  static py::object Call(Self& self, PyObject* const* values, Py_ssize_t count,
                         PyObject* keywords) {
    return kFunction(self, {values, count, keywords});
  }
};

template <typename Self, py::object (*kFunction)(Self&)>
struct MethodEntry<kFunction> {
  static constexpr int kFlags = METH_NOARGS;
  static py::object Call(Self& self, PyObject* /*nothing*/) { return kFunction(self); }
  static py::object Get(Self& self, void* /*closure*/) { return kFunction(self); }
};

template <auto kFunction>
PyMethodDef Method(const char* name, const char* doc) {
  const auto call = reinterpret_cast<void (*)()>(&Entry<&MethodEntry<kFunction>::Call>::Call);
  return {name, reinterpret_cast<PyCFunction>(call), MethodEntry<kFunction>::kFlags, doc};
}

template <auto kFunction>
PyGetSetDef Property(const char* name, const char* doc) {
  return {name, &Entry<&MethodEntry<kFunction>::Get>::Call, nullptr, doc, nullptr};
}

template <typename Pointer>
PyType_Slot Slot(int id, Pointer* pointer) {
  return {id, const_cast<void*>(reinterpret_cast<const void*>(pointer))};
}

// For __copy__ and __deepcopy__ of what never changes.
PyObject* Itself(PyObject* self, PyObject* ignored);

// Makes a type that Python can neither call nor change, and adds it to `module`. It lasts for ever.
PyTypeObject* AddType(py::module_& module, const char* name, size_t size, size_t item_size,
                      PyType_Slot* slots);

// The value of an optional argument that is an index.
inline Py_ssize_t IndexOr(PyObject* argument, Py_ssize_t fallback) {
  if (argument == nullptr) return fallback;
  const Py_ssize_t index = PyLong_CheckExact(argument)
                               ? PyLong_AsSsize_t(argument)
                               : PyNumber_AsSsize_t(argument, PyExc_OverflowError);
  if (index == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  return index;
}

// A str from UTF-8 that may hold surrogates.
py::object StrOfUtf8(std::string_view bytes);

// A str from a message of the library's, which may quote any bytes.
py::object StrOfMessage(std::string_view bytes);

// Returns `call()`, which takes the GIL or runs Python code. At exit, Python ends a daemon thread
// there by unwinding it, and the destructors above would then run without the GIL. So such a thread
// sleeps instead, as in CPython 3.14.
template <typename Call>
auto SleepingIfEnded(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

// Lets other threads run while it lasts, if `releases`.
class GilRelease {
 public:
  explicit GilRelease(bool releases = true) : state_(releases ? PyEval_SaveThread() : nullptr) {}
  GilRelease(const GilRelease&) = delete;
  GilRelease& operator=(const GilRelease&) = delete;
  ~GilRelease() {
    if (state_ != nullptr) SleepingIfEnded([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_;
};

// Marks an object as in use while it lasts. Another thread that has the GIL meanwhile is refused.
class ExclusiveUse {
 public:
  explicit ExclusiveUse(bool& is_busy) : is_busy_(is_busy) {
    if (is_busy) Raise(PyExc_ValueError, "the search is already running in another call");
    is_busy = true;
  }
  ExclusiveUse(const ExclusiveUse&) = delete;
  ExclusiveUse& operator=(const ExclusiveUse&) = delete;
  ~ExclusiveUse() { is_busy_ = false; }

 private:
  bool& is_busy_;
};

}  // namespace nerode::python

#endif  // NERODE_PYTHON_SUPPORT_H_
