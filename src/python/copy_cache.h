// Decides how much of a str that is not ASCII to convert, and keeps the copies that will serve
// again. It is used only with the GIL.

#ifndef NERODE_PYTHON_COPY_CACHE_H_
#define NERODE_PYTHON_COPY_CACHE_H_

#include <cstddef>
#include <memory>

#include "python/utf8_copy.h"

namespace nerode::python {

// Returns a copy that has at least characters [first, last) of `str`.
//
// It has just those until the stretches that were asked of one str add up to a good part of it.
// Then the whole is converted and kept. So one call costs no more than a fixed multiple of its
// stretch, and a loop of calls no more than a fixed multiple of one conversion.
std::shared_ptr<Utf8Copy> CopyOf(PyObject* str, size_t first, size_t last);

// A kept copy keeps its str alive, since a str has no weak references. This drops those whose str
// has no other owner, or all.
void DropCopies(bool all);

}  // namespace nerode::python

#endif  // NERODE_PYTHON_COPY_CACHE_H_
