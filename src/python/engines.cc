#include "python/engines.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace nerode::python {
namespace {

// The values of re.IGNORECASE and its like.
constexpr int kIgnoreCase = 2;
constexpr int kMultiLine = 8;
constexpr int kDotAll = 16;
constexpr int kUnicode = 32;

Syntax SyntaxCalled(std::string_view name) {
  constexpr auto kSyntaxes = std::to_array<std::pair<std::string_view, Syntax>>({
      {"python", Syntax::kPython},
      {"perl", Syntax::kPerl},
      {"oniguruma", Syntax::kOniguruma},
      {"re2", Syntax::kRe2},
      {"extended", Syntax::kExtended},
      {"posix", Syntax::kPosix},
      {"textbook", Syntax::kTextbook},
      {"literal", Syntax::kLiteral},
  });
  std::string names;
  for (const auto& [known, syntax] : kSyntaxes) {
    if (known == name) return syntax;
    names.append(names.empty() ? "" : ", ").append(known);
  }
  Raise(PyExc_ValueError, "no syntax is called '%s'; choose from: %s", std::string(name).c_str(),
        names.c_str());
}

}  // namespace

Options OptionsOf(int flags, std::string_view syntax, bool is_str) {
  return {.syntax = SyntaxCalled(syntax),
          .encoding = is_str ? Encoding::kUtf8WithSurrogates : Encoding::kLatin1,
          .case_insensitive = (flags & kIgnoreCase) != 0,
          .multi_line = (flags & kMultiLine) != 0,
          .dot_matches_newline = (flags & kDotAll) != 0,
          .unicode_classes = (flags & kUnicode) != 0};
}

std::string SourceOf(PyObject* pattern) {
  const Chars chars(pattern);
  if (!chars.is_wide()) return {chars.data(), static_cast<size_t>(chars.length())};
  Utf8Copy copy;
  copy.Assign(pattern, 0, chars.length());
  return std::string(copy.bytes());
}

Engines::Engines(std::string source, const Options& options)
    : source_(std::move(source)),
      options_(options),
      group_count_(For(/*is_wide=*/false).GroupCount()) {}

const Regex& Engines::Compile(bool is_wide, bool is_end_anchored) {
  Options options = ForTexts(options_, is_wide);
  options.end_anchored = is_end_anchored;
  return regexes_[is_wide][is_end_anchored].emplace(
      ValueOf(Regex::Compile(source_, options), &RaisePatternError));
}

const PatternOutline& Engines::Outline(bool is_wide) {
  std::optional<PatternOutline>& outline = outlines_[is_wide];
  return outline ? *outline : outline.emplace(OutlineOf(For(is_wide)));
}

void Engines::Cover(Subject& subject, Py_ssize_t last) {
  const auto pos = static_cast<size_t>(subject.pos());
  const size_t behind = pos == 0 ? 0 : Outline(/*is_wide=*/true).max_behind.value_or(pos) + 1;
  subject.Cover(pos - std::min(pos, behind), std::max(subject.pos(), last));
}

Py_ssize_t Engines::LastSafeStart(const Subject& subject) {
  const PatternOutline& outline = Outline(/*is_wide=*/true);
  // An assertion looks at the character where an attempt stops, and at whether there is another.
  const Py_ssize_t last_stop = subject.covered_to() - 2;
  const Py_ssize_t bounded =
      outline.max_read ? last_stop - static_cast<Py_ssize_t>(*outline.max_read) : -1;
  for (Py_ssize_t at = last_stop; at >= subject.pos() && at > bounded; --at) {
    const char32_t c = PyUnicode_READ(subject.width(), subject.data(), at);
    const auto range =
        std::ranges::lower_bound(outline.readable, c, {}, &PatternOutline::Range::last);
    if (range == outline.readable.end() || c < range->first) return at;
  }
  return bounded;
}

}  // namespace nerode::python
