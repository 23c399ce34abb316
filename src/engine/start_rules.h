// What the previous match means for the next. The syntaxes differ only after one that is empty, or
// about one that would be.

#ifndef NERODE_ENGINE_START_RULES_H_
#define NERODE_ENGINE_START_RULES_H_

#include <cstddef>

#include "compile/compiled_pattern.h"
#include "engine/contract.h"

namespace nerode::internal {

struct StartRules {
  // Before the first match of a search that begins at `begin`.
  static StartRules AtFirst(size_t begin) { return {.search_start = begin}; }

  // `round_up(size_t)` gives the next boundary between characters, at or after a position.
  template <typename RoundUp>
  static StartRules After(size_t end, bool was_empty, EmptyMatchRule rule, RoundUp round_up) {
    if (rule == EmptyMatchRule::kNotAfterMatch) return {.search_start = end, .passed_over = end};
    if (!was_empty) return {.search_start = end};
    if (rule == EmptyMatchRule::kNotTwice) return {.search_start = end, .not_empty_at = end};
    return {.search_start = round_up(end + 1)};
  }

  static StartRules After(size_t end, bool was_empty, EmptyMatchRule rule, const Text& text) {
    return After(end, was_empty, rule,
                 [&](size_t at) { return at > text.size() ? at : text.RoundUp(at); });
  }

  static StartRules Of(const Task& task, EmptyMatchRule rule) {
    return task.last_match_end == kNowhere
               ? AtFirst(task.begin)
               : After(task.last_match_end, task.last_match_was_empty, rule, task.text);
  }

  size_t search_start;             // Where \G holds. No match begins before it.
  size_t not_empty_at = kNowhere;  // An attempt there backs up from an empty match.
  size_t passed_over = kNowhere;   // An attempt that ends there is dropped.
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_START_RULES_H_
