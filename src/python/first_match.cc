#include "python/first_match.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "python/match.h"

namespace nerode::python {
namespace {

enum class Anchoring : uint8_t { kNone, kStart, kBoth };

template <Anchoring kAnchoring>
const Regex& RegexFor(PatternObject& self, const Subject& subject) {
  return self->engines.For(subject.is_wide(), kAnchoring == Anchoring::kBoth);
}

template <Anchoring kAnchoring>
[[gnu::always_inline]] inline Input InputOf(const Subject& subject) {
  return kAnchoring == Anchoring::kNone ? subject.input() : subject.input().Anchored();
}

// Returns the match in what is covered of `subject` if it begins by `last_start`, or else None.
template <Anchoring kAnchoring>
[[gnu::always_inline]] inline py::object SeekInCovered(PatternObject& self, const Subject& subject,
                                                       size_t last_start = SIZE_MAX) {
  const Regex& regex = RegexFor<kAnchoring>(self, subject);
  const Input input = InputOf<kAnchoring>(subject);
  const size_t read_in_vain = input.anchored() ? input.begin() : input.end();
  if (self->engines.group_count() == 1) {
    GroupSpan span;
    self->pace.Run(regex, input, [&] {
      const std::optional<Match> match = regex.Find(input);
      if (match && match->begin <= last_start) span = SpanOf(*match);
      return match ? match->end : read_in_vain;
    });
    return span.is_set() ? NewMatch(self, subject, {&span, 1}) : py::none();
  }
  Captures captures;
  self->pace.Run(regex, input, [&] {
    return regex.CaptureInto(input, captures) ? captures[0]->end : read_in_vain;
  });
  if (captures.size() == 0 || captures[0]->begin > last_start) return py::none();
  GroupSpans spans(captures.size());
  CopySpans(captures, spans);
  return NewMatch(self, subject, spans);
}

// Converts ever longer stretches, until one settles the answer.
template <Anchoring kAnchoring>
[[gnu::noinline]] py::object SeekInWide(PatternObject& self, Subject& subject) {
  constexpr Py_ssize_t kFirstStretch = 64;
  constexpr Py_ssize_t kGrowth = 8;
  // IsSettled takes as long for a character as converting so many does.
  constexpr Py_ssize_t kCostOfAsking = 256;
  for (Py_ssize_t size = kFirstStretch;; size *= kGrowth) {
    self->engines.Cover(subject, std::min(subject.endpos(), subject.pos() + size));
    if (subject.covered_to() == subject.endpos()) return SeekInCovered<kAnchoring>(self, subject);
    if (const Py_ssize_t last_start = self->engines.LastSafeStart(subject);
        last_start >= subject.pos()) {
      py::object match = SeekInCovered<kAnchoring>(self, subject, subject.OffsetOf(last_start));
      if (!match.is_none() || kAnchoring != Anchoring::kNone) return match;
    } else if (size * kCostOfAsking < subject.endpos() - subject.pos() &&
               IsSettled(RegexFor<kAnchoring>(self, subject), InputOf<kAnchoring>(subject))) {
      return SeekInCovered<kAnchoring>(self, subject);
    }
  }
}

template <Anchoring kAnchoring>
py::object SeekFirst(PatternObject& self, const char* function, CallArguments call) {
  const auto [string, pos, endpos] = call.Named(function, kRangeParameters, 1);
  Subject subject(string, self->engines.is_str(), pos, endpos);
  if (subject.is_wide()) return SeekInWide<kAnchoring>(self, subject);
  return SeekInCovered<kAnchoring>(self, subject);
}

}  // namespace

py::object SeekMatch(PatternObject& self, CallArguments call) {
  return SeekFirst<Anchoring::kStart>(self, "match", call);
}

py::object SeekFullMatch(PatternObject& self, CallArguments call) {
  return SeekFirst<Anchoring::kBoth>(self, "fullmatch", call);
}

py::object SeekLeftmostMatch(PatternObject& self, CallArguments call) {
  return SeekFirst<Anchoring::kNone>(self, "search", call);
}

}  // namespace nerode::python
