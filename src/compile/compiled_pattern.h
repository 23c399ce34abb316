// What compiling makes of the patterns: the NFA, and little else. It never changes.

#ifndef NERODE_COMPILE_COMPILED_PATTERN_H_
#define NERODE_COMPILE_COMPILED_PATTERN_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "base/tuning.h"
#include "compile/facts.h"
#include "compile/fixed_groups.h"
#include "compile/group_names.h"
#include "dfa/subset.h"
#include "nerode/options.h"
#include "nfa/alphabet.h"
#include "nfa/nfa.h"
#include "nfa/ranked_nfa.h"
#include "nfa/thompson.h"
#include "scan/dispatch.h"
#include "syntax/expr.h"
#include "syntax/parse.h"

namespace nerode::internal {

// There is room for at least this many slots, so that a few are cleared without a call.
inline constexpr size_t kMinSlots = 16;

// How iteration gets past an empty match.
enum class EmptyMatchRule : uint8_t {
  kNotAfterMatch,  // As in RE2: one where the previous match ended is passed over.
  kNotTwice,       // As in Perl: after one, the next match from that place has to be longer.
  kSkipsChar,      // As in Ruby: after one, the search goes on from the next character.
};

struct CompiledPattern {
  // `patterns` were parsed into `parsed_pool`. With `notes_last_group` it is only for the sweeps.
  CompiledPattern(ExprPool parsed_pool, std::span<const ParsedPattern> patterns,
                  const Options& chosen_options, const Tuning& chosen_tuning,
                  bool notes_last_group = false);

  size_t HeapBytes() const;

  Options options;
  const Tuning* tuning;
  ExprPool pool;
  std::vector<ExprId> roots;         // One for each pattern.
  std::vector<std::string> sources;  // Of each, if they can be run as rules.
  std::shared_ptr<const GroupNames> groups;
  size_t slot_count;  // Two for each group of the pattern with the most, or kMinSlots.
  // It has lookaround, an atomic group or a mark, or it treats what is empty unlike RE2.
  bool is_beyond_dfas;
  EmptyTurnRule empty_turn_rule;
  // Many groups would keep alternatives from sharing their prefixes, so the DFAs do without them.
  bool nfa_has_groups;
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

  // These are for a pattern that is beyond the DFAs. There is no ranked NFA if it is too large.
  std::optional<RankedNfa> ranked;
  EmptyMatchRule empty_match_rule = EmptyMatchRule::kNotAfterMatch;
  bool has_search_start = false;
  bool has_keep = false;
  bool only_peeks = false;  // And nothing in it is empty where that would need Perl's rules.
};

// A pattern is beyond the DFAs if its root is, or any of its nodes.
bool IsRootBeyondDfas(const Expr& root, Syntax syntax);
bool IsNodeBeyondDfas(const ExprPool& pool, ExprId id);

// False if such a pattern is so small that it surely has a ranked NFA.
bool MayBeTooLargeForLookaround(const Expr& root, const Options& options);

// The error for a pattern that is beyond the DFAs and has no ranked NFA.
absl::Status TooLargeForLookaround(const Options& options);

}  // namespace nerode::internal

#endif  // NERODE_COMPILE_COMPILED_PATTERN_H_
