// Built twice into one program: against the real RE2, and against nerode::re2. The macro SIDE names
// the function. It is not optimized, so the inline functions of both libraries become symbols.

#include <re2/filtered_re2.h>
#include <re2/re2.h>
#include <re2/set.h>

#include <memory>
#include <string>

// Returns group 1 of `pattern` in `text`, if every class agrees that there is a match.
std::string SIDE(const char* pattern, const char* text) {
  const LazyRE2 lazy = {pattern, RE2::Quiet};
  const std::unique_ptr<const RE2> re(lazy.get());
  if (!re->ok()) return re->error();
  RE2::Set set(re->options(), RE2::UNANCHORED);
  set.Add(pattern, nullptr);
  re2::FilteredRE2 filter;
  int id = -1;
  filter.Add(pattern, re->options(), &id);
  re2::StringPiece group;
  const bool matches = set.Compile() && set.Match(text, nullptr) &&
                       filter.SlowFirstMatch(text) == id && RE2::PartialMatch(text, *re, &group);
  return matches ? group.as_string() : "no match";
}
