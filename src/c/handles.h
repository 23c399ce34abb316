// What the opaque types of the C API hold, where more than one file needs to know.

#ifndef NERODE_C_HANDLES_H_
#define NERODE_C_HANDLES_H_

#include <string>
#include <vector>

#include "nerode/match.h"
#include "nerode/nerode.h"
#include "nerode/options.h"
#include "nerode/pattern.h"
#include "nerode/regex.h"
#include "nerode/rule_set.h"

struct nerode_error {
  nerode_status status = NERODE_OK;
  nerode_kind kind = NERODE_KIND_NONE;
  int pattern = 0;
  nerode::PatternSpan span;
  std::string message;  // Empty where the status says it all.
};

struct nerode_buffer {
  std::string value;
};

struct nerode_options {
  nerode::Options value;
};

struct nerode_regex {
  nerode::Regex value;
};

struct nerode_rules {
  nerode::RuleSet value;
  std::vector<nerode_error> errors;
};

namespace nerode::c {

// nerode_captures is never defined. A pointer to one is a pointer to a Captures, so that iterators
// and streams can lend theirs without a copy.
inline const nerode_captures* HandleOf(const Captures* captures) {
  return reinterpret_cast<const nerode_captures*>(captures);
}
inline nerode_captures* HandleOf(Captures* captures) {
  return reinterpret_cast<nerode_captures*>(captures);
}
inline const Captures* CapturesOf(const nerode_captures* handle) {
  return reinterpret_cast<const Captures*>(handle);
}
inline Captures* CapturesOf(nerode_captures* handle) { return reinterpret_cast<Captures*>(handle); }

inline Options OptionsOf(const nerode_options* options) {
  return options != nullptr ? options->value : Options();
}

}  // namespace nerode::c

#endif  // NERODE_C_HANDLES_H_
