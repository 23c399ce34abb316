// The parts of nerode._core that are bound with pybind11. Classes in Python give them their form.

#ifndef NERODE_PYTHON_BINDINGS_H_
#define NERODE_PYTHON_BINDINGS_H_

#include "python/support.h"

namespace nerode::python {

void BindRules(py::module_& module);
void BindStreams(py::module_& module);
void BindAutomata(py::module_& module);
void BindColumns(py::module_& module);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_BINDINGS_H_
