// The type nerode.Match.

#ifndef NERODE_PYTHON_MATCH_H_
#define NERODE_PYTHON_MATCH_H_

#include <span>

#include "python/pattern.h"
#include "python/subject.h"
#include "python/support.h"

namespace nerode::python {

inline constexpr int kNoRule = -1;

// `spans` has one for each group of `pattern`, in bytes of the subject's input.
py::object NewMatch(PatternObject& pattern, const Subject& subject,
                    std::span<const GroupSpan> spans, int rule = kNoRule);

void AddMatchType(py::module_& module);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_MATCH_H_
