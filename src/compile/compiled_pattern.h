// What compiling makes of the patterns: the NFA, and little else. It never changes.

#ifndef NERODE_COMPILE_COMPILED_PATTERN_H_
#define NERODE_COMPILE_COMPILED_PATTERN_H_

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "base/tuning.h"
#include "compile/facts.h"
#include "compile/fixed_groups.h"
#include "compile/group_names.h"
#include "dfa/subset.h"
#include "nerode/options.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"
#include "scan/dispatch.h"
#include "syntax/expr.h"
#include "syntax/parse.h"

namespace nerode::internal {

// There is room for at least this many slots, so that a few are cleared without a call.
inline constexpr size_t kMinSlots = 16;

struct CompiledPattern {
  // `patterns` were parsed into `parsed_pool`.
  CompiledPattern(ExprPool parsed_pool, std::span<const ParsedPattern> patterns,
                  const Options& chosen_options, const Tuning& chosen_tuning);

  size_t HeapBytes() const;

  Options options;
  const Tuning* tuning;
  ExprPool pool;
  std::vector<ExprId> roots;  // One for each pattern.
  std::shared_ptr<const GroupNames> groups;
  size_t slot_count;  // Two for each group of the pattern with the most, or kMinSlots.
  ThompsonNfa nfa;
  Alphabet alphabet;
  Facts facts;
  FixedGroups fixed_groups;
  Preference preference;
  // How searches read the text. It is kLatin1, which needs no decoding, wherever that gives the
  // same matches as the encoding in the options.
  Encoding text_encoding;
  VectorTarget vector_target;
  // Whether a match that is said to begin at its origin is taken to, with no backward pass.
  bool trusts_origin;
};

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_COMPILED_PATTERN_H_
