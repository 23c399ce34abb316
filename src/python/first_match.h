// Pattern.match, Pattern.fullmatch and Pattern.search.

#ifndef NERODE_PYTHON_FIRST_MATCH_H_
#define NERODE_PYTHON_FIRST_MATCH_H_

#include <array>

#include "python/pattern.h"
#include "python/support.h"

namespace nerode::python {

inline constexpr std::array kRangeParameters = {"string", "pos", "endpos"};

py::object SeekMatch(PatternObject& self, CallArguments call);
py::object SeekFullMatch(PatternObject& self, CallArguments call);
py::object SeekLeftmostMatch(PatternObject& self, CallArguments call);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_FIRST_MATCH_H_
