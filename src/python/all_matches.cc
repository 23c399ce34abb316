#include "python/all_matches.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <utility>

#include "python/first_match.h"
#include "python/match.h"
#include "python/match_reader.h"
#include "python/template.h"

namespace nerode::python {
namespace {

// What `count` and `maxsplit` allow.
size_t LimitOf(PyObject* argument) {
  const Py_ssize_t limit = IndexOr(argument, 0);
  return limit == 0 ? SIZE_MAX : std::max<Py_ssize_t>(limit, 0);
}

// Calls `visit` with the indices of the first `width` groups of each of up to `limit` matches, and
// returns how many there were.
template <typename Visitor>
size_t ForEachMatch(PatternObject& pattern, Subject& subject, size_t width, size_t limit,
                    Visitor visit) {
  MatchReader reader(pattern->engines, subject, width);
  reader.ExpectToRead(limit);
  size_t count = 0;
  for (; count < limit && reader.Next(); ++count) {
    subject.ToIndices(reader.spans());
    visit(reader.spans());
  }
  return count;
}

void AppendTo(const py::object& list, const py::object& item) {
  if (PyList_Append(list.ptr(), item.ptr()) < 0) throw py::error_already_set();
}

size_t SubstituteByFunction(PatternObject& self, Subject& subject, PyObject* function, size_t limit,
                            Py_ssize_t& copied, TextBuilder& out) {
  MatchReader reader(self->engines, subject, self->engines.group_count());
  size_t count = 0;
  for (; count < limit && reader.Next(); ++count) {
    const std::span<GroupSpan> spans = reader.spans();
    const py::object match = NewMatch(self, subject, spans);
    subject.ToIndices(spans.first(1));
    out.Append(subject, std::exchange(copied, spans[0].end), spans[0].begin);
    const py::object piece =
        Own(SleepingIfEnded([&] { return PyObject_CallOneArg(function, match.ptr()); }));
    if (!piece.is_none()) out.Append(piece.ptr());
    if (subject.is_writable()) reader.Restart();
  }
  return count;
}

std::pair<py::object, size_t> SubstituteAll(PatternObject& self, const char* function,
                                            CallArguments call) {
  const auto [replacement, string, most] =
      call.Named(function, std::array{"repl", "string", "count"}, 2);
  const size_t limit = LimitOf(most);
  Subject subject(string, self->engines.is_str());
  TextBuilder out(subject.is_str());
  Py_ssize_t copied = 0;
  size_t count = 0;
  if (PyCallable_Check(replacement) != 0) {
    count = SubstituteByFunction(self, subject, replacement, limit, copied, out);
  } else {
    const Template parsed(self, replacement);
    count =
        ForEachMatch(self, subject, parsed.group_count(), limit, [&](std::span<GroupSpan> spans) {
          out.Append(subject, std::exchange(copied, spans[0].end), spans[0].begin);
          parsed.Expand(subject, spans, out);
        });
  }
  if (count == 0) return {subject.Slice(0, subject.length()), 0};
  out.Append(subject, copied, subject.length());
  return {out.Finish(), count};
}

}  // namespace

py::object FindAll(PatternObject& self, CallArguments call) {
  const auto [string, pos, endpos] = call.Named("findall", kRangeParameters, 1);
  Subject subject(string, self->engines.is_str(), pos, endpos);
  const auto text_of = [&](GroupSpan span) {
    return span.is_set() ? subject.Slice(span.begin, span.end) : subject.Slice(0, 0);
  };
  py::object found = Own(PyList_New(0));
  ForEachMatch(
      self, subject, self->engines.group_count(), SIZE_MAX, [&](std::span<GroupSpan> spans) {
        if (spans.size() <= 2) return AppendTo(found, text_of(spans.back()));
        const py::object groups = Own(PyTuple_New(std::ssize(spans) - 1));
        for (size_t i = 1; i < spans.size(); ++i)
          PyTuple_SET_ITEM(groups.ptr(), i - 1, text_of(spans[i]).release().ptr());
        PyObject_GC_UnTrack(groups.ptr());  // As the collector would, on seeing only strings in it.
        AppendTo(found, groups);
      });
  return found;
}

py::object Split(PatternObject& self, CallArguments call) {
  const auto [string, most] = call.Named("split", std::array{"string", "maxsplit"}, 1);
  const size_t limit = LimitOf(most);
  Subject subject(string, self->engines.is_str());
  py::object pieces = Own(PyList_New(0));
  Py_ssize_t at = 0;
  ForEachMatch(self, subject, self->engines.group_count(), limit, [&](std::span<GroupSpan> spans) {
    AppendTo(pieces, subject.Slice(std::exchange(at, spans[0].end), spans[0].begin));
    for (const GroupSpan span : spans.subspan(1))
      AppendTo(pieces, span.is_set() ? subject.Slice(span.begin, span.end) : py::none());
  });
  AppendTo(pieces, subject.Slice(at, subject.length()));
  return pieces;
}

py::object Substitute(PatternObject& self, CallArguments call) {
  return SubstituteAll(self, "sub", call).first;
}

py::object SubstituteAndCount(PatternObject& self, CallArguments call) {
  const auto [text, count] = SubstituteAll(self, "subn", call);
  return Own(PyTuple_Pack(2, text.ptr(), py::int_(count).ptr()));
}

}  // namespace nerode::python
