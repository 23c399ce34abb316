// The methods of Pattern that go through all matches at once: findall, split, sub and subn.

#ifndef NERODE_PYTHON_ALL_MATCHES_H_
#define NERODE_PYTHON_ALL_MATCHES_H_

#include "python/pattern.h"
#include "python/support.h"

namespace nerode::python {

py::object FindAll(PatternObject& self, CallArguments call);
py::object Split(PatternObject& self, CallArguments call);
py::object Substitute(PatternObject& self, CallArguments call);
py::object SubstituteAndCount(PatternObject& self, CallArguments call);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_ALL_MATCHES_H_
