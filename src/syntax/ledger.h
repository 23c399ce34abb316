// The running account of patterns that are compiled together, so that each limit bounds them all.

#ifndef NERODE_SYNTAX_LEDGER_H_
#define NERODE_SYNTAX_LEDGER_H_

#include <cstddef>
#include <map>
#include <string_view>
#include <tuple>

#include "syntax/expr.h"

namespace nerode::internal {

// It serves one pool and one set of options, and points into the text of the patterns.
struct Ledger {
  size_t pattern_bytes = 0;
  size_t states = 0;         // Of the patterns that are finished.
  size_t parts = 0;          // Atoms, groups and operators, as they are written.
  size_t class_ranges = 0;   // In the distinct sets.
  size_t class_work = 0;     // In units of about one range copied or one character folded.
  size_t operator_work = 0;  // On `&` and `~`, in units of about one NFA state visited or stored.

  // The classes that took much work, by the flags `i` and `u` and then by their text.
  std::map<std::tuple<bool, bool, std::string_view>, ExprId> costly_classes;
};

}  // namespace nerode::internal

#endif  // NERODE_SYNTAX_LEDGER_H_
