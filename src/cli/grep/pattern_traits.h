// What grep needs to know of its patterns, gathered from their tokens.

#ifndef NERODE_CLI_GREP_PATTERN_TRAITS_H_
#define NERODE_CLI_GREP_PATTERN_TRAITS_H_

#include <string>
#include <vector>

#include "nerode/options.h"

namespace nerode::cli::grep {

// Each is true if it holds for any pattern.
struct PatternTraits {
  bool spells_carriage_return = false;
  bool spells_non_ascii = false;
  bool has_ascii_class = false;  // Or such a word boundary.
  bool has_lazy_repeat = false;
  bool has_text_anchor = false;
  bool moves_start = false;  // It has \K or \G.
  bool has_line_start = false;
  bool has_line_end = false;
  // It has lookaround, an atomic group or a possessive repeat.
  bool goes_beyond_re2 = false;
  // What it matches in a line may depend on the lines around it, or on where the search began.
  bool needs_line_alone = false;
  // It may be meant for characters outside ASCII. That `k` folds to the Kelvin sign does not count.
  bool reaches_beyond_ascii = false;
};

PatternTraits TraitsOf(const std::vector<std::string>& patterns, const Options& options);

// Whether the patterns spell out some character, and no capital letter.
bool IsAllLowerCase(const std::vector<std::string>& patterns, const Options& options);

// Returns `options` with the one syntax in which they have `pattern` read.
Options OptionsOf(const std::string& pattern, Options options);

}  // namespace nerode::cli::grep

#endif  // NERODE_CLI_GREP_PATTERN_TRAITS_H_
