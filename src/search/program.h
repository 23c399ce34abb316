// What compiling makes of the patterns: the NFA, and little else. It never changes.

#ifndef NERODE_SEARCH_PROGRAM_H_
#define NERODE_SEARCH_PROGRAM_H_

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "dfa/subset.h"
#include "nerode/options.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"
#include "scan/dispatch.h"
#include "search/facts.h"
#include "search/fixed_groups.h"
#include "search/group_names.h"
#include "syntax/expr.h"
#include "syntax/parse.h"

namespace nerode::internal {

struct Program {
  // `patterns` were parsed into `parsed_pool`.
  Program(ExprPool parsed_pool, std::span<const ParsedPattern> patterns,
          const Options& chosen_options);

  size_t HeapBytes() const;

  Options options;
  ExprPool pool;
  std::vector<ExprId> roots;  // One for each pattern.
  std::shared_ptr<const GroupNames> groups;
  ThompsonNfa nfa;
  Alphabet alphabet;
  Facts facts;
  FixedGroups fixed_groups;
  Preference preference;
  // How searches read the text. It is kLatin1, which needs no decoding, wherever that gives the
  // same matches as the encoding in the options.
  Encoding text_encoding;
  VectorTarget vector_target;
};

}  // namespace nerode::internal

#endif  // NERODE_SEARCH_PROGRAM_H_
