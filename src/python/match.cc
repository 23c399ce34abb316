#include "python/match.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "nerode/outline.h"
#include "python/template.h"

namespace nerode::python {
namespace {

PyTypeObject* match_type = nullptr;

constexpr int kUnknownGroup = -1;

// The spans of its groups follow it, as indices.
struct MatchObject {
  std::span<GroupSpan> spans() {
    return {reinterpret_cast<GroupSpan*>(this + 1), static_cast<size_t>(base.ob_size)};
  }

  PyVarObject base;
  PatternObject* pattern;  // Owned.
  PyObject* string;        // Owned.
  Py_ssize_t pos;
  Py_ssize_t endpos;
  int rule;
  int last_group;
};

// Of the groups that have the name of `group`, the first that took part.
size_t FirstNamesake(MatchObject& self, size_t group) {
  const py::tuple& names = (*self.pattern)->group_names;
  for (size_t other = group; other < self.spans().size(); ++other) {
    if (self.spans()[other].is_set() && names[other].equal(names[group])) return other;
  }
  return group;
}

// `key` is a number or a name, or null for the whole match.
GroupSpan SpanAt(MatchObject& self, PyObject* key) {
  if (key == nullptr) return self.spans()[0];
  const Pattern& pattern = **self.pattern;
  Py_ssize_t group = -1;
  if (PyLong_CheckExact(key) || PyIndex_Check(key) != 0) {
    group = PyNumber_AsSsize_t(key, nullptr);
  } else if (PyObject* const number = PyDict_GetItemWithError(pattern.group_numbers.ptr(), key)) {
    group = PyLong_AsSsize_t(number);
    if (pattern.shares_names) return self.spans()[FirstNamesake(self, group)];
  }
  if (group >= 0 && group < self.base.ob_size) return self.spans()[group];
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  Raise(PyExc_IndexError, "no such group");
}

py::object TextIn(const Chars& text, GroupSpan span, PyObject* fallback = nullptr) {
  if (span.is_set()) return text.Slice(span.begin, span.end);
  return Borrow(fallback != nullptr ? fallback : Py_None);
}

py::object PairOf(GroupSpan span) {
  py::object pair = Own(PyTuple_New(2));
  PyTuple_SET_ITEM(pair.ptr(), 0, Own(PyLong_FromSsize_t(span.begin)).release().ptr());
  PyTuple_SET_ITEM(pair.ptr(), 1, Own(PyLong_FromSsize_t(span.end)).release().ptr());
  return pair;
}

py::object GroupAt(MatchObject& self, PyObject* key) {
  const GroupSpan span = SpanAt(self, key);
  return TextIn(Chars(self.string), span);
}

py::object Group(MatchObject& self, CallArguments call) {
  if (call.keywords != nullptr) Raise(PyExc_TypeError, "group() takes no keyword arguments");
  if (call.positional <= 1) return GroupAt(self, call.positional == 0 ? nullptr : call.values[0]);
  py::object groups = Own(PyTuple_New(call.positional));
  for (Py_ssize_t i = 0; i < call.positional; ++i)
    PyTuple_SET_ITEM(groups.ptr(), i, GroupAt(self, call.values[i]).release().ptr());
  return groups;
}

py::object Groups(MatchObject& self, CallArguments call) {
  const auto [fallback] = call.Named("groups", std::array{"default"}, 0);
  const Chars text(self.string);
  py::object groups = Own(PyTuple_New(self.base.ob_size - 1));
  for (Py_ssize_t i = 1; i < self.base.ob_size; ++i)
    PyTuple_SET_ITEM(groups.ptr(), i - 1, TextIn(text, self.spans()[i], fallback).release().ptr());
  return groups;
}

py::object GroupDict(MatchObject& self, CallArguments call) {
  const auto [fallback] = call.Named("groupdict", std::array{"default"}, 0);
  const Pattern& pattern = **self.pattern;
  const Chars text(self.string);
  // A copy has the right size already.
  py::object groups = Own(PyDict_Copy(pattern.group_numbers.ptr()));
  for (const auto [name, number] : pattern.group_numbers) {
    size_t group = PyLong_AsSize_t(number.ptr());
    if (pattern.shares_names) group = FirstNamesake(self, group);
    if (PyDict_SetItem(groups.ptr(), name.ptr(),
                       TextIn(text, self.spans()[group], fallback).ptr()) < 0)
      throw py::error_already_set();
  }
  return groups;
}

GroupSpan SpanAsked(MatchObject& self, const char* function, CallArguments call) {
  return SpanAt(self, call.Named(function, std::array{"group"}, 0)[0]);
}

py::object Start(MatchObject& self, CallArguments call) {
  return Own(PyLong_FromSsize_t(SpanAsked(self, "start", call).begin));
}
py::object End(MatchObject& self, CallArguments call) {
  return Own(PyLong_FromSsize_t(SpanAsked(self, "end", call).end));
}
py::object Span(MatchObject& self, CallArguments call) {
  return PairOf(SpanAsked(self, "span", call));
}

py::object Regs(MatchObject& self) {
  py::object regs = Own(PyTuple_New(self.base.ob_size));
  for (Py_ssize_t i = 0; i < self.base.ob_size; ++i)
    PyTuple_SET_ITEM(regs.ptr(), i, PairOf(self.spans()[i]).release().ptr());
  return regs;
}

py::object Expand(MatchObject& self, CallArguments call) {
  const auto [text] = call.Named("expand", std::array{"template"}, 1);
  const Template parsed(*self.pattern, text);
  const Chars string(self.string);
  TextBuilder out(string.is_str());
  parsed.Expand(string, self.spans(), out);
  return out.Finish();
}

// Follows the way of the match through the pattern again.
std::optional<size_t> RetraceLastGroup(MatchObject& self) {
  Engines& engines = (*self.pattern)->engines;
  const py::int_ begin(self.spans()[0].begin);
  const py::int_ endpos(self.endpos);
  Subject subject(self.string, engines.is_str(), begin.ptr(), endpos.ptr());
  engines.Cover(subject);
  const Input input = subject.input();
  const Input match = input.Range(input.begin(), subject.OffsetOf(self.spans()[0].end));
  const Regex& regex = engines.For(subject.is_wide());
  const GilRelease release(IsLong(match));
  return LastClosedGroup(regex, match);
}

// Returns 0 if there is none.
size_t FindLastGroup(MatchObject& self) {
  const PatternOutline& outline = (*self.pattern)->engines.Outline(/*is_wide=*/false);
  const auto& order = outline.closing_order;
  const auto is_set = [&](const PatternOutline::Group& group) {
    return self.spans()[group.number].is_set();
  };
  const auto last = std::find_if(order.rbegin(), order.rend(), is_set);
  if (last == order.rend()) return 0;
  if (!last->may_be_overtaken || std::none_of(last + 1, order.rend(), is_set)) return last->number;
  const std::span<GroupSpan> groups = self.spans().subspan(1);
  const auto furthest = std::ranges::max_element(groups, {}, &GroupSpan::end);
  if (!outline.has_groups_in_lookaround &&
      std::ranges::count(groups, furthest->end, &GroupSpan::end) == 1)
    return furthest - groups.begin() + 1;
  return RetraceLastGroup(self).value_or(last->number);
}

size_t LastGroup(MatchObject& self) {
  if (self.last_group == kUnknownGroup) self.last_group = static_cast<int>(FindLastGroup(self));
  return self.last_group;
}

py::object LastIndex(MatchObject& self) {
  const size_t group = LastGroup(self);
  return group > 0 ? Own(PyLong_FromSize_t(group)) : py::none();
}

py::object LastName(MatchObject& self) {
  return Borrow(PyTuple_GET_ITEM((*self.pattern)->group_names.ptr(), LastGroup(self)));
}

py::object PatternOfMatch(MatchObject& self) { return Borrow(self.pattern->object()); }
py::object StringOfMatch(MatchObject& self) { return Borrow(self.string); }
py::object PosOfMatch(MatchObject& self) { return py::int_(self.pos); }
py::object EndposOfMatch(MatchObject& self) { return py::int_(self.endpos); }
py::object RuleOfMatch(MatchObject& self) {
  return self.rule == kNoRule ? py::object(py::none()) : py::int_(self.rule);
}

py::object ShowMatch(MatchObject& self) {
  return Own(PyUnicode_FromFormat("<nerode.Match object; span=(%zd, %zd), match=%.50R>",
                                  self.spans()[0].begin, self.spans()[0].end,
                                  GroupAt(self, nullptr).ptr()));
}

void DestroyMatch(PyObject* object) {
  const auto& self = *reinterpret_cast<MatchObject*>(object);
  PyObject_GC_UnTrack(object);
  Py_DECREF(self.string);
  Py_DECREF(self.pattern->object());
  PyObject_GC_Del(object);
  Py_DECREF(match_type);
}

int TraverseMatch(PyObject* object, visitproc visit, void* arg) {
  const auto& self = *reinterpret_cast<MatchObject*>(object);
  Py_VISIT(match_type);
  Py_VISIT(self.string);
  Py_VISIT(self.pattern->object());
  return 0;
}

}  // namespace

py::object NewMatch(PatternObject& pattern, const Subject& subject,
                    std::span<const GroupSpan> spans, int rule) {
  MatchObject* const match = PyObject_GC_NewVar(MatchObject, match_type, std::ssize(spans));
  if (match == nullptr) throw py::error_already_set();
  Py_INCREF(pattern.object());
  match->pattern = &pattern;
  match->string = Py_NewRef(subject.object());
  match->pos = subject.pos();
  match->endpos = subject.endpos();
  match->rule = rule;
  match->last_group = kUnknownGroup;
  for (size_t i = 0; i < spans.size(); ++i) match->spans()[i] = spans[i];
  subject.ToIndices(match->spans());
  // A plain str or bytes cannot be part of a cycle.
  if (PyType_IS_GC(Py_TYPE(subject.object())) || PyType_IS_GC(Py_TYPE(pattern->pattern.ptr())))
    PyObject_GC_Track(match);
  py::object made = Own(reinterpret_cast<PyObject*>(match));
  // Later the buffer may hold another text, or be closed.
  if (subject.has_buffer() && spans.size() > 2) LastGroup(*match);
  return made;
}

void AddMatchType(py::module_& module) {
  static std::array methods = {
      Method<Group>("group",
                    "group($self, /, *groups)\n--\n\nReturn the text of one group or a tuple of "
                    "several, by number or name."),
      Method<Groups>(
          "groups",
          "groups($self, /, default=None)\n--\n\nReturn the texts of all groups from 1 on."),
      Method<GroupDict>(
          "groupdict",
          "groupdict($self, /, default=None)\n--\n\nReturn the text of each named group."),
      Method<Start>("start", "start($self, group=0, /)\n--\n\nReturn where a group begins, or -1."),
      Method<End>("end", "end($self, group=0, /)\n--\n\nReturn where a group ends, or -1."),
      Method<Span>("span", "span($self, group=0, /)\n--\n\nReturn where a group begins and ends."),
      Method<Expand>("expand",
                     "expand($self, /, template)\n--\n\nReturn what sub() would put in the place "
                     "of this match."),
      PyMethodDef{"__copy__", Itself, METH_NOARGS},
      PyMethodDef{"__deepcopy__", Itself, METH_O},
      PyMethodDef{"__class_getitem__", Py_GenericAlias, METH_O | METH_CLASS},
      PyMethodDef{},
  };
  static std::array properties = {
      Property<PatternOfMatch>("re", "The Pattern that matched."),
      Property<StringOfMatch>("string", "What was searched."),
      Property<PosOfMatch>("pos", "Where the search began."),
      Property<EndposOfMatch>("endpos", "Where the text was taken to end."),
      Property<LastIndex>("lastindex", "The number of the group that closed last, or None."),
      Property<LastName>("lastgroup", "The name of the group that closed last, or None."),
      Property<Regs>("regs", "The spans of all groups."),
      Property<RuleOfMatch>("rule", "The number of the rule, if a RuleSet found it, or None."),
      PyGetSetDef{},
  };
  std::array slots = {
      Slot(Py_tp_doc, "A match, with its groups. It is always true."),
      Slot(Py_tp_dealloc, &DestroyMatch),
      Slot(Py_tp_traverse, &TraverseMatch),
      Slot(Py_tp_repr, &Entry<ShowMatch>::Call),
      Slot(Py_mp_subscript, &Entry<GroupAt>::Call),
      Slot(Py_tp_methods, methods.data()),
      Slot(Py_tp_getset, properties.data()),
      PyType_Slot{},
  };
  match_type =
      AddType(module, "nerode.Match", sizeof(MatchObject), sizeof(GroupSpan), slots.data());
}

}  // namespace nerode::python
