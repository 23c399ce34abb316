// A match as a forward scan leaves it, and a place to collect such matches.

#ifndef NERODE_ENGINE_RAW_MATCH_H_
#define NERODE_ENGINE_RAW_MATCH_H_

#include <cstddef>
#include <cstdint>

#include "base/hints.h"
#include "dfa/subset.h"
#include "dfa/table.h"
#include "nerode/match.h"
#include "nfa/nfa.h"
#include "unicode/utf8.h"

namespace nerode::internal {

// The action gives the pattern, and says whether the match begins at `origin` or somewhere after.
// Its size is the value of Action::kEmits, so that a scan can add the flag itself to its pointer.
struct alignas(16) RawMatch {
  // Set in the action if the scan was still alive at the end, so more text might change the match.
  static constexpr uint32_t kReachedTheEnd = Action::kUnknown;

  static RawMatch Between(size_t begin, size_t end, PatternId pattern) {
    return {begin, end, Action::Match(pattern, MatchStart::kAtOrigin)};
  }

  size_t origin;
  size_t end;
  Action action;
};

// A match whose beginning is known. If it has groups, they are in the slots from the third on.
struct FoundMatch {
  size_t begin = 0;
  size_t end = 0;
  const ptrdiff_t* slots = nullptr;
};

inline Match ToMatch(const Text& text, size_t begin, const RawMatch& match) {
  return {begin,
          match.end,
          static_cast<int>(Index(match.action.pattern())),
          {reinterpret_cast<const char*>(text.data()) + begin, match.end - begin}};
}

struct MatchSink {
  bool full() const { return next == limit; }
  size_t room() const { return static_cast<size_t>(limit - next); }
  // Field by field, as a copy in wider pieces would wait for the stores that made `match`.
  [[gnu::always_inline]] void Add(const RawMatch& match) {
    next->origin = Opaque(match.origin);
    next->end = match.end;
    next++->action = match.action;
  }

  // Writes the match in any case, and keeps it if the action emits.
  [[gnu::always_inline]] void AddIfEmitted(size_t origin, size_t end, Action action) {
    static_assert(sizeof(RawMatch) == Action::kEmits);
    next->origin = Opaque(origin);
    next->end = end;
    next->action = action;
    next = reinterpret_cast<RawMatch*>(reinterpret_cast<char*>(next) +
                                       (action.bits() & Action::kEmits));
  }

  RawMatch* next;
  RawMatch* limit;
};

}  // namespace nerode::internal

#endif  // NERODE_ENGINE_RAW_MATCH_H_
