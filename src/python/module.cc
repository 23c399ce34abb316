// The extension module nerode._core.

#include "python/bindings.h"
#include "python/copy_cache.h"
#include "python/match.h"
#include "python/pattern.h"
#include "python/scanner.h"

PYBIND11_MODULE(_core, module) {
  namespace python = nerode::python;
  python::AddPatternType(module);
  python::AddMatchType(module);
  python::AddScannerType(module);
  python::BindRules(module);
  python::BindStreams(module);
  python::BindAutomata(module);
  python::BindColumns(module);
  module.def("drop_copies", [] { python::DropCopies(/*all=*/true); });
  // It is called around every run of the garbage collector, so it has to be cheap.
  static PyMethodDef on_collection = {"drop_orphans",
                                      [](PyObject* /*self*/, PyObject* /*phase_and_info*/) {
                                        python::DropCopies(/*all=*/false);
                                        Py_RETURN_NONE;
                                      },
                                      METH_VARARGS};
  module.attr("drop_orphans") = python::Own(PyCFunction_New(&on_collection, nullptr));
  module.attr("version") = NERODE_VERSION;
}
