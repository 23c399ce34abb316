// re2::RE2::Set on Nerode's engine, for the target nerode::re2. It must compile as C++17.

#ifndef NERODE_COMPAT_RE2_SET_H_
#define NERODE_COMPAT_RE2_SET_H_

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "nerode/compat/re2/re2.h"  // IWYU pragma: export
#include "nerode/re2.h"

namespace re2 {

// The set of <nerode/re2.h>, taking every kind of text that re2::RE2 does.
class RE2::Set : public nerode::RE2::Set {
 public:
  Set(const Options& options, Anchor anchor) : nerode::RE2::Set(options, anchor) {}

  int Add(const StringPiece& pattern, std::string* error) {
    return nerode::RE2::Set::Add(pattern, error);
  }
  bool Match(const StringPiece& text, std::vector<int>* indices, ErrorInfo* error = nullptr) const {
    return nerode::RE2::Set::Match(text, indices, error);
  }
};

}  // namespace re2

#endif  // NERODE_COMPAT_RE2_SET_H_
