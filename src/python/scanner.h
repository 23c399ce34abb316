// The iterator that Pattern.finditer and Pattern.scanner return.

#ifndef NERODE_PYTHON_SCANNER_H_
#define NERODE_PYTHON_SCANNER_H_

#include "python/pattern.h"
#include "python/support.h"

namespace nerode::python {

py::object NewScanner(PatternObject& self, CallArguments call);

void AddScannerType(py::module_& module);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_SCANNER_H_
