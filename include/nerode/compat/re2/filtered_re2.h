// re2::FilteredRE2 on Nerode's engine, for the target nerode::re2. It must compile as C++17.

#ifndef NERODE_COMPAT_RE2_FILTERED_RE2_H_
#define NERODE_COMPAT_RE2_FILTERED_RE2_H_

#include "nerode/compat/re2/re2.h"  // IWYU pragma: export
#include "nerode/re2_filtered.h"

namespace re2 {

// A class and not an alias, so that it can be declared ahead. <nerode/re2_filtered.h> has its
// calls.
class FilteredRE2 : public nerode::BasicFilteredRE2<RE2, StringPiece> {
 public:
  using BasicFilteredRE2::BasicFilteredRE2;
};

}  // namespace re2

#endif  // NERODE_COMPAT_RE2_FILTERED_RE2_H_
