#include "python/pattern.h"

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "nerode/pattern.h"
#include "python/all_matches.h"
#include "python/first_match.h"
#include "python/scanner.h"
#include "structmember.h"

namespace nerode::python {
namespace {

PyTypeObject* pattern_type = nullptr;

void NameGroups(Pattern& pattern) {
  const std::vector<std::string> names = pattern.engines.For(/*is_wide=*/false).GroupNames();
  pattern.group_names = py::tuple(names.size());
  for (size_t group = 0; group < names.size(); ++group) {
    const std::string& bytes = names[group];
    py::object name = py::none();
    if (!bytes.empty()) {
      name = pattern.engines.is_str()
                 ? StrOfUtf8(bytes)
                 : Own(PyUnicode_DecodeLatin1(bytes.data(), std::ssize(bytes), nullptr));
      const bool is_new = !pattern.group_numbers.contains(name);
      if (is_new) pattern.group_numbers[name] = group;
      pattern.shares_names = pattern.shares_names || !is_new;
    }
    pattern.group_names[group] = name;
  }
}

py::object NewPattern(const py::object& pattern, const py::object& source, int flags,
                      const py::str& syntax) {
  const Options options = OptionsOf(flags, std::string(syntax), py::isinstance<py::str>(source));
  auto state = std::make_unique<Pattern>(
      Pattern{Engines(SourceOf(source.ptr()), options), pattern, flags, syntax});
  NameGroups(*state);
  py::object object = Own(PyType_GenericAlloc(pattern_type, 0));
  reinterpret_cast<PatternObject*>(object.ptr())->state = state.release();
  return object;
}

// The text of each `(?flags)` and `(?flags:` of a pattern in Python's syntax.
py::list FlagGroups(const py::object& pattern) {
  const std::string source = SourceOf(pattern.ptr());
  py::list groups;
  ForEachToken(source, OptionsOf(0, "python", py::isinstance<py::str>(pattern)),
               [&](const PatternToken& token) {
                 const std::string_view text = token.span.In(source);
                 if (token.kind == PatternToken::Kind::kFlags ||
                     (token.kind == PatternToken::Kind::kGroupOpen && text != "(?:")) {
                   groups.append(Own(PyUnicode_DecodeLatin1(
                       text.data(), static_cast<Py_ssize_t>(text.size()), nullptr)));
                 }
               });
  return groups;
}

void DestroyPattern(PyObject* object) {
  PyObject_GC_UnTrack(object);
  PyObject_ClearWeakRefs(object);
  delete reinterpret_cast<PatternObject*>(object)->state;
  PyObject_GC_Del(object);
  Py_DECREF(pattern_type);
}

// Only a subclass of str can lead back to a Pattern, and that can break the cycle.
int TraversePattern(PyObject* object, visitproc visit, void* arg) {
  Py_VISIT(pattern_type);
  if (const Pattern* const state = reinterpret_cast<PatternObject*>(object)->state)
    Py_VISIT(state->pattern.ptr());
  return 0;
}

py::object ShowPattern(PatternObject& self) {
  return py::module_::import("nerode._compile").attr("show")(py::handle(self.object()));
}

Py_hash_t HashPattern(PyObject* object) {
  const Pattern& pattern = **reinterpret_cast<PatternObject*>(object);
  const Py_hash_t hash = PyObject_Hash(pattern.pattern.ptr());
  return hash == -1 ? -1 : (hash ^ static_cast<Py_hash_t>(pattern.flags) << 1) & ~Py_hash_t{1};
}

py::object ComparePatterns(PatternObject& self, PyObject* object, int relation) {
  if (!Py_IS_TYPE(object, pattern_type) || (relation != Py_EQ && relation != Py_NE))
    return Borrow(Py_NotImplemented);
  const Pattern& other = *AsPattern(object);
  const bool is_equal = self->flags == other.flags &&
                        self->engines.is_str() == other.engines.is_str() &&
                        self->syntax.equal(other.syntax) && self->pattern.equal(other.pattern);
  return py::bool_(is_equal == (relation == Py_EQ));
}

py::object TextOfPattern(PatternObject& self) { return self->pattern; }
py::object FlagsOfPattern(PatternObject& self) { return py::int_(self->flags); }
py::object SyntaxOfPattern(PatternObject& self) { return self->syntax; }
py::object CountGroups(PatternObject& self) { return py::int_(self->engines.group_count() - 1); }
py::object NamesOfGroups(PatternObject& self) { return self->group_names; }
py::object NumbersOfGroups(PatternObject& self) {
  return Own(PyDictProxy_New(self->group_numbers.ptr()));
}
py::object Explain(PatternObject& self) {
  return StrOfMessage(self->engines.For(/*is_wide=*/false).Explain());
}

}  // namespace

PatternObject& AsPattern(py::handle object) {
  if (!Py_IS_TYPE(object.ptr(), pattern_type))
    Raise(PyExc_TypeError, "expected a nerode.Pattern, got '%.200s'",
          Py_TYPE(object.ptr())->tp_name);
  return *reinterpret_cast<PatternObject*>(object.ptr());
}

void AddPatternType(py::module_& module) {
#define NERODE_IN_RANGE "($self, /, string, pos=0, endpos=sys.maxsize)\n--\n\n"
  static std::array methods = {
      Method<SeekMatch>("match",
                        "match" NERODE_IN_RANGE "Return the match that begins at pos, or None."),
      Method<SeekFullMatch>(
          "fullmatch", "fullmatch" NERODE_IN_RANGE "Return the match from pos to endpos, or None."),
      Method<SeekLeftmostMatch>("search",
                                "search" NERODE_IN_RANGE "Return the leftmost match, or None."),
      Method<FindAll>("findall", "findall" NERODE_IN_RANGE
                                 "Return a list of each match's text, or of its groups."),
      Method<NewScanner>("finditer", "finditer" NERODE_IN_RANGE
                                     "Return an iterator over the matches that do not overlap."),
      Method<NewScanner>(
          "scanner", "scanner" NERODE_IN_RANGE
                     "Return an object whose match() and search() give one match after another."),
      Method<Split>("split",
                    "split($self, /, string, maxsplit=0)\n--\n\nReturn the pieces around the "
                    "matches, with their groups between."),
      Method<Substitute>("sub",
                         "sub($self, /, repl, string, count=0)\n--\n\nReplace matches by a "
                         "template, or by what a function returns for each."),
      Method<SubstituteAndCount>("subn",
                                 "subn($self, /, repl, string, count=0)\n--\n\nReturn what sub() "
                                 "does, and the number of matches replaced."),
      Method<Explain>(
          "explain",
          "explain($self, /)\n--\n\nDescribe how ASCII text is searched. The wording may change."),
      PyMethodDef{"__copy__", Itself, METH_NOARGS},
      PyMethodDef{"__deepcopy__", Itself, METH_O},
      PyMethodDef{"__class_getitem__", Py_GenericAlias, METH_O | METH_CLASS},
      PyMethodDef{},
  };
#undef NERODE_IN_RANGE
  static std::array properties = {
      Property<TextOfPattern>("pattern", "The str or bytes that was compiled."),
      Property<FlagsOfPattern>("flags",
                               "The flags that were given, set in the pattern, or implied."),
      Property<SyntaxOfPattern>("syntax", "The name of the syntax in which it was read."),
      Property<CountGroups>("groups", "The number of capturing groups."),
      Property<NumbersOfGroups>("groupindex", "The number of each named group."),
      Property<NamesOfGroups>("_names", nullptr),
      PyGetSetDef{},
  };
  static std::array members = {
      PyMemberDef{"__weaklistoffset__", T_PYSSIZET, offsetof(PatternObject, weak_references),
                  READONLY},
      PyMemberDef{},
  };
  std::array slots = {
      Slot(Py_tp_doc, "A compiled regular expression."),
      Slot(Py_tp_dealloc, &DestroyPattern),
      Slot(Py_tp_traverse, &TraversePattern),
      Slot(Py_tp_repr, &Entry<ShowPattern>::Call),
      Slot(Py_tp_hash, &HashPattern),
      Slot(Py_tp_richcompare, &Entry<ComparePatterns>::Call),
      Slot(Py_tp_methods, methods.data()),
      Slot(Py_tp_getset, properties.data()),
      Slot(Py_tp_members, members.data()),
      PyType_Slot{},
  };
  pattern_type = AddType(module, "nerode.Pattern", sizeof(PatternObject), 0, slots.data());
  module.def("new_pattern", &NewPattern);
  module.def("flag_groups", &FlagGroups);
}

}  // namespace nerode::python
