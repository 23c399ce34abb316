// The type nerode.Pattern.

#ifndef NERODE_PYTHON_PATTERN_H_
#define NERODE_PYTHON_PATTERN_H_

#include "python/engines.h"
#include "python/pace.h"
#include "python/support.h"

namespace nerode::python {

struct Pattern {
  Engines engines;
  py::object pattern;  // As the user gave it.
  int flags;
  py::object syntax;
  py::dict group_numbers = py::dict();  // For each name, the lowest.
  py::tuple group_names = py::tuple();  // For each number, a str or None.
  bool shares_names = false;            // Some name has several groups.
  Pace pace = {};
  // The template that `sub` was given last, and its pieces.
  py::object last_template = {};
  py::object last_pieces = {};
};

struct PatternObject {
  Pattern& operator*() const { return *state; }
  Pattern* operator->() const { return state; }
  PyObject* object() { return &base; }

  PyObject base;
  PyObject* weak_references;
  Pattern* state;  // Owned.
};

// Raises TypeError unless `object` is a Pattern.
PatternObject& AsPattern(py::handle object);

void AddPatternType(py::module_& module);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_PATTERN_H_
